//! Rewrites the commands for classes, boxes, rules and references, which the converter lacks.

use super::rewrite::Rewriter;
use super::{Extension, color, invalid};
use crate::class::Class;
use crate::mathml::is_safe_value;
use crate::tree::{Element, Properties, Role};
use crate::{MathError, length};

impl Rewriter<'_> {
    /// Rewrites a command that becomes an [`Extension`]. False if it is none.
    pub fn extension(&mut self, name: &str) -> Result<bool, MathError> {
        let atom = |class| Extension::Atom(class, None);
        let extension = match name {
            "mathord" => atom(Class::Ord),
            "mathbin" => atom(Class::Bin),
            "mathrel" => atom(Class::Rel),
            "mathopen" => atom(Class::Open),
            "mathclose" => atom(Class::Close),
            "mathpunct" => atom(Class::Punct),
            "mathinner" => atom(Class::Inner),
            "framed" => Extension::Enclose("box"),
            "cancel" => Extension::Enclose("updiagonalstrike"),
            "bcancel" => Extension::Enclose("downdiagonalstrike"),
            "xcancel" => Extension::Enclose("updiagonalstrike downdiagonalstrike"),
            "sout" => Extension::Enclose("horizontalstrike"),
            "mathrlap" => padded(&[("width", "0")], None),
            "mathclap" => padded(&[("width", "0")], Some("translateX(-50%)")),
            "mathllap" => padded(&[("width", "0")], Some("translateX(-100%)")),
            "smash" => match self.input.optional_word()?.as_deref() {
                Some("t") => padded(&[("height", "0")], None),
                Some("b") => padded(&[("depth", "0")], None),
                _ => padded(&[("height", "0"), ("depth", "0")], None),
            },
            "raisebox" | "colorbox" | "fcolorbox" => self.text_box(name)?,
            "rule" => return self.rule().map(|()| true),
            "ref" => return self.reference().map(|()| true),
            _ => return Ok(false),
        };
        self.marked_argument(extension).map(|()| true)
    }

    /// Reads the first arguments of a box, and makes its last one text.
    fn text_box(&mut self, name: &str) -> Result<Extension, MathError> {
        let extension = if name == "raisebox" {
            let raise = self.input.word()?;
            padded(&[("voffset", &self.length(&raise)?)], None)
        } else {
            if name == "fcolorbox" {
                color::read(&mut self.input)?;
            }
            Extension::Background(color::read(&mut self.input)?)
        };
        let content = self.input.argument()?;
        self.input
            .push_template(if name == "fcolorbox" { r"{\fbox{#1}}" } else { r"{\text{#1}}" }, &[content])?;
        Ok(extension)
    }

    /// Checks a length, and spells it as CSS does.
    pub fn length(&self, text: &str) -> Result<String, MathError> {
        let text = text.replace(' ', "").replace("bp", "pt");
        let has_unit = text.ends_with(|c: char| c.is_ascii_alphabetic());
        match length::resolve(&text, 180_000, 0).filter(|_| has_unit && is_safe_value(&text)) {
            Some(scaled) if text.ends_with("mu") => Ok(format!("{:.4}em", scaled as f64 / 180_000.0)),
            Some(_) => Ok(text),
            None => invalid(format!("`{text}` is not a length"), self.input.offset),
        }
    }

    fn literal(&mut self, element: Element) -> Result<(), MathError> {
        self.marked(|_| Ok(Extension::Literal(element)))
    }

    pub fn space(&mut self, width: &str) -> Result<(), MathError> {
        let mut space = Element::new("mspace", Vec::new());
        match self.length(width)? {
            width if width.starts_with('-') => space.style.set("margin-left", width),
            width => space.attributes.set("width", width),
        }
        self.literal(space)
    }

    fn rule(&mut self) -> Result<(), MathError> {
        let raise = self.input.optional_word()?.unwrap_or_else(|| "0em".into());
        let (width, height) = (self.input.word()?, self.input.word()?);
        let mut rule = Element::new("mspace", Vec::new());
        rule.attributes.set("width", self.length(&width)?);
        rule.attributes.set("height", self.length(&height)?);
        rule.style.set("background-color", "currentcolor");
        let mut raised = Element::new("mpadded", vec![rule]);
        raised.attributes.set("voffset", self.length(&raise)?);
        self.literal(raised)
    }

    pub fn reference(&mut self) -> Result<(), MathError> {
        let label = self.input.word()?;
        let mut number = Element::token("mtext", label.clone());
        number.role = Some(Role::Reference(label));
        self.literal(number)
    }
}

fn padded(sizes: &[(&'static str, &str)], transform: Option<&str>) -> Extension {
    let (mut attributes, mut style) = (Properties::default(), Properties::default());
    for &(name, value) in sizes.iter() {
        attributes.set(name, value);
    }
    if let Some(transform) = transform {
        style.set("transform", transform);
    }
    Extension::Padded(attributes, style)
}
