//! Loads hyphenation patterns, and looks for the breaks in some words with them.

#![no_main]

use reglet_fonts::{FontBook, Request};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let mut book = FontBook::new(false);
    if book.add_patterns("ro", bytes).is_err() {
        return;
    }
    let stack = book.stack(&Request { lang: "ro".into(), ..Request::default() });
    for word in ["abracadabra", "Înțelegătoare", "STRAẞEİ", "a"] {
        stack.runs(word, false, &mut |range, shaper| {
            let (text, Some(shaper)) = (&word[range], shaper) else { return };
            let shaped = shaper.shape(text);
            assert!(shaper.cuts(text, &shaped, true).iter().all(|cut| text.is_char_boundary(cut.at as usize)));
        });
    }
});
