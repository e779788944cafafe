//! Source code.

use std::collections::BTreeSet;

use super::*;

fn lines(built: &Built) -> Vec<String> {
    built.tree.find_all("codeline").iter().map(|line| line.text().trim_end().into()).collect()
}

/// The contrast ratio of WCAG 2.
fn contrast(a: [u8; 3], b: [u8; 3]) -> f64 {
    let linear = |channel: u8| match f64::from(channel) / 255.0 {
        value @ ..=0.04045 => value / 12.92,
        value => ((value + 0.055) / 1.055).powf(2.4),
    };
    let [a, b] = [a, b].map(|[r, g, b]| 0.2126 * linear(r) + 0.7152 * linear(g) + 0.0722 * linear(b) + 0.05);
    a.max(b) / a.min(b)
}

#[test]
fn each_line_is_an_element_with_its_own_spaces() {
    let built = set("```\nif ok:\n    go()\n\nstop()\n\tend\n```");
    assert_eq!(lines(&built), ["if ok:", "    go()", "", "stop()", "    end"]);
    assert_near(glyph(&built, "g").x - glyph(&built, "i").x, 4.0 * glyph(&built, "i").width);
}

#[test]
fn a_long_line_wraps_and_is_still_one_line_in_the_tree() {
    let line = "abc123".repeat(60);
    let built = set(&format!("```\n{line}\n```"));
    assert_eq!(lines(&built), [line.as_str()]);
    assert!(built.lines(0).len() > 3);
    assert_eq!(built.lines(0).iter().map(|line| line.text.as_str()).collect::<String>(), line);
    assert_within_margins(&built);
}

#[test]
fn a_block_that_is_a_little_too_wide_is_set_smaller() {
    let built = set(&format!("```\n{}end  \n```", "cell ".repeat(19)));
    assert_eq!(built.lines(0).len(), 1);
    assert_within_margins(&built);
}

#[test]
fn a_long_identifier_breaks_without_a_hyphen() {
    let built = set(&"The `incomprehensible_measurement::observations` differ. ".repeat(20));
    let is_code_before_hyphen =
        |pair: &[Glyph]| pair[0].font.contains("Mono") && matches!(&*pair[1].text, "-" | "\u{ad}");
    assert!(!built.pages[0].glyphs.windows(2).any(is_code_before_hyphen));
    assert_within_margins(&built);
}

#[test]
fn syntax_colours_have_enough_contrast() {
    let source =
        "```rust\n#[test]\nfn go(x: Vec<u8>) { say(\"hi\", 12); } // done\n```\n\n```diff\n-old\n+new\n```";
    let colors = |built: Built| BTreeSet::from_iter(built.pages[0].glyphs.iter().map(|glyph| glyph.color));
    let used = colors(set(source));
    assert!(used.len() >= 8, "{used:?}");
    for &color in used.iter() {
        assert!(contrast(color, [0xf4, 0xf4, 0xf2]) >= 4.5, "{color:?}");
    }
    assert_eq!(colors(set_in("[code]\nhighlight = false", source)).len(), 1);
}

#[test]
fn a_short_block_stays_whole_and_with_the_line_that_introduces_it() {
    for count in 40..49 {
        let built =
            set(&format!("{}Run this:\n\n```\n{}```\n\n{}", filler(count), "step\n".repeat(5), filler(9)));
        assert_eq!(
            Vec::from_iter(only(&built.tree, "verbatim").pages()),
            [built.find("Run this").0],
            "{count}"
        );
    }
}
