//! Tags that a generator expands: mdBook's `<Listing>`, and the tabs, admonitions and imports of MDX.

use reglet_model::locale;

use super::line::{Line, dedent, indent};
use super::scan::{Kind, Scanner};
use crate::markdown::callout;
use crate::markdown::dialect::Dialect;

/// The most lines that one tag or one import takes.
const LONGEST: usize = 30;

/// Whether the text starts with a tag such as `<Tabs>`, whose name HTML would not have.
pub fn is_component(content: &str) -> bool {
    matches!(content.as_bytes(), [b'<', b'A'..=b'Z', b'a'..=b'z', ..])
}

struct Tag<'a> {
    name: &'a str,
    attributes: Vec<(&'a str, &'a str)>,
    /// What follows it on its line.
    rest: &'a str,
}

impl<'a> Tag<'a> {
    fn parse(text: &'a str) -> Option<Self> {
        let (name, mut rest) = text[1..].split_at(text[1..].find([' ', '>', '/'])?);
        let mut attributes = Vec::new();
        loop {
            rest = rest.trim_start();
            if let Some(rest) = rest.strip_prefix('>') {
                return Some(Self { name, attributes, rest });
            }
            let (key, after) = rest.split_at(rest.find([' ', '=', '>']).filter(|&end| end > 0)?);
            rest = after;
            if let Some(value) = after.strip_prefix('=') {
                let (value, after) = match value.chars().next()? {
                    quote @ ('"' | '\'') => value[1..].split_once(quote)?,
                    '{' => value.split_at(after_braces(value)?),
                    _ => value.split_at(value.find([' ', '>'])?),
                };
                attributes.push((key, value));
                rest = after;
            }
        }
    }

    fn get(&self, key: &str) -> Option<&'a str> {
        self.attributes.iter().find(|(own, _)| *own == key).map(|&(_, value)| value)
    }

    /// The lines in place of the tag, and those in place of its end tag.
    fn fences(&self, lang: &str) -> Option<(Vec<String>, Vec<String>)> {
        let around = |opening: String| Some((vec![opening], vec![":::".into()]));
        match self.name {
            "Tabs" => Some((vec![String::new()], vec![String::new()])),
            "TabItem" => around(format!("::: details {}", self.get("label").or(self.get("value"))?)),
            "Admonition" => {
                let name = self.get("type").and_then(callout::environment).unwrap_or("note");
                around(format!("::: {name} {}", self.get("title").unwrap_or("")))
            }
            "Listing" => Some(self.listing(lang)),
            _ => None,
        }
    }

    fn listing(&self, lang: &str) -> (Vec<String>, Vec<String>) {
        let (mut start, mut end) = (vec![String::new()], vec![String::new()]);
        let (number, caption) = (self.get("number").unwrap_or("").replace('"', ""), self.get("caption"));
        let is_figure = caption.is_some() || !number.is_empty();
        if is_figure {
            let name = locale::word(&locale::normalize(lang).unwrap_or_default(), "listing").unwrap_or("");
            let id = if number.is_empty() { String::new() } else { format!("id=\"listing-{number}\"") };
            start.push(format!(
                "::: figure {{{id} placement=here label.name=\"{name}\" label.number=\"{number}\"}}"
            ));
        }
        if let Some(file) = self.get("file-name") {
            start.push(format!("::: details `{file}`"));
            end.extend([":::".into(), String::new()]);
        }
        if is_figure {
            end.extend([
                format!("<figcaption>\n\n{}\n\n</figcaption>\n", caption.unwrap_or("")),
                ":::".into(),
            ]);
        }
        (start, end.iter().flat_map(|lines| lines.split('\n')).map(String::from).collect())
    }
}

/// The length of the JavaScript in braces that `text` starts with.
fn after_braces(text: &str) -> Option<usize> {
    let mut depth = 0;
    let closes = |byte| {
        depth += i64::from(byte == b'{') - i64::from(byte == b'}');
        depth == 0
    };
    text.bytes().position(closes).map(|at| at + 1)
}

struct Open {
    end_tag: String,
    end: Vec<String>,
    /// The indentation that it has among Markdown.
    column: usize,
    /// How much more its content has, which means nothing.
    extra: Option<usize>,
}

pub fn as_fences<'a>(lines: Vec<Line<'a>>, dialect: &mut Dialect, lang: &str) -> Vec<Line<'a>> {
    let (mut scanner, mut out, mut open) = (Scanner::default(), Vec::new(), Vec::<Open>::new());
    let mut lines = std::collections::VecDeque::from(lines);
    while let Some(mut line) = lines.pop_front() {
        if let Some(inner) = open.last_mut().filter(|_| !line.is_blank()) {
            let spare = indent(&line.text).saturating_sub(inner.column);
            let is_tag = is_component(line.split().1) || line.split().1 == inner.end_tag;
            let extra = if is_tag { spare } else { *inner.extra.get_or_insert(spare) };
            line.origin.shift += extra.min(spare);
            line = line.with(dedent(&line.text, extra.min(spare)));
        }
        if scanner.kind(&line) != Kind::Text {
            out.push(line);
            continue;
        }
        let content = line.split().1;
        if let Some(inner) = open.pop_if(|inner| content.ends_with(&inner.end_tag) && !is_component(content))
        {
            let before = &content[..content.len() - inner.end_tag.len()];
            out.extend(line.replaced([before].into_iter().chain(inner.end.iter().map(String::as_str))));
        } else if let Some(count) = import(&line, &lines, dialect) {
            lines.drain(..count);
        } else if let Some((start, inner, count)) = start(&line, &lines, lang) {
            lines.drain(..count);
            out.extend(line.replaced(start));
            open.extend(inner);
        } else {
            out.push(line);
        }
    }
    out
}

type Lines<'a> = std::collections::VecDeque<Line<'a>>;

/// The lines for the component that starts here, its state if it stays open, and the further lines of its tag.
fn start(line: &Line, next: &Lines, lang: &str) -> Option<(Vec<String>, Option<Open>, usize)> {
    let mut text = Some(line.split().1).filter(|content| is_component(content))?.to_owned();
    let mut count = 0;
    while Tag::parse(&text).is_none() {
        let more = next.get(count).filter(|more| count < LONGEST && !is_component(more.split().1))?;
        text.extend([" ", more.split().1]);
        count += 1;
    }
    let tag = Tag::parse(&text)?;
    if tag.name == "TOCInline" {
        return Some((vec![String::new(), "[TOC]".into(), String::new()], None, count));
    }
    let (mut start, end) = tag.fences(lang)?;
    let end_tag = format!("</{}>", tag.name);
    if let Some(content) = tag.rest.strip_suffix(&end_tag) {
        start.extend([content.to_owned()].into_iter().chain(end));
        return Some((start, None, count));
    }
    start.push(tag.rest.into());
    Some((start, Some(Open { end_tag, end, column: indent(&line.text), extra: None }), count))
}

/// The number of further lines of the `import` or `export` statement that starts here.
fn import(line: &Line, next: &Lines, dialect: &mut Dialect) -> Option<usize> {
    let names_module = |text: &str| {
        text.trim_end().trim_end_matches(';').ends_with(['"', '\''])
            && [" from '", " from \"", "import '", "import \""].iter().any(|it| text.contains(it))
    };
    let is_import = line.text.starts_with("import ");
    if is_import && names_module(&line.text) {
        dialect.mdx = true;
        return Some(0);
    }
    let is_export =
        ["export const ", "export function ", "export default "].iter().any(|it| line.text.starts_with(it));
    (dialect.mdx && (is_export || line.text.starts_with("import {")))
        .then(|| next.iter().take_while(|line| !line.is_blank()).count())
}
