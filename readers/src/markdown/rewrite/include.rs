//! Included files: mdBook's `{{#include}}`, Quarto's `{{< include >}}` and MkDocs' `--8<--`.

use std::ops::Range;
use std::rc::Rc;

use reglet_model::Diagnostic;

use super::line::Line;
use super::rebase;
use super::scan::{Kind, Scanner};
use crate::ReadOptions;
use crate::build::Builder;
use crate::markdown::dialect::Dialect;

/// As in mdBook. It also ends a file that includes itself.
const DEEPEST: usize = 10;
/// What a file costs of the budget at least, so that the number of files read is bounded too.
const LEAST_COST: u64 = 4096;

/// What MyST's `{literalinclude}` has become.
const LITERAL: &str = "{{< literalinclude ";

struct Directive<'a> {
    range: Range<usize>,
    path: &'a str,
    /// An anchor's name, or line numbers.
    part: &'a str,
}

/// A line that is yet to be looked at, with the folder and the depth of the file that it is from.
struct Waiting<'a>(Line<'a>, Rc<str>, usize);

pub fn expand<'a>(
    lines: Vec<Line<'a>>,
    dialect: Dialect,
    options: &ReadOptions,
    budget: &mut u64,
    builder: &mut Builder,
) -> Vec<Line<'a>> {
    let (mut out, mut scanner, own) = (Vec::new(), Scanner::default(), Rc::<str>::from(""));
    let mut waiting: Vec<_> = lines.into_iter().rev().map(|line| Waiting(line, own.clone(), 0)).collect();
    while let Some(Waiting(line, folder, depth)) = waiting.pop().filter(|_| !builder.halted()) {
        // Outside a book, a directive in code may be an example of one, and stays if it names no file.
        let is_code = scanner.kind(&line) != Kind::Text;
        let may_be_example = is_code && !dialect.mdbook && !line.text.contains(LITERAL);
        let Some(Directive { range, path, part }) = mdbook(&line.text).or_else(|| whole_line(&line)) else {
            out.push(if dialect.mdbook && line.text.contains("{{#") { unescaped(&line) } else { line });
            continue;
        };
        builder.here = line.location(&builder.here);
        let path = format!("{folder}{path}");
        let text = match depth < DEEPEST {
            true => read(&path, options, budget, builder).and_then(|text| select(&text, part)),
            false => Err(format!("files include one another more than {DEEPEST} deep")),
        };
        match text {
            Ok(mut text) => {
                let folder: Rc<str> = path[..path.rfind('/').map_or(0, |at| at + 1)].into();
                if !is_code && !folder.is_empty() {
                    rebase::pictures(&mut text, &folder, options);
                }
                let (before, after) = (&line.text[..range.start], &line.text[range.end..]);
                let text = format!("{before}{}{after}", text.join(&format!("\n{}", line.margin())));
                spend(text.len() as u64, options, budget, builder);
                builder.halt_if_past(options.meter.spend_on(text.as_bytes()));
                waiting.extend(text.rsplit('\n').map(|it| Waiting(line.with(it), folder.clone(), depth + 1)));
            }
            Err(cause) => {
                if !may_be_example {
                    let help = "check the path, and give `--root` a folder that holds the file";
                    builder.warn("missing-include", format!("`{path}` is not included: {cause}"), help);
                }
                out.push(line);
            }
        }
    }
    out
}

fn spend(bytes: u64, options: &ReadOptions, budget: &mut u64, builder: &mut Builder) {
    if bytes > *budget && !builder.halted() {
        builder.halt(Diagnostic::limit(&builder.here, "input-bytes", options.limits.input_bytes));
    }
    *budget = budget.saturating_sub(bytes);
}

fn read(
    path: &str,
    options: &ReadOptions,
    budget: &mut u64,
    builder: &mut Builder,
) -> Result<String, String> {
    let bytes = options.files.read(path, options.name.as_deref(), options.limits.input_bytes)?;
    spend(
        (bytes.len() as u64).max(LEAST_COST.min(options.limits.input_bytes / 64)),
        options,
        budget,
        builder,
    );
    options.meter.earn_for(&bytes);
    let text = String::from_utf8(bytes).map_err(|_| "it is not UTF-8 text")?;
    Ok(text.trim_start_matches('\u{feff}').replace('\0', " "))
}

fn mdbook(text: &str) -> Option<Directive<'_>> {
    let start = text.find("{{").filter(|&at| !text[..at].ends_with('\\'))?;
    let (inside, _) = text[start + 2..].split_once("}}")?;
    let (name, target) = inside.trim().split_once(' ')?;
    let target = match name {
        "#include" | "#rustdoc_include" => target.trim(),
        "#playground" => target.split_whitespace().next()?,
        _ => return None,
    };
    let (path, part) = target.split_once(':').unwrap_or((target, ""));
    Some(Directive { range: start..start + inside.len() + 4, path, part })
}

fn whole_line<'a>(line: &'a Line) -> Option<Directive<'a>> {
    let (marks, content) = line.split();
    let quarto =
        || content.strip_prefix("{{< include ").or(content.strip_prefix(LITERAL))?.strip_suffix(">}}");
    let target = content.strip_prefix("--8<-- ").or_else(quarto)?.trim().trim_matches(['"', '\'']);
    let (path, part) = target.split_once(':').filter(|_| !target.contains("://")).unwrap_or((target, ""));
    Some(Directive { range: marks.len()..line.text.len(), path, part })
}

/// `\{{#include}}` prints the directive, and `{{#title}}` only names a browser's tab.
fn unescaped(line: &Line) -> Line<'static> {
    let is_title = line.text.starts_with("{{#title ") && line.text.trim_end().ends_with("}}");
    line.with(if is_title { String::new() } else { line.text.replace("\\{{#", "{{#") })
}

/// The name of the part that a line starts, or else ends, as mdBook and MkDocs mark them.
fn marker(line: &str) -> Option<(&str, bool)> {
    let marks = [("ANCHOR:", true), ("ANCHOR_END:", false), ("8<-- [start:", true), ("8<-- [end:", false)];
    marks.into_iter().find_map(|(mark, starts)| {
        let rest = line.split_once(mark)?.1.trim_start();
        Some((rest.split(|c: char| !c.is_alphanumeric() && c != '_' && c != '-').next()?, starts))
    })
}

/// The lines that `part` names: all, `2`, `2:`, `:9`, `2:9` or an anchor.
fn select(text: &str, part: &str) -> Result<Vec<String>, String> {
    let lines: Vec<&str> = text.lines().collect();
    let range = if part.bytes().all(|byte| byte.is_ascii_digit() || byte == b':') {
        let (first, last) = part.split_once(':').unwrap_or((part, part));
        first.parse().unwrap_or(1_usize).saturating_sub(1)
            ..last.parse().unwrap_or(usize::MAX).min(lines.len())
    } else {
        let start = lines.iter().position(|line| marker(line) == Some((part, true)));
        let start = start.ok_or_else(|| format!("it has no anchor `{part}`"))?;
        let length = lines[start..].iter().position(|line| marker(line) == Some((part, false)));
        start..length.map_or(lines.len(), |length| start + length)
    };
    let chosen = lines.get(range).filter(|chosen| !chosen.is_empty() || part.is_empty());
    let chosen = chosen.ok_or_else(|| format!("it has no lines `{part}`"))?;
    Ok(chosen.iter().filter(|line| marker(line).is_none()).map(|&line| line.into()).collect())
}
