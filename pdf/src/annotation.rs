//! The annotations of a page, in the order in which the Tab key meets them.

use reglet_engine::ids::{LinkId, NodeId, WidgetId};
use reglet_engine::ship::{Page, Pages, Rect};

pub struct Annotation {
    /// The structure element that holds it.
    pub element: NodeId,
    pub kind: AnnotationKind,
}

pub enum AnnotationKind {
    /// With an area for each of its lines on the page.
    Link(LinkId, Vec<Rect>),
    Widget(WidgetId, Rect),
}

pub fn of_page(mut page: Page, pages: &Pages) -> Vec<Annotation> {
    page.links.sort_by_key(|(link, _)| link.0);
    let link = |areas: &[(LinkId, Rect)]| Annotation {
        element: pages.navigation().links[areas[0].0.0 as usize].element,
        kind: AnnotationKind::Link(areas[0].0, areas.iter().map(|&(_, rect)| rect).collect()),
    };
    let widget = |&(id, rect): &(WidgetId, Rect)| Annotation {
        element: pages.composed.form.widgets[id.0 as usize].element,
        kind: AnnotationKind::Widget(id, rect),
    };
    let links = page.links.chunk_by(|a, b| a.0 == b.0).map(link);
    let mut all: Vec<Annotation> = links.chain(page.widgets.iter().map(widget)).collect();
    all.sort_by_key(|annotation| annotation.element);
    all
}
