//! Text in the fonts Symbol and Wingdings, whose letters stand for other characters.

use reglet_model::Diagnostic;

use crate::html::tree::{ROOT, Tree};

/// Adobe's Symbol encoding from 0x20 and from 0xa0. A space stands for a piece of a large sign.
const SYMBOL: [&str; 2] = [
    " !∀#∃%&∋()∗+,−./0123456789:;<=>?≅ΑΒΧΔΕΦΓΗΙϑΚΛΜΝΟΠΘΡΣΤΥςΩΞΨΖ[∴]⊥_‾αβχδεφγηιϕκλμνοπθρστυϖωξψζ{|}∼",
    "\u{a0}ϒ′≤⁄∞ƒ♣♦♥♠↔←↑→↓°±″≥×∝∂•÷≠≡≈…⏐⎯↵ℵℑℜ℘⊗⊕∅∩∪⊃⊇⊄⊂⊆∈∉∠∇®©™∏√⋅¬∧∨⇔⇐⇑⇒⇓◊⟨®©™∑           ⟩∫",
];

/// The signs of Wingdings that Word's lists and corrections use.
const WINGDINGS: [(u8, char); 18] = [
    (b'J', '☺'),
    (b'L', '☹'),
    (b'l', '●'),
    (b'n', '■'),
    (b'o', '□'),
    (b'q', '❑'),
    (b'u', '◆'),
    (b'v', '❖'),
    (0xa7, '▪'),
    (0xa8, '☐'),
    (0xd8, '➢'),
    (0xdf, '←'),
    (0xe0, '→'),
    (0xe8, '➔'),
    (0xfb, '✗'),
    (0xfc, '✓'),
    (0xfd, '☒'),
    (0xfe, '☑'),
];

#[derive(Clone, Copy, PartialEq)]
enum Font {
    Symbol,
    Wingdings,
    Other,
}

pub fn apply(tree: &mut Tree, report: &mut Vec<Diagnostic>) {
    let mut fonts = vec![Font::Other; tree.ids().end];
    for id in tree.shown(ROOT).skip(1).collect::<Vec<_>>() {
        let node = &mut tree[id];
        let family = node.style("font-family").or(node.get("face")).and_then(|list| list.split(',').next());
        fonts[id] =
            match family.map(|name| name.trim_matches(['"', '\'', ' ']).to_ascii_lowercase()).as_deref() {
                Some("symbol") => Font::Symbol,
                Some("wingdings") => Font::Wingdings,
                Some(_) => Font::Other,
                None => fonts[node.parent],
            };
        if fonts[id] == Font::Other {
            continue;
        }
        if let Some(unknown) = node.text.chars().find(|&c| meant(c, fonts[id]).is_none()) {
            let message = format!("`{unknown}` stands for a sign of a symbol font, and is printed as it is");
            report.push(Diagnostic::warning(
                "css",
                &node.at,
                message,
                "write the sign as a Unicode character",
            ));
        }
        node.text = node.text.chars().map(|c| meant(c, fonts[id]).unwrap_or(c)).collect();
    }
}

/// The box, tick or cross that a list's marker is. Unlike a bullet, it says something about its item.
pub fn check_mark(marker: &str, family: &str) -> Option<char> {
    let typed = marker.chars().next()?;
    match if family == "wingdings" { meant(typed, Font::Wingdings)? } else { typed } {
        '□' | '❑' | '❏' => Some('☐'),
        '✔' => Some('✓'),
        '✘' => Some('✗'),
        sign => "☐☑☒✓✗".contains(sign).then_some(sign),
    }
}

fn meant(c: char, font: Font) -> Option<char> {
    // Word also writes these fonts' codes in the private use area.
    let code = u32::from(c);
    let code = u8::try_from(code.checked_sub(0xf000).unwrap_or(code)).ok().filter(|_| !c.is_whitespace());
    match (font, code) {
        (_, None) => Some(c),
        (Font::Wingdings, Some(code)) => {
            WINGDINGS.iter().find(|(own, _)| *own == code).map(|&(_, sign)| sign)
        }
        (_, Some(code)) => {
            let index = usize::from((code & 0x7f).checked_sub(0x20)?);
            SYMBOL[usize::from(code >> 7)].chars().nth(index).filter(|&sign| sign != ' ')
        }
    }
}
