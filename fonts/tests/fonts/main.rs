//! Tests of the crate through its interface.

mod breaking;
mod fallback;
mod loading;
mod patterns;
mod shaping;

use std::sync::{Arc, LazyLock};

use reglet_fonts::{FontBook, Request, Shaper, Stack};

static BUILT_IN: LazyLock<FontBook> = LazyLock::new(|| FontBook::new(false));

static SYSTEM: LazyLock<FontBook> = LazyLock::new(|| {
    let book = FontBook::new(true);
    for family in ["Noto Naskh Arabic", "Noto Serif CJK JP", "Noto Color Emoji"] {
        let installed = matches!(book.family(family, 400, false), Ok(Some(_)));
        assert!(installed, "no {family}: install fonts-noto-core, fonts-noto-cjk and fonts-noto-color-emoji");
    }
    book
});

fn language(lang: &str) -> Request {
    Request { lang: lang.into(), ..Request::default() }
}

fn family(families: &str) -> Request {
    Request { families: families.into(), ..language("en") }
}

fn runs<'a>(stack: &Stack, text: &'a str, rtl: bool) -> Vec<(&'a str, Option<Arc<Shaper>>)> {
    let mut runs = Vec::new();
    stack.runs(text, rtl, &mut |range, shaper| runs.push((&text[range], shaper)));
    runs
}

/// The shaper of a text that is one run.
fn shaper(stack: &Stack, text: &str, rtl: bool) -> Arc<Shaper> {
    match &runs(stack, text, rtl)[..] {
        [(_, Some(shaper))] => shaper.clone(),
        other => panic!("{text:?} is not one run: {other:?}"),
    }
}

/// Words of up to twelve characters of an alphabet, the same on every run.
fn random_words(alphabet: &str, count: usize) -> Vec<String> {
    let alphabet: Vec<char> = alphabet.chars().collect();
    let mut state = 1_u64;
    let mut below = |bound: usize| {
        state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        (state >> 33) as usize % bound
    };
    (0..count).map(|_| (0..=below(12)).map(|_| alphabet[below(alphabet.len())]).collect()).collect()
}
