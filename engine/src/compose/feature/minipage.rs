//! An independent galley that stands in a line.

use reglet_model::document::{Inline, Minipage};
use reglet_style::role::Role;

use crate::compose::hooks::Hook;
use crate::compose::kernel::Composer;
use crate::record::{Mark, Object, marks_in};

/// Whether the second of these inlines is the space between two minipages, which would be a `text` element
/// with nothing to read.
pub fn is_between_two(inlines: &[Inline]) -> bool {
    match inlines {
        [Inline::Minipage(_), Inline::Text(text), Inline::Minipage(_), ..] => text.trim_ascii().is_empty(),
        [Inline::Minipage(_), Inline::Space(_) | Inline::LineBreak(_), Inline::Minipage(_), ..] => true,
        _ => false,
    }
}

/// The elements of the paragraph around it are closed before it and opened again after it, so that `text` is
/// never inside `text`.
pub fn minipage(composer: &mut Composer, minipage: &Minipage) {
    let Some(depth) = composer.scope.paragraph.filter(|_| !composer.scope.is_artifact) else {
        let help = "move it out of the heading, label or caption";
        return composer.fail("misplaced", "a minipage can stand only in a paragraph", help);
    };
    let full = composer.galley.measure() - composer.indent().unwrap_or(0);
    let width = minipage.width.map_or(full, |width| composer.length(width)).max(composer.look().size);
    let suspended = composer.tree.suspend(depth);
    let nodes = composer.holding_deferred(|composer| {
        composer.level(width, composer.inner_params(), |composer| {
            composer.tree.open_standard(Role::Div);
            let scope = &mut composer.scope;
            (scope.environment, scope.block_level, scope.percent_of) = ("minipage".into(), 0, None);
            composer.run_environment_hook(Hook::EnvironmentBegin);
            composer.blocks(&minipage.body);
            composer.run_environment_hook(Hook::EnvironmentEnd);
        })
    });
    composer.tree.reopen(suspended);
    for mark in marks_in(&nodes) {
        if !matches!(mark, Mark::SourceLine) {
            composer.line.mark(mark);
        }
    }
    composer.unread(Object::Minipage { nodes, width, extents: Default::default() });
}
