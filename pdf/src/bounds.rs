//! Where tables, figures and formulas lie, so that a viewer can magnify or reflow each as a whole.

use reglet_engine::ids::NodeId;
use reglet_engine::ship::{Draw, Owner, Page, Rect, Text};
use reglet_engine::structure::Tree;
use reglet_model::length::Sp;
use reglet_style::role::Role;
use rustc_hash::FxHashMap;

/// For each node, the nearest element around it that has a box. The root stands for none.
pub struct Holders(Vec<NodeId>);

impl Holders {
    pub fn new(tree: &Tree) -> Self {
        let has_box = |role: Role| matches!(role, Role::Table | Role::Figure | Role::Formula);
        if !tree.tags.list.iter().any(|tag| has_box(tag.role)) {
            return Self(Vec::new());
        }
        let mut holders = Vec::with_capacity(tree.nodes.len());
        for node in &tree.nodes {
            let outer = holders.get(node.parent.0 as usize).copied().unwrap_or(NodeId::ROOT);
            holders.push(match (tree.role(node.parent), node.tag.map(|tag| tree.tags.get(tag).role)) {
                // A note lies at the foot of the page, wherever it is called.
                (_, Some(Role::Note | Role::FENote)) => NodeId::ROOT,
                (Some(role), _) if has_box(role) => node.parent,
                _ => outer,
            });
        }
        Self(holders)
    }

    fn around(&self, node: NodeId) -> impl Iterator<Item = NodeId> {
        let holder = |node: &NodeId| self.0.get(node.0 as usize).copied().filter(|&it| it != NodeId::ROOT);
        std::iter::successors(holder(&node), holder)
    }

    /// The box of each such element, as far as it is on this page.
    pub fn boxes(&self, page: &Page) -> Vec<(NodeId, Rect)> {
        let mut boxes: FxHashMap<NodeId, Rect> = FxHashMap::default();
        let mut turns = Vec::new();
        for (owner, draw) in &page.draws {
            match draw {
                Draw::BeginTurn(turn) => turns.push(*turn),
                Draw::EndTurn => drop(turns.pop()),
                _ => {}
            }
            let Owner::Content(slot) = *owner else { continue };
            let Some(rect) = self.around(slot).next().and_then(|_| extent(draw, page)) else { continue };
            let rect = turns.iter().rev().fold(rect, |rect, turn| turn.around(rect));
            for element in self.around(slot) {
                boxes.entry(element).and_modify(|known| *known = known.union(rect)).or_insert(rect);
            }
        }
        boxes.into_iter().collect()
    }
}

fn extent(draw: &Draw, page: &Page) -> Option<Rect> {
    match draw {
        Draw::Text(text) => text_extent(text, page),
        &(Draw::Fill(rect, _) | Draw::Picture(rect, _) | Draw::Shape(rect, _)) => Some(rect),
        Draw::BeginTurn(_) | Draw::EndTurn => None,
        &Draw::Stroke(ends, ..) => {
            let [from, to] = ends.map(|(x, y)| Rect { x, y, width: 0, height: 0 });
            Some(from.union(to))
        }
    }
}

fn text_extent(text: &Text, page: &Page) -> Option<Rect> {
    let glyphs = &page.glyphs[text.glyphs.clone()];
    let (left, last) = (glyphs.iter().map(|it| it.x).min()?, glyphs.iter().max_by_key(|it| it.x)?);
    let (top, bottom) = (glyphs.iter().map(|it| it.y).min()?, glyphs.iter().map(|it| it.y).max()?);
    let advance = (Sp::from(text.font.advance(last.id)) * text.size) >> 16;
    Some(Rect {
        x: left.into(),
        y: Sp::from(top) - text.size,
        width: Sp::from(last.x) - Sp::from(left) + advance,
        height: Sp::from(bottom) - Sp::from(top) + text.size * 4 / 3,
    })
}
