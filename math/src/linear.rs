//! A formula as one line of plain text, for bookmarks and titles.

use crate::class::Class;
use crate::tree::{Element, is_invisible, is_variation_selector};

/// A kind of script: the mark that stands for it, the characters that Unicode has in it, and their forms there.
struct Script(char, &'static str, &'static str);

const LOW: Script = Script('_', "0123456789+−=()aeijknmx", "₀₁₂₃₄₅₆₇₈₉₊₋₌₍₎ₐₑᵢⱼₖₙₘₓ");
const HIGH: Script = Script('^', "0123456789+−=()ni′″∗*∘†", "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁼⁽⁾ⁿⁱ′″**°†");

/// Each accent with its combining form.
const ACCENTS: [(&str, char); 6] = [
    ("^ˆ\u{302}", '\u{302}'),
    ("~˜\u{303}", '\u{303}'),
    ("¯‾\u{304}\u{305}", '\u{304}'),
    ("˙\u{307}", '\u{307}'),
    ("¨\u{308}", '\u{308}'),
    ("→\u{20d7}", '\u{20d7}'),
];

pub(crate) fn line(element: &Element) -> String {
    match (element.name, &element.children[..]) {
        _ if element.is_token() => {
            element.text.replace(|c| is_invisible(c) || is_variation_selector(c), "").replace('\u{a0}', " ")
        }
        ("mphantom", _) => String::new(),
        ("mspace", _) => " ".into(),
        ("mfrac", [above, below]) => format!("{}/{}", operand(above), operand(below)),
        ("msqrt", parts) => format!("√{}", bracketed(row(parts))),
        ("mroot", [base, index]) => format!("{}√{}", HIGH.of(Some(index)), operand(base)),
        ("mover", [base, mark]) if accent(mark).is_some() => {
            operand(base).chars().chain(accent(mark)).collect()
        }
        (_, [base, ..]) if element.has_scripts() => {
            let (before, after) = element.script_pairs();
            let scripts = |pairs: Vec<_>| -> String {
                pairs.into_iter().map(|(low, high)| LOW.of(low) + &HIGH.of(high)).collect()
            };
            scripts(before) + &line(base) + &scripts(after)
        }
        ("mtable", rows) => rows.iter().map(line).collect::<Vec<_>>().join("; "),
        ("mtr", cells) => cells.iter().map(line).collect::<Vec<_>>().join(" "),
        (_, parts) => row(parts),
    }
}

fn row(parts: &[Element]) -> String {
    let mut text = String::new();
    for part in parts {
        let own = line(part);
        // A sign that starts a row or follows another belongs to its number.
        let follows_operand = !text.is_empty() && !text.ends_with([' ', '(', '[']);
        match Class::of(part) {
            Class::Bin | Class::Rel if follows_operand => text += &format!(" {own} "),
            Class::Punct | Class::Op => text += &format!("{own} "),
            _ => text += &own,
        }
    }
    text.trim_end().into()
}

fn operand(element: &Element) -> String {
    bracketed(line(element))
}

fn bracketed(text: String) -> String {
    let is_simple = text.chars().count() == 1 || text.chars().all(|c| c.is_ascii_digit());
    if is_simple { text } else { format!("({text})") }
}

fn accent(mark: &Element) -> Option<char> {
    let mark = mark.unwrapped().character()?;
    ACCENTS.iter().find(|(forms, _)| forms.contains(mark)).map(|&(_, combining)| combining)
}

impl Script {
    fn of(&self, script: Option<&Element>) -> String {
        let (Self(mark, plain, shifted), Some(script)) = (self, script) else { return String::new() };
        let text = line(script).replace(' ', "");
        let shift = |c: char| plain.chars().zip(shifted.chars()).find(|pair| pair.0 == c).map(|pair| pair.1);
        text.chars().map(shift).collect::<Option<_>>().unwrap_or_else(|| format!("{mark}{}", bracketed(text)))
    }
}
