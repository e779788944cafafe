//! Sets a formula by the rules of appendix G of The TeXbook, with the parameters of the OpenType MATH table.

mod decoration;
mod font;
mod fraction;
mod frame;
mod limits;
mod row;
mod scripts;
mod stretch;
mod table;
mod token;

use std::cell::Cell;

use font::Font;
use frame::Frame;
use reglet_model::Color;
use reglet_model::length::Sp;

use crate::formula::Notation;
use crate::tree::Element;
use crate::{Context, Formula, Layout, length};

/// Glyphs in all the assemblies of one formula.
const MAX_PARTS: usize = 50_000;

/// TeX's styles, and what else an element inherits.
#[derive(Clone, Copy, Debug)]
struct Style {
    display: bool,
    /// 0 for text, 1 for scripts and 2 for scripts of scripts.
    level: u8,
    cramped: bool,
    /// The size at level 0.
    text_size: Sp,
    color: Option<Color>,
    /// The height and depth that the element must cover, if it is a delimiter or has one as its base.
    cover: Option<(Sp, Sp)>,
}

impl Style {
    fn inner(self) -> Self {
        Self { cover: None, ..self }
    }

    fn cramp(self) -> Self {
        Self { cramped: true, ..self.inner() }
    }

    fn superscript(self) -> Self {
        Self { display: false, level: (self.level + 1).min(2), ..self.inner() }
    }

    fn subscript(self) -> Self {
        self.superscript().cramp()
    }

    fn numerator(self) -> Self {
        if self.display { Self { display: false, ..self.inner() } } else { self.superscript() }
    }
}

struct Typesetter<'a> {
    context: &'a Context<'a>,
    font: Font<'a>,
    notation: Notation,
    /// How many more glyphs assemblies may have. After that, the largest variants have to do.
    parts_left: Cell<usize>,
}

pub(crate) fn lay_out(formula: &Formula, context: &Context) -> Layout {
    let typesetter = Typesetter {
        context,
        font: Font::new(context),
        notation: formula.notation,
        parts_left: Cell::new(MAX_PARTS),
    };
    let style = Style {
        display: formula.display,
        level: 0,
        cramped: false,
        text_size: context.size,
        color: None,
        cover: None,
    };
    let mut layout = typesetter.top_level(&formula.root, style);
    layout.row_baselines.resize(formula.rows().len(), 0);
    layout
}

impl Typesetter<'_> {
    fn size(&self, style: Style) -> Sp {
        style.text_size * self.font.percent_at_level(style.level) / 100
    }

    /// A length in the font's units, at the size of `style`.
    fn scale(&self, units: Sp, style: Style) -> Sp {
        units * self.size(style) / self.font.units_per_em
    }

    /// Thousandths of an em.
    fn em(&self, thousandths: Sp, style: Style) -> Sp {
        thousandths * self.size(style) / 1000
    }

    fn length(&self, text: Option<&str>, style: Style) -> Option<Sp> {
        let em = self.size(style);
        length::resolve(text?, em, em)
    }

    /// The style inside `element`.
    fn restyle(&self, element: &Element, mut style: Style) -> Style {
        let attributes = &element.attributes;
        style.display = attributes.flag("displaystyle").unwrap_or(style.display && element.name != "mtable");
        if let Some(text) = attributes.get("scriptlevel")
            && let Ok(level) = text.parse::<i8>()
        {
            let start = if text.starts_with(['+', '-']) { style.level } else { 0 };
            style.level = start.saturating_add_signed(level).min(2);
        }
        if let Some(size) = attributes
            .get("mathsize")
            .and_then(|size| length::resolve(size, style.text_size, style.text_size))
        {
            style.text_size = size.max(self.context.size / 4).min(self.context.size * 4);
        }
        style.cramped |= element.style.get("math-shift") == Some("compact");
        style.color = attributes.get("mathcolor").and_then(|color| color.parse().ok()).or(style.color);
        style
    }

    fn element(&self, element: &Element, style: Style) -> Frame {
        let style = self.restyle(element, style);
        let frame = match element.name {
            "mi" | "mn" => self.identifier(element, style),
            "mo" => self.operator(element, style),
            "mtext" => self.text(element, style),
            "mspace" => self.space(element, style),
            "mfrac" => self.fraction(element, style),
            "msqrt" | "mroot" => self.root(element, style),
            "msub" | "msup" | "msubsup" | "mmultiscripts" => self.scripts(element, style),
            "munder" | "mover" | "munderover" => self.under_over(element, style),
            "mtable" => self.table(element, style.inner()),
            "mpadded" => self.padded(element, style),
            "mphantom" => self.row(&element.children, style).into_phantom(),
            _ => self.row(&element.children, style),
        };
        self.decorate(element, frame, style)
    }
}
