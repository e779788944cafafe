//! Page masters with their gaps filled: the style's and the document's, over the style's `page`.

use std::collections::BTreeMap;
use std::ops::Index;
use std::sync::Arc;

use reglet_model::document::{self as model, BlockKind, Document, PageNumbering};
use reglet_model::{Diagnostic, Location};
use reglet_style::keys::PageKeys;
use reglet_style::numbering::Numbering;
use reglet_style::{Style, suggest};

use crate::geometry::Geometry;
use crate::look::Look;

const DEFAULT: &str = "default";
const FIRST: &str = "first";
/// Each is resolved through all those that it extends or that follow it.
const MOST_MASTERS: usize = 200;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct MasterId(u16);

/// The header, footer, background and foreground. A slot is shared by the masters that inherit it.
pub type Slots = [Option<Arc<model::Slot>>; 4];

#[derive(Clone)]
pub struct PageMaster {
    pub name: String,
    pub location: Location,
    /// Its keys, with those that it inherits, but without the slots.
    keys: model::Master,
    pub slots: Slots,
    pub geometry: Geometry,
    /// What text is set for once it is selected: the least width and height of it and the masters that follow.
    pub flow: Geometry,
    pub columns: u8,
    pub next: MasterId,
}

impl PageMaster {
    pub fn has_background(&self) -> bool {
        matches!(self.slots, [_, _, Some(_), _])
    }

    pub fn extends(&self, name: &str) -> bool {
        self.keys.extends.as_deref() == Some(name)
    }

    pub fn first_number(&self) -> Option<u32> {
        self.keys.first_number
    }

    pub fn numbering(&self) -> Option<Numbering> {
        Some(match self.keys.numbering? {
            PageNumbering::LowerAlpha => Numbering::LowerAlpha,
            PageNumbering::UpperAlpha => Numbering::UpperAlpha,
            PageNumbering::LowerRoman => Numbering::LowerRoman,
            PageNumbering::UpperRoman => Numbering::UpperRoman,
            _ => Numbering::Arabic,
        })
    }
}

#[derive(Clone)]
pub struct Masters {
    all: Vec<PageMaster>,
    /// That of the first page.
    pub opening: MasterId,
}

impl Index<MasterId> for Masters {
    type Output = PageMaster;

    fn index(&self, id: MasterId) -> &PageMaster {
        &self.all[usize::from(id.0)]
    }
}

/// The masters from one page on, which sooner or later repeat.
pub struct Succession {
    order: Vec<MasterId>,
    /// The index in `order` of the one that follows the last.
    again: usize,
}

impl Succession {
    /// The master of the page that is so many after the first.
    pub fn after(&self, pages: usize) -> MasterId {
        let beyond = pages.checked_sub(self.again).map(|beyond| beyond % (self.order.len() - self.again));
        self.order[beyond.map_or(pages, |beyond| self.again + beyond)]
    }

    pub fn members(&self) -> &[MasterId] {
        &self.order
    }
}

/// A master as it is written.
struct Declaration {
    keys: model::Master,
    slots: Slots,
    location: Location,
}

type Declared = BTreeMap<String, Declaration>;

impl Masters {
    /// `look` is that of the main text.
    pub fn new(
        document: &Document,
        style: &Style,
        look: &Look,
        is_rtl: bool,
    ) -> Result<Self, Vec<Diagnostic>> {
        let declared = declared(document, style);
        if declared.len() > MOST_MASTERS {
            let message = format!("there are more than {MOST_MASTERS} page masters");
            return Err(vec![Diagnostic::error(
                "master",
                &document.location,
                message,
                "use fields for what varies",
            )]);
        }
        let (mut all, mut faults) = (Vec::new(), Vec::new());
        for name in declared.keys() {
            match resolve(name, &declared, &style.keys().page, look) {
                Ok(master) => all.push(PageMaster { geometry: master.geometry.directed(is_rtl), ..master }),
                Err(fault) => faults.push(fault),
            }
        }
        if !faults.is_empty() {
            return Err(faults);
        }
        let mut masters = Self { all, opening: MasterId::default() };
        for id in masters.ids() {
            let (own, succession) = (masters[id].geometry, masters.succession(id));
            let flow = succession.members().iter().fold(own, |flow, &it| flow.within(&masters[it].geometry));
            masters.all[usize::from(id.0)].flow = flow;
        }
        let opening = selected_at_start(document, style).into_iter().chain([FIRST, DEFAULT]);
        masters.opening = opening.into_iter().find_map(|name| masters.find(name)).unwrap_or_default();
        Ok(masters)
    }

    pub fn ids(&self) -> impl Iterator<Item = MasterId> + use<> {
        (0..self.all.len() as u16).map(MasterId)
    }

    pub fn find(&self, name: &str) -> Option<MasterId> {
        self.ids().find(|&id| self[id].name == name)
    }

    /// The fix for a name that is no master's.
    pub fn suggest(&self, name: &str) -> String {
        suggest(name, self.all.iter().map(|master| master.name.as_str()))
    }

    pub fn succession(&self, first: MasterId) -> Succession {
        let (mut order, mut next) = (vec![first], self[first].next);
        loop {
            if let Some(again) = order.iter().position(|&id| id == next) {
                return Succession { order, again };
            }
            order.push(next);
            next = self[next].next;
        }
    }
}

/// A break before all else has no page to end, so its master is the first page's.
fn selected_at_start<'a>(document: &'a Document, style: &'a Style) -> Option<&'a str> {
    let has_contents = document.metadata.toc.unwrap_or(style.keys().contents.show);
    match &document.body.first().filter(|_| !document.metadata.title_block && !has_contents)?.kind {
        BlockKind::PageBreak(it) => it.master.as_deref(),
        BlockKind::Heading(it) => style.keys().heading.get(&it.level.to_string())?.master.as_deref(),
        _ => None,
    }
}

/// The document's masters are laid over the style's of the same name.
fn declared(document: &Document, style: &Style) -> Declared {
    let mut declared = style.masters().clone();
    for (name, own) in &document.masters {
        let (master, at) = declared.entry(name.clone()).or_default();
        lay_over(master, own);
        *at = document.location.at_path(format!("$.masters.{name}"));
    }
    declared.entry(DEFAULT.into()).or_insert_with(|| (model::Master::default(), document.location.clone()));
    let part = |(name, (mut keys, location)): (String, (model::Master, Location))| {
        let slots = [&mut keys.header, &mut keys.footer, &mut keys.background, &mut keys.foreground];
        (name, Declaration { slots: slots.map(|slot| slot.take().map(Arc::new)), keys, location })
    };
    declared.into_iter().map(part).collect()
}

/// A margin for all sides replaces those for single sides.
fn lay_over(base: &mut model::Master, own: &model::Master) {
    if own.margin.is_some() {
        (base.margin_top, base.margin_bottom, base.margin_left, base.margin_right) = (None, None, None, None);
    }
    base.overlay(own);
}

fn resolve(name: &str, declared: &Declared, page: &PageKeys, look: &Look) -> Result<PageMaster, Diagnostic> {
    let Declaration { keys: own, location, .. } = &declared[name];
    let (keys, slots) = inherited(name, declared)?;
    let next = own.next.as_deref().unwrap_or(if name == FIRST { DEFAULT } else { name });
    let next = declared.keys().position(|it| it == next).ok_or_else(|| unknown(next, declared, location))?;
    let fault = |cause: &str| {
        Diagnostic::error("page", location, cause, "change the paper, the margins or the font size")
    };
    let page = page_keys(&keys, page).map_err(|cause| fault(&cause))?;
    let geometry = Geometry::new(&page, look.size, look.line()).map_err(fault)?;
    let (name, location, columns, next) =
        (name.into(), location.clone(), page.columns.max(1), MasterId(next as u16));
    Ok(PageMaster { name, location, keys, slots, geometry, flow: geometry, columns, next })
}

/// A master's keys over those of all that it extends. Where its numbers start is its own affair.
fn inherited(name: &str, declared: &Declared) -> Result<(model::Master, Slots), Diagnostic> {
    let mut line = vec![&declared[name]];
    while let Some(&Declaration { keys: master, location: at, .. }) = line.last()
        && let Some(base) = &master.extends
    {
        if line.len() > declared.len() {
            let message = format!("the master `{name}` extends masters that extend one another");
            return Err(Diagnostic::error("master", at, message, "remove one `extends`"));
        }
        line.push(declared.get(base).ok_or_else(|| unknown(base, declared, at))?);
    }
    let mut keys = model::Master::default();
    for master in line.iter().rev() {
        lay_over(&mut keys, &master.keys);
    }
    keys.first_number = declared[name].keys.first_number;
    Ok((keys, std::array::from_fn(|place| line.iter().find_map(|master| master.slots[place].clone()))))
}

fn unknown(name: &str, declared: &Declared, at: &Location) -> Diagnostic {
    let help = suggest(name, declared.keys().map(String::as_str));
    Diagnostic::error("master", at, format!("there is no page master `{name}`"), help)
}

fn page_keys(master: &model::Master, base: &PageKeys) -> Result<PageKeys, String> {
    let side = |own: Option<_>, base: Option<_>| own.or(master.margin).or(base);
    Ok(PageKeys {
        paper: master.paper.as_deref().map_or(Ok(base.paper), str::parse)?,
        landscape: master.landscape.unwrap_or(base.landscape),
        margin_top: side(master.margin_top, base.margin_top),
        margin_bottom: side(master.margin_bottom, base.margin_bottom),
        margin_left: side(master.margin_left, base.margin_left),
        margin_right: side(master.margin_right, base.margin_right),
        columns: master.columns.unwrap_or(base.columns),
        column_gap: master.column_gap.unwrap_or(base.column_gap),
        ..base.clone()
    })
}
