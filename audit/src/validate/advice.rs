//! Plain words for the rules that files most often break.

/// A fault, its cure, and the rules that report it in each standard.
///
/// Rules are separated by spaces. `7.1-3` is one test of a clause; `7.1` is the clause and all below it.
pub(super) struct Advice {
    pub explanation: &'static str,
    pub fix: &'static str,
    ua1: &'static str,
    /// WTPDF numbers its clauses as PDF/UA-2 does.
    ua2: &'static str,
    /// PDF/A-2 and PDF/A-3.
    a2: &'static str,
    a4: &'static str,
}

pub(super) fn advice(specification: &str, clause: &str, test: u32) -> Option<&'static Advice> {
    let is = |standard| specification.contains(standard);
    let rules: fn(&Advice) -> &str = match () {
        () if is("32005") => return Some(&NESTING),
        () if is("14289-1") => |advice| advice.ua1,
        () if is("14289-2") || is("WTPDF") && clause.starts_with("8.") => |advice| advice.ua2,
        () if is("19005-2") || is("19005-3") => |advice| advice.a2,
        () if is("19005-4") => |advice| advice.a4,
        () => return None,
    };
    let rule = format!("{clause}-{test}");
    let covers = |pattern| {
        rule.strip_prefix(pattern).is_some_and(|rest| rest.is_empty() || rest.starts_with(['.', '-']))
    };
    ADVICE.iter().find(|advice| rules(advice).split_whitespace().any(covers))
}

const NO_RULES: Advice = Advice { explanation: "", fix: "", ua1: "", ua2: "", a2: "", a4: "" };

const NESTING: Advice = Advice {
    explanation: "A tag is inside another that may not hold it, or holds too many of one kind.",
    fix: "Move it out, or change one of the two tags. The rule names both.",
    ..NO_RULES
};

const ADVICE: &[Advice] = &[
    Advice {
        explanation: "The metadata does not properly say which part of PDF/UA the file follows.",
        fix: "Export with PDF/UA switched on, so that the claim is written.",
        ua1: "5",
        ua2: "5",
        ..NO_RULES
    },
    Advice {
        explanation: "The PDF version does not suit the standard: PDF/UA-1 needs 1.x and PDF/UA-2 needs 2.0.",
        fix: "Export again, choosing the standard and leaving the version to the exporter.",
        ua1: "6.1",
        ua2: "6.1",
        ..NO_RULES
    },
    Advice {
        explanation: "The file is not marked as reliably tagged, so a screen reader must guess its structure.",
        fix: "Export with tagging on. Printing to PDF usually drops the tags.",
        ua1: "6.2 7.1-4 7.1-11",
        ua2: "6.2 8.2.1-1",
        ..NO_RULES
    },
    Advice {
        explanation: "Real content and decoration are nested in one another, so readers may skip the one or speak the other.",
        fix: "End the tagged content before an artifact starts, and the reverse.",
        ua1: "7.1-1 7.1-2",
        ..NO_RULES
    },
    Advice {
        explanation: "Something on a page is neither tagged nor marked as decoration, so a screen reader may miss it.",
        fix: "Tag it if it has meaning. Mark rules, backgrounds and running heads as artifacts.",
        ua1: "7.1-3",
        ua2: "8.2.2",
        ..NO_RULES
    },
    Advice {
        explanation: "A tag does not lead to a standard one, so its meaning is unknown.",
        fix: "Map each custom tag to a standard one in the role map, and do not remap standard tags.",
        ua1: "7.1-5 7.1-6 7.1-7",
        ua2: "8.2.4",
        ..NO_RULES
    },
    Advice {
        explanation: "The metadata has no title, so the document cannot be announced by name.",
        fix: "Give the document a title.",
        ua1: "7.1-8 7.1-9",
        ua2: "8.11.1",
        ..NO_RULES
    },
    Advice {
        explanation: "Viewers will show the file name and not the title.",
        fix: "Set DisplayDocTitle in the viewer preferences. Exporting as PDF/UA does so.",
        ua1: "7.1-10",
        ua2: "8.11.2",
        ..NO_RULES
    },
    Advice {
        explanation: "A tag does not name its parent, so the tree cannot be followed upwards.",
        fix: "Export again from the source: the program that wrote or edited the file broke the tree.",
        ua1: "7.1-12",
        ua2: "8.2.1-2",
        ..NO_RULES
    },
    Advice {
        explanation: "The tags are not inside one Document tag of PDF 2.0.",
        fix: "Export as PDF/UA-2, which wraps them in one.",
        ua2: "8.2.5.2",
        ..NO_RULES
    },
    Advice {
        explanation: "A language is not a valid language tag.",
        fix: "Use a BCP 47 tag such as en, de-CH or zh-Hant.",
        ua1: "7.2-29",
        ua2: "8.4.4-2",
        ..NO_RULES
    },
    Advice {
        explanation: "Some text has no language, so a screen reader cannot choose how to pronounce it.",
        fix: "Set the document's language.",
        ua1: "7.2-2 7.2-21 7.2-22 7.2-23 7.2-24 7.2-25 7.2-30 7.2-31 7.2-32 7.2-33 7.2-34",
        ua2: "8.4.4-1",
        ..NO_RULES
    },
    Advice {
        explanation: "A table's tags are nested wrongly, so it cannot be read by row and column.",
        fix: "Put cells in rows, and rows in the table or in its one head, its bodies or its one foot.",
        ua1: "7.2-3 7.2-4 7.2-5 7.2-6 7.2-7 7.2-8 7.2-9 7.2-10 7.2-11 7.2-12 7.2-13 7.2-14 7.2-36 7.2-37 7.2-38",
        ..NO_RULES
    },
    Advice {
        explanation: "A table's cells do not fill a regular grid.",
        fix: "Give every row the same number of columns, counting spans, and tag empty cells too.",
        ua1: "7.2-15 7.2-41 7.2-42 7.2-43",
        ua2: "8.2.5.26-1 8.2.5.26-2 8.2.5.26-3 8.2.5.26-4",
        ..NO_RULES
    },
    Advice {
        explanation: "A table cell cannot be matched with its headers.",
        fix: "Give each header cell a row or column scope, or list the IDs of its headers on each data cell.",
        ua1: "7.5",
        ua2: "8.2.5.26-5 8.2.5.26-6",
        ..NO_RULES
    },
    Advice {
        explanation: "A caption is in the wrong place, or there are several.",
        fix: "Keep one caption, as the first thing in what it describes.",
        ua1: "7.2-16 7.2-28 7.2-39 7.2-40",
        ua2: "8.2.5.27",
        ..NO_RULES
    },
    Advice {
        explanation: "A list's tags are nested wrongly, so its items cannot be counted or skipped.",
        fix: "Put only LI in L, and only Lbl and LBody in LI.",
        ua1: "7.2-17 7.2-18 7.2-19 7.2-20",
        ua2: "8.2.5.25-2",
        ..NO_RULES
    },
    Advice {
        explanation: "A list has labels but does not say what kind.",
        fix: "Set the list's ListNumbering attribute.",
        ua2: "8.2.5.25-1",
        ..NO_RULES
    },
    Advice {
        explanation: "An entry in a table of contents is misplaced, or does not point to its section.",
        fix: "Put each entry in a TOCI inside the TOC, with a Ref to its target.",
        ua1: "7.2-26 7.2-27",
        ua2: "8.2.5.8",
        ..NO_RULES
    },
    Advice {
        explanation: "A picture has no alternative text.",
        fix: "Describe what it shows, or mark it as decorative.",
        ua1: "7.3",
        ua2: "8.2.5.28.2",
        ..NO_RULES
    },
    Advice {
        explanation: "A heading level is skipped, so the outline has a gap.",
        fix: "Start at level 1 and go down one level at a time.",
        ua1: "7.4.2",
        ..NO_RULES
    },
    Advice {
        explanation: "The unnumbered heading tag H is used where it may not be.",
        fix: "Use H1, H2 and so on throughout.",
        ua1: "7.4.4",
        ua2: "8.2.5.12",
        ..NO_RULES
    },
    Advice {
        explanation: "A formula has no alternative text.",
        fix: "Give it the words that you would say when reading it aloud.",
        ua1: "7.7",
        ..NO_RULES
    },
    Advice {
        explanation: "MathML is outside a Formula tag.",
        fix: "Wrap each math element in a Formula.",
        ua2: "8.2.5.29",
        ..NO_RULES
    },
    Advice {
        explanation: "A footnote or endnote is not properly tied to the text.",
        fix: "In PDF/UA-1, give each Note a unique ID. In PDF/UA-2, use FENote with a Ref in both directions.",
        ua1: "7.9",
        ua2: "8.2.5.14",
        ..NO_RULES
    },
    Advice {
        explanation: "An attached file lacks a name or a description.",
        fix: "Give each attachment both.",
        ua1: "7.11",
        ua2: "8.14.1",
        ..NO_RULES
    },
    Advice {
        explanation: "The file's encryption may lock out assistive technology.",
        fix: "Permit extraction for accessibility, or remove the encryption.",
        ua1: "7.16",
        ..NO_RULES
    },
    Advice {
        explanation: "A link or other annotation is not in a tag of its own, so it is missing from the reading order.",
        fix: "Put each link in a Link tag with its text, and other annotations in Annot.",
        ua1: "7.18.1-1 7.18.5-1",
        ua2: "8.2.5.20",
        ..NO_RULES
    },
    Advice {
        explanation: "A link or other annotation has no description.",
        fix: "Say in its Contents entry where it leads or what it is.",
        ua1: "7.18.1-2 7.18.5-2",
        ..NO_RULES
    },
    Advice {
        explanation: "The Tab key will not visit a page's links in reading order.",
        fix: "Set the page's tab order to follow the structure (/Tabs /S).",
        ua1: "7.18.3",
        ua2: "8.9.3.3",
        ..NO_RULES
    },
    Advice {
        explanation: "A form field is untagged or has no label.",
        fix: "Put each field in its own Form tag and give it a label.",
        ua1: "7.18.1-3 7.18.4",
        ua2: "8.10.1-1 8.10.1-2 8.10.2.3",
        ..NO_RULES
    },
    Advice {
        explanation: "A link or bookmark leads to a spot on a page and not to a tag, so a screen reader does not follow it.",
        fix: "Export as PDF/UA-2, which writes structure destinations.",
        ua2: "8.8",
        ..NO_RULES
    },
    Advice {
        explanation: "A font, or a glyph of it, is not embedded.",
        fix: "Embed every font, the 14 standard ones included.",
        ua1: "7.21.4.1",
        ua2: "8.4.5.5.1",
        a2: "6.2.11.4.1",
        a4: "6.2.10.4.1",
    },
    Advice {
        explanation: "What the file says about a font disagrees with the font.",
        fix: "Export again with another font, and report the fault to the exporter's makers.",
        ua1: "7.21.3 7.21.4.2 7.21.5 7.21.6",
        ua2: "8.4.5.3 8.4.5.4 8.4.5.6 8.4.5.7",
        a2: "6.2.11.3 6.2.11.4.2 6.2.11.5 6.2.11.6",
        a4: "6.2.10.3 6.2.10.5 6.2.10.6",
    },
    Advice {
        explanation: "Some glyphs stand for no character, so they cannot be read out, searched or copied.",
        fix: "Use a Unicode font, or have the exporter write a ToUnicode map.",
        ua1: "7.21.7",
        ua2: "8.4.5.8",
        a2: "6.2.11.7.2",
        a4: "6.2.10.7",
    },
    Advice {
        explanation: "A character is missing from its font and is drawn as the font's placeholder.",
        fix: "Use a font that has the character.",
        ua1: "7.21.8",
        ua2: "8.4.5.9",
        a2: "6.2.11.8",
        a4: "6.2.10.9",
    },
    Advice {
        explanation: "Private-use characters, such as those of icon fonts, mean nothing to a screen reader.",
        fix: "Use standard characters, or give them replacement text made of such.",
        ua2: "8.4.3 8.6",
        a2: "6.2.11.7.3",
        a4: "6.2.10.8",
        ..NO_RULES
    },
    Advice {
        explanation: "Colours are used with no profile that says what they look like.",
        fix: "Export as PDF/A, which embeds an output intent.",
        a2: "6.2.4.3",
        a4: "6.2.4.3",
        ..NO_RULES
    },
    Advice {
        explanation: "The metadata is missing, malformed or does not properly claim PDF/A.",
        fix: "Export as PDF/A, and do not edit the metadata afterwards.",
        a2: "6.6.2 6.6.4",
        a4: "6.7.2 6.7.3",
        ..NO_RULES
    },
    Advice {
        explanation: "An attached file is not allowed, or not fully described.",
        fix: "Use PDF/A-3 or PDF/A-4f, and give each attachment a name, a media type and a relationship.",
        a2: "6.8",
        a4: "6.9",
        ..NO_RULES
    },
];

#[cfg(test)]
mod tests {
    use super::advice;

    #[test]
    fn a_pattern_matches_whole_numbers_only() {
        let explain =
            |clause, test| advice("ISO 14289-1:2014", clause, test).map(|advice| advice.explanation);
        assert!(explain("7.1", 1).is_some_and(|text| text.contains("nested")));
        assert!(explain("7.1", 10).is_some_and(|text| text.contains("file name")));
        assert!(explain("7.21.3.2", 1).is_some_and(|text| text.contains("font")));
        assert_eq!(explain("7.30", 1), None);
    }
}
