//! Elements whose content is not running text: hidden ones, the title, SVG and formulas.

use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use html5ever::LocalName;
use html5ever::tokenizer::{Tag, TagKind};
use reglet_model::document::Math;
use reglet_model::{Length, Location};

use super::element::attributes;
use super::formula::{add_tex, has_class};
use super::style::{hidden_by, is_aria_hidden};
use super::tree::COMPUTED;
use crate::attributes::Attributes;
use crate::build::Builder;

/// SVG's names that have capitals, which HTML's tokenizer takes away.
const CAMEL_CASE: &str = "baseFrequency clipPath clipPathUnits diffuseConstant edgeMode feBlend feColorMatrix \
    feComponentTransfer feComposite feConvolveMatrix feDiffuseLighting feDisplacementMap feDistantLight \
    feDropShadow feFlood feFuncA feFuncB feFuncG feFuncR feGaussianBlur feImage feMerge feMergeNode feMorphology \
    feOffset fePointLight feSpecularLighting feSpotLight feTile feTurbulence filterUnits foreignObject \
    gradientTransform gradientUnits kernelMatrix lengthAdjust linearGradient markerHeight markerUnits markerWidth \
    maskContentUnits maskUnits numOctaves pathLength patternContentUnits patternTransform patternUnits \
    preserveAspectRatio primitiveUnits radialGradient refX refY requiredExtensions requiredFeatures spreadMethod \
    startOffset stdDeviation systemLanguage tableValues textLength textPath viewBox";

/// XML deeper than this is flattened, so that matching an end tag takes bounded time.
const DEEPEST: usize = 1024;

/// The element's name, if it is one to capture.
pub fn name_of(tag: &Tag, builder: &Builder) -> Option<&'static str> {
    let names = ["script", "noscript", "style", "template", "title", "svg", "math"];
    let is_twin = &*tag.name == "span" && has_class(tag, "katex-html") && builder.follows_mathml();
    let named = |names: &[&'static str]| names.iter().copied().find(|&name| name == &*tag.name);
    let is_hidden =
        |name: &&str| hidden_by(name, &attributes(tag)).is_some() && !has_class(tag, "mwe-math-mathml-a11y");
    let hidden = || named(&["span", "div", "p", "a", "section", "table", "ul", "ol"]).filter(is_hidden);
    let name = if is_twin { Some("span") } else { named(&names).or_else(hidden) };
    name.filter(|_| !tag.self_closing)
}

pub struct Capture {
    root: LocalName,
    attributes: Attributes,
    location: Location,
    open: Vec<LocalName>,
    /// The element as XML, or a script's text.
    xml: String,
    /// The text of the title: the document's, or an SVG picture's own.
    title: String,
}

impl Capture {
    pub fn new(tag: &Tag, at: &Location) -> Self {
        let (root, attributes, location) = (tag.name.clone(), attributes(tag), at.clone());
        let mut capture =
            Self { root, attributes, location, open: Vec::new(), xml: String::new(), title: String::new() };
        capture.start(tag);
        if &*tag.name == "script" {
            capture.xml.clear();
        }
        capture
    }

    pub fn text(&mut self, text: &str) {
        if self.open.len() <= 2 && self.open.last().is_some_and(|name| &**name == "title") {
            self.title.push_str(text);
        }
        match &*self.root {
            "svg" | "math" => escape(text, &mut self.xml),
            "script" => self.xml.push_str(text),
            _ => {}
        }
    }

    pub fn tag(&mut self, tag: &Tag) {
        if tag.kind == TagKind::StartTag {
            self.start(tag);
        } else if let Some(index) = self.open.iter().rposition(|name| *name == tag.name) {
            self.close_to(index);
        }
    }

    /// Whether it is text that is not printed, such as KaTeX's rendering of the MathML before it.
    pub fn is_twin(&self) -> bool {
        matches!(&*self.root, "span" | "a" | "p")
    }

    pub fn has_ended(&self) -> bool {
        self.open.is_empty()
    }

    fn start(&mut self, tag: &Tag) {
        let Some(name) = xml_name(&tag.name).filter(|_| self.open.len() < DEEPEST) else { return };
        self.xml.extend(["<", name]);
        match (self.open.is_empty(), name) {
            (true, "svg") => self.xml.push_str(
                r#" xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink""#,
            ),
            (true, "math") => self.xml.push_str(r#" xmlns="http://www.w3.org/1998/Math/MathML""#),
            _ => {}
        }
        for attribute in &tag.attrs {
            let key = match &*attribute.name.local {
                "xmlns" | COMPUTED => None,
                key @ ("xlink:href" | "xml:lang" | "xml:space") if &*self.root == "svg" => Some(key),
                key => xml_name(key),
            };
            if let Some(key) = key {
                self.xml.extend([" ", key, "=\""]);
                escape(&attribute.value, &mut self.xml);
                self.xml.push('"');
            }
        }
        self.xml.push_str(if tag.self_closing { "/>" } else { ">" });
        self.open.extend((!tag.self_closing).then(|| tag.name.clone()));
    }

    fn close_to(&mut self, index: usize) {
        for name in self.open.drain(index..).rev() {
            self.xml.extend(["</", xml_name(&name).unwrap_or(""), ">"]);
        }
    }

    pub fn finish(mut self, builder: &mut Builder) {
        self.close_to(0);
        builder.here = self.location.clone();
        let title = self.title.split_ascii_whitespace().collect::<Vec<_>>().join(" ");
        let label = self.attributes.take("aria-label");
        let common = self.attributes.take_common();
        match &*self.root {
            "title" if builder.document.metadata.title.is_none() && !title.is_empty() => {
                builder.document.metadata.title = Some(title);
            }
            // MathJax keeps the source after the formula that it has set.
            "script" if !builder.follows_mathml() => {
                if let Some(mode) = self.attributes.get("type").and_then(|kind| kind.strip_prefix("math/tex"))
                {
                    let tex = self.xml.strip_suffix("</script>").unwrap_or(&self.xml);
                    add_tex(tex, mode.contains("display"), builder);
                }
            }
            "svg" if is_unseen(&self.attributes, builder) => builder.word_boundary(),
            "svg" => {
                let src = format!("data:image/svg+xml;base64,{}", STANDARD.encode(&self.xml));
                let mut image = self.attributes.image(&src, label.as_ref().unwrap_or(&title));
                image.decorative |= is_aria_hidden(&self.attributes);
                // An icon, which a style sheet would have sized.
                if image.decorative
                    && ["width", "height"].iter().all(|key| self.attributes.get(key).is_none())
                {
                    image.height = Some(Length::em(1.0));
                }
                image.location = self.location;
                builder.anchor(common.id);
                builder.inline(image);
            }
            "math" => {
                let math = make!(Math { mathml: Some(self.xml), alt: label, location: self.location });
                if self.attributes.get("display").is_some_and(|display| display.eq_ignore_ascii_case("block"))
                {
                    builder.display(math, common);
                } else {
                    builder.anchor(common.id);
                    builder.inline(math);
                }
            }
            _ => {}
        }
    }
}

/// Whether an SVG picture is a sheet of sprites, or the twin of a formula.
fn is_unseen(attributes: &Attributes, builder: &Builder) -> bool {
    hidden_by("svg", attributes).is_some()
        || ["width", "height"].iter().any(|key| matches!(attributes.get(key), Some("0" | "0px")))
        || (is_aria_hidden(attributes) && builder.follows_mathml())
}

/// The name as XML spells it; none if it is not a name there, or has a prefix.
fn xml_name(name: &str) -> Option<&str> {
    let is_valid = name.starts_with(|c: char| c.is_ascii_alphabetic())
        && name.bytes().all(|byte| byte.is_ascii_alphanumeric() || matches!(byte, b'-' | b'_'));
    is_valid.then(|| CAMEL_CASE.split(' ').find(|camel| camel.eq_ignore_ascii_case(name)).unwrap_or(name))
}

fn escape(text: &str, xml: &mut String) {
    for c in text.chars() {
        match c {
            '&' => xml.push_str("&amp;"),
            '<' => xml.push_str("&lt;"),
            '>' => xml.push_str("&gt;"),
            '"' => xml.push_str("&quot;"),
            '\0'..='\x08' | '\x0b'..='\x1f' | '\u{fffe}' | '\u{ffff}' => xml.push(' '),
            _ => xml.push(c),
        }
    }
}
