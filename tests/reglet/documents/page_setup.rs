//! Paper, running feet and the start of a document.

use reglet::{Error, Length, Options, Style};

use crate::support::{build, markdown};

#[test]
fn paper_can_be_turned_or_given_with_one_unit() {
    for (paper, size) in
        [("6x9in", (432.0, 648.0)), ("Letter-landscape", (792.0, 612.0)), ("400pxx800px", (300.0, 600.0))]
    {
        let options = Options::new().style(Style::default().paper(paper).unwrap());
        let page = &build(&markdown("Text."), &options).pages[0];
        assert_eq!((page.width, page.height), size);
    }
    let no_room = Options::new().style(Style::default().margin(Length::mm(200.0)));
    assert!(matches!(no_room.check(), Err(Error::Options(_))));
}

#[test]
fn the_contents_follow_a_heading_that_is_the_title() {
    let built =
        build(&markdown("---\ntoc: true\n---\n# Project\n\nText.\n\n## Install\n\nMore."), &Options::new());
    assert_eq!(
        built.lines(0)[..2].iter().map(|line| line.text.as_str()).collect::<Vec<_>>(),
        ["Project", "Contents"]
    );
    assert!(built.codes().is_empty() && built.tree.find_all("H2").len() == 2);
}

#[test]
fn a_mistyped_field_of_a_running_foot_is_an_error() {
    let error = Style::from_toml("[page]\nfooter = { center = '{pgae}' }", "own.toml").unwrap_err();
    assert_eq!(
        (error.diagnostics()[0].location.line(), error.diagnostics()[0].help.as_str()),
        (Some(2), "did you mean `page`?")
    );
}
