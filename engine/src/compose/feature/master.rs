//! Selects page masters, and records their slots.

use std::borrow::Cow;
use std::sync::Arc;

use reglet_model::document::{Align, Blocks, Document, Slot};
use reglet_model::length::{PT, Sp};
use reglet_style::keys::Start;
use reglet_style::role::Role;

use super::field;
use crate::compose::kernel::Composer;
use crate::masters::MasterId;
use crate::record::{Node, RecordedSlot, Section, SlotPlace, weight};

/// A slot earns like all that is written, each time that it is recorded, so a copy costs several times its weight.
const COPY_COST: usize = 4;

#[derive(Default)]
struct Uses {
    /// The masters that a page surely has, in the order of their first use.
    selected: Vec<MasterId>,
    slots: Vec<RecordedSlot>,
    /// What has been recorded. Masters that share a slot read it once between them.
    sources: Vec<Arc<Slot>>,
}

/// Records what leads the first page, so that it is read before the text.
pub fn open(composer: &mut Composer) {
    let opening = composer.masters.opening;
    note_use(composer, opening);
    for place in [SlotPlace::Background, SlotPlace::Header] {
        record(composer, opening, place);
    }
}

/// Starts a section on a new page of the named master.
pub fn select(composer: &mut Composer, name: &str, section: Section) {
    let Some(master) = composer.masters.find(name) else {
        let help = composer.masters.suggest(name);
        return composer.fail("master", format!("there is no page master `{name}`"), help);
    };
    if composer.scope.galley_level > 0 {
        return composer.fail(
            "master",
            "a page master can be selected only in the main text",
            "move the break there",
        );
    }
    note_use(composer, master);
    let (columns, start) = (composer.masters[master].columns, section.start.max(Start::Page));
    composer.open_section(Section { master: Some(master), columns, start, ..section });
}

fn note_use(composer: &mut Composer, id: MasterId) {
    if composer.with_state(|uses: &mut Uses| uses.selected.contains(&id)) {
        return;
    }
    composer.with_state(|uses: &mut Uses| uses.selected.push(id));
    let (masters, master) = (composer.masters, &composer.masters[id]);
    let is_wider = |it: &&MasterId| masters[**it].geometry.text_width > master.flow.text_width + PT;
    if let Some(&wider) = masters.succession(id).members().iter().find(is_wider) {
        let (name, wider) = (&master.name, &masters[wider].name);
        let message =
            format!("text that starts on `{name}` is set to its narrowest page, and does not fill `{wider}`");
        let help =
            "give masters that follow one another the same text width, or select each with a page break";
        composer.at(&master.location, |composer| composer.warn("master-width", message, help));
    }
}

/// Records all other slots, after the text.
pub fn close(composer: &mut Composer, document: &Document) -> Vec<RecordedSlot> {
    let (masters, mut used) =
        (composer.masters, composer.with_state(|uses: &mut Uses| uses.selected.clone()));
    for follower in used.clone().into_iter().flat_map(|id| masters.succession(id).members().to_vec()) {
        if !used.contains(&follower) {
            used.push(follower);
        }
    }
    report_unused(composer, document, &used);
    for master in used {
        for place in SlotPlace::ALL.into_iter().filter(|place| master != masters.opening || !place.leads()) {
            record(composer, master, place);
        }
    }
    composer.with_state(|uses: &mut Uses| std::mem::take(&mut uses.slots))
}

/// A generator may declare masters that only some of its documents select, so only a likely slip is reported.
fn report_unused(composer: &mut Composer, document: &Document, used: &[MasterId]) {
    let masters = composer.masters;
    let is_extended = |name: &str| masters.ids().any(|id| masters[id].extends(name));
    for name in document.masters.keys().filter(|name| !is_extended(name)) {
        let Some(id) = masters.find(name).filter(|id| !used.contains(id)) else { continue };
        let meant = reglet_model::nearest(name, ["default", "first"]).filter(|meant| meant != name);
        if meant.is_some()
            || !document.masters.contains_key("default") && used.len() == 1 && name != "default"
        {
            let help = meant.map_or("select it with a page break, or name it `default`".into(), |it| {
                format!("did you mean `{it}`?")
            });
            composer.at(&masters[id].location, |composer| {
                composer.warn("master", format!("no page has the master `{name}`"), help)
            });
        }
    }
}

fn record(composer: &mut Composer, id: MasterId, place: SlotPlace) {
    let master = &composer.masters[id];
    let Some(slot) = master.slots[place as usize].as_ref().filter(|_| !composer.is_halted()) else { return };
    let is_copy = composer.with_state(|uses: &mut Uses| uses.sources.contains(slot));
    let is_read = slot.read && !is_copy;
    let location = if slot.location.is_unknown() { &master.location } else { &slot.location };
    let width = if place.is_in_margin() { master.geometry.text_width } else { master.geometry.width };
    let (outer, first_node) =
        (std::mem::replace(&mut composer.geometry, &master.geometry), composer.tree.next_id());
    composer.at(location, |composer| {
        let (nodes, varies) =
            field::filling(composer, |composer| fill(composer, slot, place, width, is_read));
        if is_copy {
            composer.spend_text(COPY_COST * weight::of_nodes(&nodes));
        }
        let (offset, location) = (slot.offset.map(|offset| composer.length(offset)), location.clone());
        if place.is_in_margin() && offset.is_some_and(|offset| offset < 0) {
            let message = format!("a negative `offset` puts the {} off the paper", place.name());
            composer.fail("slot", message, "give its distance from the edge of the paper");
        }
        let recorded = RecordedSlot { master: id, place, nodes, width, offset, is_read, varies, location };
        composer.with_state(|uses: &mut Uses| {
            uses.slots.push(recorded);
            uses.sources.extend((!is_copy).then(|| slot.clone()));
        });
    });
    composer.geometry = outer;
    if !is_read {
        composer.tree.let_go_from(first_node);
    }
}

fn fill(composer: &mut Composer, slot: &Slot, place: SlotPlace, width: Sp, is_read: bool) -> Vec<Node> {
    let body = body(composer, slot);
    composer.scope.format = composer.main_format().clone();
    if place.is_in_margin() {
        composer.set_font(&composer.style.page.font);
    }
    composer.level(width, composer.inner_params(), |composer| {
        (composer.scope.is_in_blocks, composer.scope.is_artifact) = (true, !is_read);
        composer.scope.may_lie_on_paint = true;
        composer.set_align(Align::Start);
        composer.tree.open_standard(Role::Div);
        composer.blocks(&body);
    })
}

fn body<'s>(composer: &mut Composer, slot: &'s Slot) -> Cow<'s, Blocks> {
    let Some(markdown) = &slot.markdown else { return Cow::Borrowed(&slot.body) };
    let (lang, limits) = (composer.tree.language.tag.clone(), composer.setup.limits);
    let (blocks, faults) = reglet_readers::read_fragment(markdown, &lang, limits, &composer.location);
    for fault in faults {
        composer.report(fault);
    }
    Cow::Owned(slot.body.iter().cloned().chain(blocks).collect::<Vec<_>>().into())
}
