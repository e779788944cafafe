//! Links and cross-references.

use super::*;

const EXTERNAL: &str = "[map](https://example.org) [![Logo](flat.gif)](https://example.org)";
const BAD: &str = "[run](javascript:alert(1)) <a href=\" Java\tScript:x\">hide</a> [lost](#nowhere)";

fn references() -> String {
    let source = "See [](#kite), [](#kite \"number\"), [](#kite \"title\") and page [](#kite \"page\").";
    format!("{source}\n\n\\newpage\n\nBetween.\n\n\\newpage\n\n![Kite](flat.gif \"Aloft\"){{#kite}}")
}

pub fn samples() -> Vec<String> {
    vec![
        EXTERNAL.into(),
        BAD.into(),
        references(),
        "[](https://example.org) [![](gone.png)](https://example.org)".into(),
    ]
}

#[test]
fn every_annotation_is_in_a_link_and_has_a_description() {
    let built = set(EXTERNAL);
    let described = |link: &&Element| match annotations(link)[..] {
        [Kid::Annotation { uri: Some(uri), contents: Some(contents), .. }] => format!("{contents} {uri}"),
        _ => panic!("{link:?}"),
    };
    let links: Vec<_> = built.tree.find_all("Link").iter().map(described).collect();
    assert_eq!(links, ["map https://example.org", "Logo https://example.org"]);
}

#[test]
fn every_page_has_the_tab_order_of_the_structure() {
    let file = objects(&set(&format!("{EXTERNAL}\n\n\\newpage\n\nNo link.")));
    let tabs = |page| file.get_dictionary(page).unwrap().get(b"Tabs").unwrap().as_name().unwrap();
    assert_eq!(file.page_iter().map(tabs).collect::<Vec<_>>(), [b"S"; 2]);
}

#[test]
fn an_address_in_the_footer_is_plain_artifact_text() {
    let built = set_in("[page.footer]\ncenter = \"https://example.org\"", "Text.");
    assert_eq!(artifacts(&built, 0), ["https://example.org"]);
    let file = objects(&built);
    assert!(file.get_page_annotations(file.get_pages()[&1]).unwrap().is_empty());
}

#[test]
fn headings_have_the_anchors_that_github_gives_them() {
    let headings = ["# What's new?", "# Use `x_y`", "# Use `x_y`", "# Größe"].join("\n\n\\newpage\n\n");
    let built =
        set(&format!("[a](#whats-new) [b](#use-x_y) [c](#use-x_y-1) [d](#gr%C3%B6%C3%9Fe)\n\n{headings}"));
    assert_eq!((target_pages(&built.tree), built.codes().len()), (vec![0, 1, 2, 3], 0));
}

#[test]
fn in_ua_2_links_and_bookmarks_lead_to_structure() {
    let built = set_ua2("[TOC]\n\n[Go](#end)\n\n# End");
    let is_structural = |kid: &&Kid| matches!(kid, Kid::Annotation { has_structure_destination: true, .. });
    assert_eq!(annotations(&built.tree).iter().map(is_structural).collect::<Vec<_>>(), [true; 2]);
    let file = objects(&built);
    let bookmark = child(&file, child(&file, file.catalog().unwrap(), "Outlines"), "First");
    let target =
        child(&file, bookmark, "A").get(b"SD").unwrap().as_array().unwrap()[0].as_reference().unwrap();
    assert_eq!(file.get_dictionary(target).unwrap().get(b"S").unwrap().as_name().unwrap(), b"section");
}

#[test]
fn a_reference_prints_a_label_a_number_a_title_or_a_page() {
    let built = set(&references());
    assert_eq!(texts(&built.tree, "P")[0], "See Figure\u{a0}1, 1, Aloft and page 3.");
    assert_eq!(target_pages(&built.tree), [2; 4]);
}

#[test]
fn a_script_or_a_missing_anchor_is_plain_text() {
    let built = set(BAD);
    assert_eq!(built.codes(), ["bad-link", "bad-link", "missing-anchor"]);
    assert_eq!((built.tree.reading_text().as_str(), built.tree.find_all("Link").len()), ("run hide lost", 0));
}

#[test]
fn a_link_without_words_is_reported() {
    assert_eq!(set("[![](flat.gif){.decorative}](https://example.org)").codes(), ["empty-link"]);
}

#[test]
fn a_long_address_breaks_without_a_hyphen() {
    let address = format!("https://example.org/{}", "q".repeat(150));
    for source in [format!("See <{address}> now."), format!("| A | B |\n|-|-|\n| <{address}> | b |")] {
        let built = set(&source);
        let link = only(&built.tree, "Link");
        assert_eq!(link.text(), address);
        assert!(annotations(link).len() == 1 && built.lines(0).len() > 1);
        assert!(
            annotations(link)
                .iter()
                .all(|kid| matches!(kid, Kid::Annotation { uri: Some(uri), .. } if *uri == address))
        );
        assert!(built.lines(0).iter().all(|line| !line.text.contains(['-', '\u{ad}'])));
        assert_within_margins(&built);
    }
}
