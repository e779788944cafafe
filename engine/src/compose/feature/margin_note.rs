//! Notes in the margin. Like a footnote, one is tagged just after the text that calls it.

use reglet_model::document::{Align, Block};
use reglet_style::role::Role;

use crate::compose::kernel::Composer;
use crate::record::{Mark, Node, Object};

/// By the index in [`Mark::MarginNote`].
#[derive(Default)]
struct MarginNotes(Vec<Vec<Node>>);

pub fn margin_note(composer: &mut Composer, body: &[Block]) {
    let index = composer.with_state(|MarginNotes(bodies)| {
        bodies.push(Vec::new());
        bodies.len() - 1
    });
    composer.line.mark(Mark::MarginNote(index as u32));
    // The note needs a line to stand beside, even if nothing else is in it.
    if composer.line.is_empty() {
        composer.unread(Object::empty_box(0));
    }
    let (body, width) =
        (body.to_vec(), composer.geometry.margin_width(0, composer.geometry.is_outer_right(0)));
    let fill = move |composer: &mut Composer| {
        composer.scope.environment = "marginpar".into();
        composer.galley.params = composer.inner_params();
        composer.set_align(Align::Start);
        composer.tree.open_standard(Role::Aside);
        composer.blocks(&body);
    };
    composer.defer_note(width, fill, move |composer, nodes| {
        composer.with_state(|MarginNotes(bodies)| bodies[index] = nodes);
    });
}

pub fn finish(composer: &mut Composer) -> Vec<Vec<Node>> {
    composer.with_state(|MarginNotes(bodies)| std::mem::take(bodies))
}
