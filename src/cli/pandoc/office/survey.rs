//! One pass over the XML of a document's text. Elements are known by the prefixes that all writers use.

use std::collections::HashSet;
use std::ops::Range;

use quick_xml::Reader;
use quick_xml::events::Event;

pub type Names = HashSet<String>;

/// What happened, and what to do about it.
pub type Loss = (&'static str, &'static str);

const AS_PICTURE: &str = "replace it with a picture in PNG, JPEG or SVG";
const COMMENT: Loss = ("a comment was left out", "delete the comments, or move what they say into the text");
const CHART: Loss = ("a chart was left out", AS_PICTURE);
const SMART_ART: Loss = ("a SmartArt diagram was left out", AS_PICTURE);
const SHAPES: Loss = ("the shapes of a drawing were left out", AS_PICTURE);
const WORD_ART: Loss = ("WordArt was left out", "type it as text");
const OBJECT: Loss = (
    "an embedded object was left out, but for any picture that stands for it",
    "paste its content as text, a table or a picture",
);
const OPEN_OBJECT: Loss = ("a chart or another embedded object was left out", AS_PICTURE);
const LINKED: Loss = ("a picture that is only linked was left out", "embed the picture in the document");
const CHUNK: Loss = ("an inserted file was left out", "open the document in Word and save it again");

const PARAGRAPHS: [&str; 3] = ["w:p", "text:p", "text:h"];
const BOXES: [&str; 5] = ["w:txbxContent", "draw:text-box", "draw:custom-shape", "draw:rect", "draw:ellipse"];
/// How many bytes of the text before a loss tell its place.
const CONTEXT: usize = 50;

struct Element<'a> {
    name: &'a str,
    start: usize,
    content: usize,
}

#[derive(Default)]
pub struct Survey<'a> {
    xml: &'a str,
    open: Vec<Element<'a>>,
    /// Each is the depth of the outermost such element that is open.
    paragraph: Option<usize>,
    text_box: Option<usize>,
    group: Option<usize>,
    /// What no reader sees: a second form of the same drawing, a deletion, or a comment's text.
    unseen: Option<usize>,
    /// Pandoc reads OpenDocument's box around a picture, as a figure.
    box_has_picture: bool,
    group_has_shapes: bool,
    /// The content of boxes whose paragraph has not ended.
    waiting: Vec<Range<usize>>,
    /// In order, each range and those that take its place.
    edits: Vec<(Range<usize>, Vec<Range<usize>>)>,
    words: String,
    pub losses: Vec<(Loss, String)>,
}

impl<'a> Survey<'a> {
    /// Nothing if the XML is malformed.
    pub fn of(xml: &'a str, formulas: &Names) -> Option<Self> {
        let xml = xml.trim_start_matches('\u{feff}');
        let (mut survey, mut reader) = (Self { xml, ..Self::default() }, Reader::from_str(xml));
        loop {
            let start = reader.buffer_position() as usize;
            let event = reader.read_event().ok()?;
            let end = reader.buffer_position() as usize;
            let source = xml.get(start..end)?;
            match event {
                Event::Start(_) => survey.start(source, start..end, formulas),
                Event::Empty(_) => {
                    survey.start(source, start..end, formulas);
                    survey.end(end..end);
                }
                Event::End(_) => survey.end(start..end),
                Event::Text(_) => survey.text(source),
                Event::GeneralRef(_) => survey.text(&quick_xml::escape::unescape(source).unwrap_or_default()),
                Event::Eof => return Some(survey),
                _ => {}
            }
        }
    }

    /// The XML with the content of each box after the paragraph that holds it, if there is a box.
    pub fn unboxed(&self) -> Option<String> {
        let (mut xml, mut at) = (String::new(), 0);
        for (range, new) in &self.edits {
            xml.push_str(self.xml.get(at..range.start)?);
            xml.extend(new.iter().map(|range| &self.xml[range.clone()]));
            at = range.end;
        }
        (at > 0).then(|| xml + &self.xml[at..])
    }

    fn start(&mut self, tag: &'a str, range: Range<usize>, formulas: &Names) {
        let name = tag.trim_start_matches('<').split([' ', '\t', '\r', '\n', '/', '>']).next().unwrap_or("");
        if let Some(loss) = loss(name, tag, formulas) {
            self.lose(loss);
        }
        let depth = self.open.len();
        match name {
            _ if PARAGRAPHS.contains(&name) && self.text_box.is_none() => {
                _ = self.paragraph.get_or_insert(depth)
            }
            _ if BOXES.contains(&name) && self.text_box.is_none() => {
                (self.text_box, self.box_has_picture) = (Some(depth), false);
            }
            "mc:Fallback" | "w:del" | "w:moveFrom" | "text:tracked-changes" | "office:annotation" => {
                self.unseen.get_or_insert(depth);
            }
            "wpg:wgp" | "wpc:wpc" | "v:group" | "draw:g" if self.group.is_none() => {
                (self.group, self.group_has_shapes) = (Some(depth), false);
            }
            "draw:image" => self.box_has_picture = true,
            _ => {}
        }
        // A lone shape is most often a rule or a border, but several make a diagram.
        let is_shape =
            matches!(name, "wps:wsp" | "v:line" | "v:oval" | "v:rect" | "draw:custom-shape" | "draw:line");
        if is_shape && self.group.is_some() && !std::mem::replace(&mut self.group_has_shapes, true) {
            self.lose(SHAPES);
        }
        self.open.push(Element { name, start: range.start, content: range.end });
    }

    fn end(&mut self, tag: Range<usize>) {
        let Some(element) = self.open.pop() else { return };
        let depth = self.open.len();
        let ends = |outermost: &mut Option<usize>| outermost.take_if(|own| *own == depth).is_some();
        if ends(&mut self.text_box) && !self.box_has_picture {
            self.edits.push((element.start..tag.end, Vec::new()));
            self.waiting.extend(self.unseen.is_none().then_some(element.content..tag.start));
        }
        ends(&mut self.group);
        ends(&mut self.unseen);
        // A box that is anchored to the page is in no paragraph.
        let is_on_page =
            self.paragraph.is_none() && self.open.last().is_some_and(|it| it.name == "office:text");
        if (ends(&mut self.paragraph) || is_on_page) && !self.waiting.is_empty() {
            self.edits.push((tag.end..tag.end, std::mem::take(&mut self.waiting)));
        }
        if PARAGRAPHS.contains(&element.name) && !self.words.ends_with(' ') {
            self.words.push(' ');
        }
    }

    fn text(&mut self, text: &str) {
        let is_words = |it: &Element| it.name == "w:t" || it.name.starts_with("text:");
        if self.unseen.is_none() && self.open.last().is_some_and(is_words) {
            self.words.extend(text.chars().map(|c| if c.is_whitespace() { ' ' } else { c }));
            let cut = self.words.floor_char_boundary(self.words.len().saturating_sub(CONTEXT));
            let word = if cut > 0 { self.words[cut..].find(' ').unwrap_or(0) } else { 0 };
            self.words.drain(..cut + word);
        }
    }

    fn lose(&mut self, loss: Loss) {
        if self.unseen.is_none() {
            self.losses.push((loss, self.words.clone()));
        }
    }
}

fn loss(name: &str, tag: &str, formulas: &Names) -> Option<Loss> {
    let is_formula = || {
        let path = tag.split_once("href=\"").and_then(|(_, rest)| rest.split_once('"'));
        path.is_none_or(|(path, _)| formulas.contains(path.trim_start_matches("./").trim_end_matches('/')))
    };
    match name {
        "w:commentReference" | "office:annotation" => Some(COMMENT),
        "c:chart" | "cx:chart" => Some(CHART),
        "dgm:relIds" => Some(SMART_ART),
        "v:textpath" if tag.contains("string=") => Some(WORD_ART),
        "o:OLEObject" | "w:objectEmbed" => Some(OBJECT),
        "draw:object-ole" => Some(OPEN_OBJECT),
        "draw:object" if !is_formula() => Some(OPEN_OBJECT),
        "a:blip" if tag.contains(":link=") && !tag.contains(":embed=") => Some(LINKED),
        "w:altChunk" => Some(CHUNK),
        _ => None,
    }
}
