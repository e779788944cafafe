//! Runs the cases in `fixtures/latex/`, whose README gives their form.

use reglet::{Options, Style};
use reglet_audit::inspect::{Glyph, Kid, Line};

use super::read;
use crate::support::{Built, ENGINE, json, markdown, prose};

const MARGIN: f64 = 40.0;

/// What came of a case: a PDF with its trace, or the codes of its errors.
type Outcome = Result<(Built, String), String>;

/// Replaces `<<a 3>>` by three lines, `a1` to `a3`, and `<<7 90>>` by 90 words of prose from seed 7.
fn expand(source: &str, is_json: bool) -> String {
    let Some((before, rest)) = source.split_once("<<") else { return source.into() };
    let (call, after) = rest.split_once(">>").unwrap();
    let (name, count) = call.split_once(' ').map(|(name, count)| (name, count.parse().unwrap())).unwrap();
    let lines: Vec<String> = (1..=count).map(|line| format!("{name}{line}")).collect();
    let paragraph =
        || format!(r#"{{"type":"paragraph","content":["{}"]}}"#, lines.join(r#"",{"type":"line-break"},""#));
    let own = match name.parse() {
        Ok(seed) => prose(seed, count),
        _ if is_json && before.ends_with(':') => format!("[{}]", paragraph()),
        _ if is_json => paragraph(),
        _ => lines.join("\\\n"),
    };
    format!("{before}{own}{}", expand(after, is_json))
}

fn build(case: &str, builder: &str) -> Outcome {
    let (source, style) = case.split_once("-- style\n").unwrap_or((case, ""));
    let is_json = source.starts_with("[{") || source.starts_with("[<<");
    let source = expand(source, is_json);
    let document =
        if is_json { json(serde_json::from_str(&source).expect(&source)) } else { markdown(&source) };
    // A key of the case's that starts with `galley.` goes in the table that the style has already.
    let (galley, style) = style.strip_prefix("galley.").map_or(("", style), |key| (key, ""));
    let base = read("fixtures/latex/style.toml").replace("first-fit", builder);
    let style = base.replace("# CASE", style).replace("# GALLEY", galley);
    let options = Options::new().style(Style::from_toml(style, "style.toml").unwrap()).trace(true);
    let codes =
        |error: reglet::Error| error.diagnostics().iter().map(|it| it.code).collect::<Vec<_>>().join(" ");
    let mut output = ENGINE.build(&document, &options).map_err(codes)?;
    let trace = output.trace.take().unwrap();
    Ok((output.into(), trace))
}

fn lines(built: &Built) -> Vec<(usize, Line)> {
    (0..built.pages.len())
        .flat_map(|page| built.lines(page).into_iter().map(move |line| (page, line)))
        .collect()
}

/// The first glyph of a word.
fn glyph<'a>(built: &'a Built, word: &str) -> Option<&'a Glyph> {
    let spells =
        |glyphs: &&[Glyph]| glyphs.iter().map(|glyph| glyph.text.as_str()).collect::<String>() == word;
    built.pages.iter().find_map(|page| page.glyphs.windows(word.chars().count()).find(spells)?.first())
}

fn link_page(built: &Built) -> Option<usize> {
    built.tree.walk().flat_map(|element| &element.kids).find_map(|kid| match kid {
        Kid::Annotation { target_page, .. } => Some((*target_page)? + 1),
        _ => None,
    })
}

fn observe(outcome: &Outcome, query: &str) -> Option<String> {
    let (built, trace) = match outcome {
        Ok(both) => both,
        Err(codes) => return (query == "errors").then(|| codes.clone()),
    };
    let all = lines(built);
    let line = |word: &str| all.iter().find(|(_, line)| line.text.contains(word));
    Some(match query.split(' ').collect::<Vec<_>>()[..] {
        ["left", word] => (line(word)?.1.left - MARGIN).to_string(),
        ["right", word] => (line(word)?.1.right - MARGIN).to_string(),
        ["line", word] => {
            line(word)?.1.text.split_whitespace().collect::<Vec<_>>().join(" ").replace('\u{ad}', "-")
        }
        ["page", word] => (line(word)?.0 + 1).to_string(),
        ["x", word] => (glyph(built, word)?.x - MARGIN).to_string(),
        ["gap", upper, lower] => (glyph(built, lower)?.y - glyph(built, upper)?.y).to_string(),
        ["size", word] => glyph(built, word)?.size.to_string(),
        ["color", word] => format!("{:?}", glyph(built, word)?.color),
        ["lines"] => all.len().to_string(),
        ["hyphens"] => {
            all.iter().filter(|(_, line)| line.text.ends_with(['\u{ad}', '-'])).count().to_string()
        }
        ["breaks"] => all.iter().map(|(_, line)| line.text.as_str()).collect::<Vec<_>>().join("|"),
        ["link-page"] => link_page(built)?.to_string(),
        ["paint"] => paint(built),
        ["tree"] => built.tree.shape(),
        ["outline"] => built.tree.outline(),
        ["text"] => built.tree.reading_text().replace('\n', "|").replace('\u{a0}', "_"),
        ["warnings"] => built.codes().join(" "),
        ["errors"] => String::new(),
        ["trace"] => trace.clone(),
        _ => panic!("unknown query {query:?}"),
    })
}

/// The fill colours and the left edges and widths of the rectangles on the first page.
fn paint(built: &Built) -> String {
    let file = lopdf::Document::load_mem(&built.pdf).unwrap();
    let content = file.get_and_decode_page_content(file.page_iter().next().unwrap()).unwrap();
    let describe = |operation: &lopdf::content::Operation| {
        let number = |index: usize| f64::from(operation.operands[index].as_float().unwrap());
        match operation.operator.as_str() {
            "rg" | "sc" | "scn" if operation.operands.len() == 3 => {
                Some(format!("rgb({} {} {})", number(0), number(1), number(2)))
            }
            "re" => Some(format!("box({:.0} {:.0})", number(0) - MARGIN + 0.01, number(2))),
            _ => None,
        }
    };
    content.operations.iter().filter_map(describe).collect::<Vec<_>>().join(" ")
}

/// Says how an expectation fails, if it does.
fn failure(expectation: &str, outcome: &Outcome) -> Option<String> {
    let at = [" = ", " ~ ", " < ", " > "]
        .iter()
        .filter_map(|sign| expectation.find(sign))
        .min()
        .expect(expectation);
    let (query, sign, wanted) = (&expectation[..at], &expectation[at + 1..at + 2], &expectation[at + 3..]);
    let found = observe(outcome, query);
    let holds = found.as_deref().is_some_and(|found| {
        let number = |text: &str| text.parse::<f64>().ok();
        match (sign, number(found).zip(number(wanted))) {
            ("=", _) if wanted == "none" => found.is_empty(),
            ("=", Some((found, wanted))) => (found - wanted).abs() < 0.1,
            ("<", Some((found, wanted))) => found < wanted,
            (">", Some((found, wanted))) => found > wanted,
            ("~", _) => found.contains(wanted),
            _ => found == wanted,
        }
    });
    (!holds).then(|| format!("{expectation}, but found {found:?}"))
}

fn run(file: &str, builder: &str) {
    let (text, mut failures) = (format!("\n{}", read(&format!("fixtures/latex/{file}.txt"))), Vec::new());
    for case in text.split("\n== ").skip(1) {
        let (name, rest) = case.split_once('\n').unwrap();
        let (source, expected) = rest.split_once("-- expect\n").expect(name);
        let parts: Vec<&str> = source.split(['«', '»']).collect();
        let (marked, plain) = (
            build(&parts.concat(), builder),
            build(&parts.iter().step_by(2).copied().collect::<String>(), builder),
        );
        let expectations = || expected.lines().filter(|line| !line.is_empty() && !line.starts_with('#'));
        failures
            .extend(expectations().filter_map(|it| failure(it, &marked)).map(|it| format!("{name}: {it}")));
        let is_key = !name.contains(' ');
        if (is_key || parts.len() > 1) && expectations().all(|it| failure(it, &plain).is_none()) {
            failures.push(format!("{name}: passes without its marked text"));
        }
    }
    assert!(text.contains("\n== ") && failures.is_empty(), "with {builder}:\n{}", failures.join("\n"));
}

macro_rules! files {
    ($($file:ident)*) => {$(
        #[test]
        fn $file() {
            run(stringify!($file), "optimal");
            run(stringify!($file), "first-fit");
        }
    )*};
}

files!(galley paragraphs blockenv block para list item together);
