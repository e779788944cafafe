//! Paints the appearances of a form's widgets, each as a small page of its own.

use reglet_model::document::FieldKind;
use reglet_model::length::Sp;

use super::painter::{Origin, Painter, Pen};
use super::{Draw, Owner, Page, Pages, Rect};
use crate::ids::NodeId;
use crate::record::{Edges, Paint, Widget};

/// What can be typed in any field: the Latin alphabets, and common punctuation and signs.
const TYPABLE: [(char, char); 5] = [(' ', '~'), ('¡', 'ſ'), ('Ș', 'ț'), ('–', '…'), ('€', '€')];
/// Further letters that need no shaping, for a form whose labels have one of them.
const ALPHABETS: [(char, char); 3] = [('Ά', 'ώ'), ('Ѐ', 'ӿ'), ('Ạ', 'ỹ')];

impl Pages<'_> {
    fn small_page(&self, height: Sp, paint: impl FnOnce(&mut Painter)) -> Page {
        let mut painter = Painter {
            layouter: self.layouter(0),
            pictures: &self.pictures,
            page: Page { height, ..Page::default() },
            artifact: Some(Owner::Layout),
            layer_start: 0,
        };
        paint(&mut painter);
        painter.page
    }

    /// The border and the background, and for a button that is on its mark.
    pub fn widget_face(&self, widget: &Widget, Rect { width, height, .. }: Rect, is_on: bool) -> Page {
        self.small_page(height, |painter| {
            painter.shape(Rect { x: 0, y: 0, width, height }, widget.paint);
            let color = widget.format.look.color;
            if is_on && self.composed.form.controls[widget.control].kind == FieldKind::Radio {
                let dot = Rect { x: width / 4, y: height / 4, width: width / 2, height: height / 2 };
                painter.shape(dot, Paint::new(Some(color), Edges::default(), color).rounded(width));
            } else if is_on {
                let point = |(x, y): (Sp, Sp)| (width * x / 100, height * y / 100);
                for ends in [[(20, 52), (45, 77)], [(37, 77), (80, 22)]] {
                    painter.draw(NodeId::ARTIFACT, Draw::Stroke(ends.map(point), width / 8, color));
                }
            }
        })
    }

    /// The text that it starts with.
    pub fn widget_text(&self, widget: &Widget, rect: Rect) -> Page {
        self.small_page(rect.height, |painter| {
            let scale = widget.scale(rect);
            let measure = (rect.width as f64 / scale) as Sp - 2 * widget.padding;
            let frame = painter.layouter.frame(&widget.nodes, measure);
            let at = Origin { x: 0, y: 0, scale }.moved(widget.padding, widget.padding);
            painter.content(&frame.placed(0, 0).content, at, 0);
        })
    }

    /// Every character that a viewer should find in the widget's font. The page is never shown.
    pub fn widget_alphabet(&self, widget: &Widget) -> Page {
        let (font, controls) = (widget.format.stack.primary(), &self.composed.form.controls);
        let is_used = |&(first, last): &(char, char)| {
            controls.iter().any(|control| control.label.contains(|c| (first..=last).contains(&c)))
        };
        let ranges = TYPABLE.into_iter().chain(ALPHABETS.into_iter().filter(is_used));
        self.small_page(0, |painter| {
            let (pen, at) =
                (Pen::new(NodeId::ARTIFACT, font, &widget.format.look), Origin { x: 0, y: 0, scale: 1.0 });
            for c in ranges.flat_map(|(first, last)| first..=last).filter(|&c| c != '\u{ad}') {
                if let Some(glyph) = font.glyph(c) {
                    painter.glyph(pen, glyph, c.encode_utf8(&mut [0; 4]), at);
                }
            }
        })
    }
}

impl Widget {
    fn scale(&self, rect: Rect) -> f64 {
        (rect.height.max(1) as f64 / self.height.max(1) as f64).min(1.0)
    }

    /// The font, size and colour of what is typed.
    pub fn typeface(&self, rect: Rect) -> (&reglet_fonts::Font, Sp, reglet_model::Color) {
        (
            self.format.stack.primary(),
            (self.format.look.size as f64 * self.scale(rect)) as Sp,
            self.format.look.color,
        )
    }
}
