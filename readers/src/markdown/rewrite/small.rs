//! Conventions that take a line or two each.

use rustc_hash::FxHashMap;

use super::line::Line;
use super::scan::{Kind, Scanner};
use crate::markdown::callout;

/// What the rules know of the lines around the one that they look at.
#[derive(Default)]
struct State<'a> {
    out: Vec<Line<'a>>,
    abbreviations: FxHashMap<String, String>,
    /// The last line that is not blank is a table's.
    in_table: bool,
    /// Where the last line that is not blank is in `out`.
    last: usize,
    /// The line that ends the literal text that is open, and what stands for that line.
    literal: Option<(&'static str, &'static str)>,
    /// What closes each open `///` block.
    blocks: Vec<&'static str>,
    /// The next line starts a caption.
    starts_caption: bool,
    /// How many lines of `%%` are still to come.
    comment_marks: usize,
    /// How many of LaTeX's environments are open as fences.
    environments: usize,
}

/// Gives the lines that replace one, if the rule is for it.
type Rule = fn(&Line, &mut State) -> Option<Vec<Line<'static>>>;

const RULES: [Rule; 10] = [
    tex_environment,
    liquid,
    obsidian_comment,
    kramdown_contents,
    abbreviation,
    slash_block,
    table_caption,
    comment_as_term,
    markdown_in_html,
    critic_block,
];

pub fn apply<'a>(lines: Vec<Line<'a>>, abbreviations: &mut FxHashMap<String, String>) -> Vec<Line<'a>> {
    let comment_marks = lines.iter().filter(|line| line.split().1 == "%%").count();
    let (mut scanner, mut state) = (Scanner::default(), State { comment_marks, ..State::default() });
    for line in lines {
        let content = line.split().1;
        state.comment_marks -= usize::from(content == "%%");
        if let Some((end, closing)) = state.literal {
            if content == end || liquid_tag(content) == Some(end) {
                state.literal = None;
                state.out.extend(line.replaced([closing]));
            } else if end != "%%" {
                state.out.push(line);
            }
            continue;
        }
        let is_text = scanner.kind(&line) == Kind::Text;
        let replaced = RULES.iter().filter(|_| is_text).find_map(|rule| rule(&line, &mut state));
        if !content.is_empty() {
            let is_rule = content.contains('|')
                && content.contains('-')
                && content.bytes().all(|it| b"|-:+ ".contains(&it));
            state.in_table =
                is_text && (is_rule || content == "</table>" || (state.in_table && content.contains('|')));
            state.last = state.out.len();
        }
        match replaced {
            Some(lines) => state.out.extend(lines),
            None => state.out.push(line),
        }
    }
    *abbreviations = state.abbreviations;
    state.out
}

/// What is inside `{% … %}` or Hugo's `{{< … >}}`.
fn liquid_tag(content: &str) -> Option<&str> {
    let hugo = || content.strip_prefix("{{<")?.strip_suffix(">}}");
    let inside = content.strip_prefix("{%").and_then(|rest| rest.strip_suffix("%}")).or_else(hugo)?;
    Some(inside.trim_matches(['-', ' ']))
}

/// The tags that need no site to have a meaning.
fn liquid(line: &Line, state: &mut State) -> Option<Vec<Line<'static>>> {
    const FENCE: &str = "~~~~~~~~";
    let content = line.split().1;
    let mut words = liquid_tag(content)?.split(' ');
    match words.next()? {
        "highlight" => {
            state.literal =
                Some((if content.starts_with("{%") { "endhighlight" } else { "/highlight" }, FENCE));
            Some(line.replaced([format!("{FENCE}{}", words.next().unwrap_or(""))]))
        }
        "raw" | "endraw" => Some(Vec::new()),
        "pagebreak" => Some(line.replaced(["", "\\newpage", ""])),
        _ => None,
    }
}

/// LaTeX's environments that Reglet has under the same name.
const ENVIRONMENTS: [&str; 7] =
    ["center", "flushleft", "flushright", "quote", "quotation", "verse", "abstract"];

/// Whether the line starts one of LaTeX's environments for text.
pub fn starts_tex(content: &str) -> bool {
    let others =
        ["figure", "table", "tabular", "itemize", "enumerate", "minipage", "tikzpicture", "landscape"];
    let name = content.strip_prefix("\\begin{").and_then(|rest| rest.split(['}', '*']).next());
    name.is_some_and(|name| ENVIRONMENTS.contains(&name) || others.contains(&name))
}

fn tex_environment(line: &Line, state: &mut State) -> Option<Vec<Line<'static>>> {
    let (command, name) = line.split().1.strip_prefix('\\')?.strip_suffix('}')?.split_once('{')?;
    state.environments = match command {
        _ if !ENVIRONMENTS.contains(&name) => return None,
        "begin" => state.environments + 1,
        "end" => state.environments.checked_sub(1)?,
        _ => return None,
    };
    Some(line.replaced([format!("::: {}", if command == "begin" { name } else { "" })]))
}

fn obsidian_comment(line: &Line, state: &mut State) -> Option<Vec<Line<'static>>> {
    (line.split().1 == "%%" && state.comment_marks > 0).then(|| {
        state.literal = Some(("%%", ""));
        Vec::new()
    })
}

/// `{:toc}` replaces the list item before it.
fn kramdown_contents(line: &Line, state: &mut State) -> Option<Vec<Line<'static>>> {
    let content = line.split().1;
    (content.starts_with("{:") && content[2..].trim_matches([' ', '}']) == "toc").then(|| {
        state.out.pop_if(|item| !item.split().0.trim().is_empty());
        line.replaced(["", "[TOC]", ""])
    })
}

/// `*[HTML]: Hyper Text Markup Language`
fn abbreviation(line: &Line, state: &mut State) -> Option<Vec<Line<'static>>> {
    let (short, long) = line.split().1.strip_prefix("*[")?.split_once("]:")?;
    // Each use gets a copy of the expansion.
    (!short.contains(['[', ']']) && long.len() < 200).then(|| {
        state.abbreviations.insert(short.into(), long.trim().into());
        line.replaced([""])
    })
}

/// PyMdown's `/// note | Title`, `/// tab | Label` and `/// caption`, each up to a line of `///`.
fn slash_block(line: &Line, state: &mut State) -> Option<Vec<Line<'static>>> {
    let content = line.split().1;
    let Some(head) = content.strip_prefix("///").map(|rest| rest.trim_start_matches('/').trim()) else {
        let starts = !content.is_empty() && std::mem::take(&mut state.starts_caption);
        return starts.then(|| line.replaced([format!("<span class=\"caption\">{content}")]));
    };
    let (kind, title) = head.split_once('|').map_or((head, ""), |(kind, title)| (kind.trim(), title.trim()));
    if kind.is_empty() {
        state.starts_caption = false;
        return Some(line.replaced([state.blocks.pop()?]));
    }
    if matches!(kind, "caption" | "figure-caption" | "table-caption") {
        state.blocks.push("");
        state.starts_caption = true;
        return Some(line.replaced([""]));
    }
    let name = callout::environment(kind)?;
    state.blocks.push(":::");
    let title =
        if title.is_empty() { callout::default_title(kind).unwrap_or_default() } else { title.into() };
    Some(line.replaced([format!("::: {name} {title}")]))
}

/// Pandoc's `: Caption` under a table, where the parser would see a row or a definition.
fn table_caption(line: &Line, state: &mut State) -> Option<Vec<Line<'static>>> {
    let text = line.text.trim_start_matches([' ', '>']);
    let caption = text.strip_prefix(": ").or_else(|| text.strip_prefix("Table:"))?;
    let margin = &line.text[..line.text.len() - text.len()];
    (!caption.contains(" | ") && (state.in_table || caption.contains("{#tbl")))
        .then(|| vec![line.with(margin), line.with(format!("{margin}Table: {caption}"))])
}

/// A definition whose term is a comment, which a site's hook fills in.
fn comment_as_term(line: &Line, state: &mut State) -> Option<Vec<Line<'static>>> {
    let term = state.out.get_mut(state.last).filter(|_| line.text.starts_with(":   "))?;
    if term.text.starts_with("<!--") && term.text.ends_with("-->") {
        term.text = format!("<span></span>{}", term.text).into();
    }
    None
}

/// Whether this is a start tag with Python-Markdown's attribute `markdown`.
pub fn holds_markdown(content: &str) -> bool {
    content.starts_with('<')
        && content.trim_end().ends_with('>')
        && content.matches('<').count() == 1
        && [" markdown>", " markdown=", " markdown "].iter().any(|it| content.contains(it))
}

/// CommonMark reads Markdown in an element only after a blank line.
fn markdown_in_html(line: &Line, _: &mut State) -> Option<Vec<Line<'static>>> {
    holds_markdown(line.split().1).then(|| line.replaced([line.split().1, ""]))
}

/// CriticMarkup's highlight around whole blocks.
fn critic_block(line: &Line, _: &mut State) -> Option<Vec<Line<'static>>> {
    let tag = match line.split().1 {
        "{==" => "<mark>",
        "==}" => "</mark>",
        _ => return None,
    };
    Some(line.replaced([tag, ""]))
}
