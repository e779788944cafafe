//! Reads MathML, as XML or as HTML has it, keeping only known elements and attributes.

use quick_xml::Reader;
use quick_xml::events::{BytesStart, Event};

use crate::MathError;
use crate::names::Names;
use crate::tree::{Element, MAX_DEPTH};

static ELEMENTS: Names = Names::new(
    "math mi mn mo mtext ms mspace mrow mfrac msqrt mroot mstyle mpadded mphantom msub msup \
    msubsup munder mover munderover mmultiscripts mprescripts mtable mtr mlabeledtr mtd mfenced menclose maction",
);

/// Elements whose content is not part of the formula.
static HIDDEN: Names = Names::new("annotation annotation-xml script style template");

/// Elements whose meaning would be lost if they were read as rows.
static UNSUPPORTED: Names = Names::new("apply bind ci cn csymbol mstack mlongdiv");

static ATTRIBUTES: Names = Names::new(
    "accent accentunder bevelled columnalign columnlines columnspacing columnspan depth \
    displaystyle form frame height largeop linethickness lspace mathbackground mathcolor mathsize mathvariant \
    maxsize minsize movablelimits notation rowlines rowspacing rowspan rspace scriptlevel stretchy symmetric \
    voffset width",
);

/// Attributes that hold text, where the others hold keywords and lengths.
static TEXT_ATTRIBUTES: Names = Names::new("arg close intent lquote open rquote separators");

static PROPERTIES: Names = Names::new(
    "background-color border border-bottom border-left border-right border-top color \
    font-style font-weight margin-left math-shift padding padding-bottom padding-left padding-right padding-top \
    text-align",
);

/// Whether a value is only keywords, lengths and colours, and so cannot name a URL or end a declaration.
pub(crate) fn is_safe_value(value: &str) -> bool {
    value.len() < 1000 && value.chars().all(|c| c.is_ascii_alphanumeric() || " #%+-.".contains(c))
}

/// An element whose end tag is still to come.
struct Open {
    tag: String,
    /// `None` for markup inside a token, which only lends it text, and for hidden content.
    element: Option<Element>,
    hidden: bool,
}

struct Builder {
    root: Element,
    open: Vec<Open>,
    elements_left: u64,
}

/// The content of `source` under one `math` element.
pub(crate) fn read(source: &str, max_elements: u64) -> Result<Element, MathError> {
    let mut reader = Reader::from_str(source);
    let config = reader.config_mut();
    config.allow_dangling_amp = true;
    config.allow_unmatched_ends = true;
    config.check_end_names = false;
    config.expand_empty_elements = true;
    let mut builder =
        Builder { root: Element::new("math", Vec::new()), open: Vec::new(), elements_left: max_elements };
    loop {
        let offset = reader.buffer_position() as usize;
        let invalid = |message| MathError::Invalid { message, offset };
        match reader.read_event().map_err(|error| invalid(format!("malformed MathML: {error}")))? {
            Event::Start(tag) => builder.start(&tag, offset)?,
            Event::End(tag) => builder.end(local_name(&tag)),
            Event::Text(text) => builder.text(&text)?,
            Event::CData(text) => builder.text(&text)?,
            Event::GeneralRef(name) => {
                let text = entity(&name).ok_or_else(|| invalid(format!("unknown entity `&{};`", &*name)))?;
                builder.text(&text)?;
            }
            Event::Eof => return Ok(builder.finish()),
            _ => {}
        }
    }
}

fn local_name(name: &str) -> &str {
    name.rsplit(':').next().unwrap_or(name)
}

impl Builder {
    fn current(&mut self) -> &mut Element {
        self.open.iter_mut().rev().find_map(|open| open.element.as_mut()).unwrap_or(&mut self.root)
    }

    fn is_hidden(&self) -> bool {
        self.open.last().is_some_and(|open| open.hidden)
    }

    fn count_element(&mut self) -> Result<(), MathError> {
        self.elements_left = self.elements_left.checked_sub(1).ok_or(MathError::TooComplex)?;
        Ok(())
    }

    fn start(&mut self, start: &BytesStart, offset: usize) -> Result<(), MathError> {
        // The TeX converter's scaffolding is taken out before the depth of the tree is checked.
        if self.open.len() >= 2 * MAX_DEPTH {
            return Err(MathError::TooDeep(MAX_DEPTH));
        }
        let tag = local_name(start.name().0).to_ascii_lowercase();
        let hidden = self.is_hidden() || HIDDEN.find(&tag).is_some();
        let element = if hidden {
            None
        } else if self.current().is_token() {
            read_markup_in_token(self.current(), &tag, start);
            None
        } else if UNSUPPORTED.find(&tag).is_some() {
            let message = format!("`<{tag}>` is not supported: use presentation MathML");
            return Err(MathError::Invalid { message, offset });
        } else {
            self.count_element()?;
            Some(read_element(ELEMENTS.find(&tag).unwrap_or("mrow"), start))
        };
        self.open.push(Open { tag, element, hidden });
        Ok(())
    }

    /// As in HTML, an end tag closes what is open inside its element, and one with no start tag is ignored.
    fn end(&mut self, tag: &str) {
        if let Some(depth) = self.open.iter().rposition(|open| open.tag.eq_ignore_ascii_case(tag)) {
            self.close_to(depth);
        }
    }

    fn close_to(&mut self, depth: usize) {
        while self.open.len() > depth {
            if let Some(element) = self.open.pop().and_then(|open| open.element) {
                self.current().children.push(element);
            }
        }
    }

    fn text(&mut self, text: &str) -> Result<(), MathError> {
        if self.is_hidden() {
            return Ok(());
        }
        if self.current().is_token() {
            self.current().text.push_str(text);
        } else if !text.trim_ascii().is_empty() {
            self.count_element()?;
            self.current().children.push(Element::token("mtext", text));
        }
        Ok(())
    }

    fn finish(mut self) -> Element {
        self.close_to(0);
        match self.root.children.as_mut_slice() {
            [only] if only.name == "math" => std::mem::take(only),
            _ => self.root,
        }
    }
}

fn attributes(start: &BytesStart) -> Vec<(String, String)> {
    let mut attributes = start.html_attributes();
    // Looking for duplicates takes quadratic time, and the last one wins here anyway.
    attributes.with_checks(false);
    attributes
        .map_while(Result::ok)
        .map(|attribute| (attribute.key.0.into(), unescape(&attribute.value)))
        .collect()
}

fn read_element(name: &'static str, start: &BytesStart) -> Element {
    let mut element = Element::new(name, Vec::new());
    for (key, value) in attributes(start) {
        if let Some(key) = TEXT_ATTRIBUTES.find(&key) {
            element.attributes.set(key, value.replace(|c: char| !is_xml_text(c), ""));
        } else if let Some(key) = ATTRIBUTES.find(&key).filter(|_| is_safe_value(&value)) {
            element.attributes.set(key, value.trim());
        } else if key == "style" {
            for (property, value) in value.split(';').filter_map(|declaration| declaration.split_once(':')) {
                if let Some(property) = PROPERTIES.find(property.trim()).filter(|_| is_safe_value(value)) {
                    element.style.set(property, value.trim());
                }
            }
        }
    }
    element
}

fn read_markup_in_token(token: &mut Element, tag: &str, start: &BytesStart) {
    let attribute = |name| attributes(start).into_iter().find(|pair| pair.0 == name).unwrap_or_default().1;
    match tag {
        "b" | "strong" => token.style.set("font-weight", "bold"),
        "i" | "em" => token.style.set("font-style", "italic"),
        "code" => token.style.set("font-family", "monospace"),
        "span" if attribute("class").contains("sans-serif") => token.style.set("font-family", "sans-serif"),
        "mglyph" | "img" => token.text.push_str(&attribute("alt")),
        "br" => token.text.push(' '),
        _ => {}
    }
}

/// Whether a character can be written in XML and drawn.
pub(super) fn is_xml_text(c: char) -> bool {
    !c.is_control() && !matches!(c, '\u{fffe}' | '\u{ffff}')
}

fn entity(name: &str) -> Option<String> {
    if let Some(number) = name.strip_prefix('#') {
        let (digits, radix) = number.strip_prefix(['x', 'X']).map_or((number, 10), |digits| (digits, 16));
        return char::from_u32(u32::from_str_radix(digits, radix).ok()?).map(String::from);
    }
    let &(first, second) = web_atoms::NAMED_ENTITIES.get(format!("{name};").as_str())?;
    Some([first, second].into_iter().filter(|&code| code != 0).filter_map(char::from_u32).collect())
}

fn unescape(value: &str) -> String {
    let mut parts = value.split('&');
    let mut text = parts.next().unwrap_or_default().to_owned();
    for part in parts {
        match part.split_once(';').and_then(|(name, rest)| Some((entity(name)?, rest))) {
            Some((replacement, rest)) => text.extend([replacement.as_str(), rest]),
            None => text.extend(["&", part]),
        }
    }
    text
}
