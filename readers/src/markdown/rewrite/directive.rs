//! What each of MyST's directives is in the Markdown that the reader knows.

use crate::markdown::callout;

#[derive(Clone, Copy, PartialEq)]
pub enum Body {
    Markdown,
    Literal,
    Unseen,
}

pub struct Directive<'a> {
    pub marks: &'a str,
    pub name: &'a str,
    pub argument: &'a str,
    pub options: Vec<(String, String)>,
}

/// The lines in place of a directive's first and last.
pub struct Setting {
    pub start: Vec<String>,
    pub end: Vec<String>,
    pub body: Body,
    /// The syntax that only Sphinx can expand, and what becomes of it.
    pub warning: Option<(&'static str, &'static str)>,
}

type Rule = fn(&Directive) -> Option<Setting>;

const RULES: [(&str, Rule); 14] = [
    ("note tip hint important warning attention caution danger error seealso todo", admonition),
    ("admonition dropdown toggle tab tab-item topic sidebar margin card grid-item-card", titled),
    ("prf:theorem prf:lemma prf:corollary prf:proposition prf:definition prf:example prf:remark", titled),
    ("prf:proof epigraph pull-quote highlights table", titled),
    ("versionadded versionchanged versionremoved deprecated", version),
    ("tab-set grid grid-item container div glossary", |_| Some(blocks([""], [""]))),
    ("rubric centered", |it| Some(blocks(["", &format!("**{}**", it.argument), ""], [""]))),
    ("code-block code sourcecode code-cell", code),
    ("math", |it| Some(it.literal(&format!("math {}", it.attributes(&[])), [it.argument]))),
    ("raw", |it| Some(it.literal(&format!("{{={}}}", it.argument), []))),
    ("figure image", picture),
    ("include literalinclude", include),
    ("contents", |_| Some(unseen(["", "[TOC]", ""]))),
    ("toctree index meta highlight currentmodule module tabularcolumns", setting_only),
];

/// The id for a label, in which Sphinx minds neither case nor spaces.
pub fn label_id(label: &str) -> String {
    label.split_whitespace().collect::<Vec<_>>().join("-").to_lowercase()
}

fn rule(name: &str) -> Option<Rule> {
    RULES.iter().find(|(names, _)| names.split(' ').any(|own| own == name)).map(|&(_, rule)| rule)
}

pub fn is_known(name: &str) -> bool {
    rule(name).is_some()
}

fn blocks<'a>(start: impl IntoIterator<Item = &'a str>, end: impl IntoIterator<Item = &'a str>) -> Setting {
    let (start, end) = (start.into_iter().map(String::from), end.into_iter().map(String::from));
    Setting { start: start.collect(), end: end.collect(), body: Body::Markdown, warning: None }
}

fn unseen<'a>(lines: impl IntoIterator<Item = &'a str>) -> Setting {
    Setting { body: Body::Unseen, ..blocks(lines, []) }
}

impl Directive<'_> {
    pub fn setting(&self) -> Setting {
        rule(self.name).and_then(|rule| rule(self)).unwrap_or_else(|| self.as_typed())
    }

    fn as_typed(&self) -> Setting {
        if self.name == "mermaid" && self.argument.is_empty() && self.get("caption").is_none() {
            return self.literal("mermaid", []);
        }
        let options = self.options.iter().map(|(key, value)| format!(":{key}: {value}"));
        let head: Vec<_> =
            [format!("{{{}}} {}", self.name, self.argument)].into_iter().chain(options).collect();
        let mut setting = self.literal("", head.iter().map(|line| line.trim_end()));
        // Authors choose colons for content that is Markdown.
        if self.marks.starts_with(':') || self.name == "list-table" {
            setting.start.append(&mut setting.end);
            (setting.body, setting.end) = (Body::Markdown, vec![String::new()]);
        }
        Setting { warning: Some(("a directive of MyST", "set as typed")), ..setting }
    }

    fn get(&self, key: &str) -> Option<&str> {
        self.options.iter().find(|(own, _)| own == key).map(|(_, value)| value.trim())
    }

    /// Its id, and each of these options under another key, in braces.
    fn attributes(&self, keys: &[(&str, &str)]) -> String {
        let id = self.get("name").or(self.get("label")).map(|label| format!("#{}", label_id(label)));
        let pair =
            |(own, key): &(&str, &str)| Some(format!("{key}=\"{}\"", self.get(own)?.replace('"', "'")));
        let all: Vec<_> = id.into_iter().chain(keys.iter().filter_map(pair)).collect();
        if all.is_empty() { String::new() } else { format!("{{{}}}", all.join(" ")) }
    }

    fn fence(&self, environment: &str, title: &str) -> String {
        let title = if title.is_empty() { String::new() } else { format!("[{title}]") };
        format!("::: {environment} {title} {}", self.attributes(&[]))
    }

    fn literal<'a>(&self, info: &str, first: impl IntoIterator<Item = &'a str>) -> Setting {
        // Unlike backticks, tildes allow any caption after them.
        let marks = "~".repeat(self.marks.len() + 8);
        let mut setting = blocks([format!("{marks}{info}").as_str()], [marks.as_str()]);
        setting.start.extend(first.into_iter().filter(|line| !line.is_empty()).map(String::from));
        Setting { body: Body::Literal, ..setting }
    }
}

/// The argument is the start of the text.
fn admonition(it: &Directive) -> Option<Setting> {
    let title = if it.name == "seealso" { Some("See also".into()) } else { callout::default_title(it.name) };
    let fence = it.fence(callout::environment(it.name)?, &title.unwrap_or_default());
    Some(blocks([fence.as_str(), it.argument], [":::"]))
}

fn titled(it: &Directive) -> Option<Setting> {
    let of_class = || it.get("class")?.split(' ').find_map(callout::environment);
    let environment = match it.name {
        "admonition" => of_class().unwrap_or("note"),
        "dropdown" | "toggle" | "tab" | "tab-item" => "details",
        "epigraph" | "pull-quote" | "highlights" => "quote",
        "table" => "table",
        name => name.strip_prefix("prf:").unwrap_or("aside"),
    };
    Some(blocks([it.fence(environment, it.argument).as_str()], [":::"]))
}

fn version(it: &Directive) -> Option<Setting> {
    let words = match it.name {
        "versionadded" => "Added in",
        "versionchanged" => "Changed in",
        "versionremoved" => "Removed in",
        _ => "Deprecated since",
    };
    let (number, text) = it.argument.split_once(' ').unwrap_or((it.argument, ""));
    Some(blocks(["", &format!("*{words} version {number}.* {text}")], [""]))
}

fn code(it: &Directive) -> Option<Setting> {
    let setting = it.literal(&format!("{} {}", it.argument, it.attributes(&[("caption", "lst-cap")])), []);
    let warning = (it.name == "code-cell").then_some(("a code cell of MyST", "set without its output"));
    Some(Setting { warning, ..setting })
}

fn picture(it: &Directive) -> Option<Setting> {
    let sizes = it.options.iter().filter(|(key, _)| matches!(key.as_str(), "alt" | "width" | "height"));
    let own = Directive { options: sizes.cloned().collect(), ..*it };
    let keys = [("alt", "alt"), ("width", "width"), ("height", "height")];
    if it.name == "image" {
        return Some(blocks(["", &format!("![](<{}>){}", it.argument, it.attributes(&keys)), ""], [""]));
    }
    let image = format!("![](<{}>){}", it.argument, own.attributes(&keys));
    let fence = it.fence("figure", "");
    Some(blocks([fence.as_str(), &image, "", "<figcaption>", ""], ["", "</figcaption>", "", ":::"]))
}

/// Nothing if an option chooses a part of the file.
fn include(it: &Directive) -> Option<Setting> {
    let harmless = "language caption name linenos emphasize-lines relative-images relative-docs";
    if !it.options.iter().all(|(key, _)| harmless.split(' ').any(|own| own == key)) {
        return None;
    }
    let line = format!("{{{{< {} {} >}}}}", it.name, it.argument);
    if it.name == "include" {
        return Some(unseen(["", &line, ""]));
    }
    let info = format!("{} {}", it.get("language").unwrap_or(""), it.attributes(&[("caption", "lst-cap")]));
    Some(Setting { body: Body::Unseen, ..it.literal(&info, [line.as_str()]) })
}

/// These print nothing, but for a tree of pages that is not hidden.
fn setting_only(it: &Directive) -> Option<Setting> {
    (it.name != "toctree" || it.get("hidden").is_some()).then(|| unseen([""]))
}
