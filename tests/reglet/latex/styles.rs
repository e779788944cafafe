//! Faults in style files.

use reglet::Style;

use crate::support::{build, markdown, styled};

/// Each fault as `line:column message; help`.
fn faults(toml: &str) -> Vec<String> {
    let error = Style::from_toml(toml, "own.toml").unwrap_err();
    let describe = |it: &reglet::Diagnostic| {
        assert_eq!((it.code, it.location.file()), ("style", Some("own.toml")));
        format!(
            "{}:{} {}; {}",
            it.location.line().unwrap(),
            it.location.column().unwrap(),
            it.message,
            it.help
        )
    };
    error.diagnostics().iter().map(describe).collect()
}

#[track_caller]
fn assert_faults(toml: &str, expected: &[(&str, &str)]) {
    let found = faults(toml);
    let agrees =
        |(fault, (place, words)): (&String, &(&str, &str))| fault.starts_with(place) && fault.contains(words);
    assert!(found.len() == expected.len() && found.iter().zip(expected).all(agrees), "{found:#?}");
}

#[test]
fn every_fault_is_reported_at_its_place_with_the_nearest_name() {
    let toml = "extends = 'bok'
[page]
margn = '2cm'
breaking = 'optimum'
[galley]
club-penalties = [
  1,
  'two',
]
[block]
mine = { leftmargn = '1em', beginsep = 'wide' }
[blockenv.mine]
block-instance = 'quot'
[fonts]
size = '9pt'";
    let expected = [
        ("1:1 ", "did you mean `book`?"),
        ("3:1 ", "unknown key `margn`; did you mean `margin`?"),
        ("4:12 ", "`optimal`"),
        ("8:3 ", "two"),
        ("11:10 ", "did you mean `leftmargin`?"),
        ("11:40 ", "wide"),
        ("13:1 ", "no block instance `quot`; did you mean `quote`?"),
        ("14:2 ", "did you mean `font`?"),
    ];
    assert_faults(toml, &expected);
}

#[test]
fn faults_of_syntax_are_reported_line_by_line() {
    assert_faults("tags = \n\n[font]\nsize 12\n", &[("1:", ""), ("4:", "")]);
}

#[test]
fn a_newer_version_is_the_only_fault_of_a_newer_file() {
    assert_faults("novelty = 1\nversion = 2", &[("2:1 ", "version 2")]);
}

#[test]
fn names_that_lead_nowhere_are_faults() {
    let toml =
        "tags = 'latx'\n[heading.7]\n[list.own]\nitem-instance = 'basc'\n[para.own]\npara-class = 'centre'";
    assert_faults(
        toml,
        &[("1:1 ", "`latex`"), ("2:10 ", "level `7`"), ("4:1 ", "`basic`"), ("6:1 ", "`center`")],
    );
}

#[test]
fn maps_that_would_spoil_the_tree_are_faults() {
    let toml = "[role-map]\ntext = 'Table'\nP = 'Span'\nArt = 'Sect'\n[tag-set.own.rename]\nitemize = 'quote'\nLI = 'P'";
    let standard = "is a standard type";
    assert_faults(
        toml,
        &[
            ("2:1 ", "keep it as P"),
            ("3:1 ", standard),
            ("4:1 ", standard),
            ("6:1 ", "another role"),
            ("7:1 ", standard),
        ],
    );
}

#[test]
fn a_style_files_keys_win_over_built_in_ones_in_the_main_text() {
    let second = |style| {
        let built = build(&markdown("one\n\ntwo"), &styled(&format!("{style}\n[page]\nmargin = '50pt'")));
        built.lines(0)[1].left.round()
    };
    assert_eq!(second("[para.justify]\nindent-width = '40pt'"), 90.0);
    assert_eq!(
        second("para-instance = 'ragged'\n[galley]\npar-indent = '0pt'\nline-left-skip = '30pt'"),
        80.0
    );
}
