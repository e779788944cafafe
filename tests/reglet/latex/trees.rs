//! The trees of the blocks specification, the tag sets, and the maps that give the names their meaning.

use std::collections::BTreeSet;

use reglet::{Options, Standard, Style};

use super::read;
use crate::support::{Built, assert_all_valid, build, markdown, root, styled};

const LATEX: &str = "https://www.latex-project.org/ns/dflt";
const PDF_1_7: &str = "http://iso.org/pdf/ssn";
const PDF_2: &str = "http://iso.org/pdf2/ssn";
const SAMPLE: &str = "# Head\n\nText *em*[^n]\n- item\n\n> quoted\n\n```\ncode\n```\n\n[^n]: Note.";
const OWN_TAGS: &str = "[blockenv]\nrecipe = { tag-name = 'recipe', tag-class = 'boxed' }\nplain = { tag-name = 'plain' }
[role-map]\nrecipe = 'BlockQuote'\n[class-map]\nboxed = { owner = 'Layout', attributes = { BorderStyle = 'Solid' } }";
const OWN_SOURCE: &str = "::: recipe\nStir.\n:::\n\n::: plain\nServe.\n:::";

fn with_set(set: &str) -> Options {
    Options::new().style(Style::default().tags(set).unwrap())
}

fn sample(set: &str, standard: Standard) -> Built {
    build(&markdown(SAMPLE), &with_set(set).standards([standard]))
}

/// Each file has a source and, after `-- tree`, what `reglet inspect` prints for it.
#[test]
fn each_source_gives_its_tree() {
    let files: Vec<_> =
        std::fs::read_dir(root().join("fixtures/trees")).unwrap().map(Result::unwrap).collect();
    let names = files.iter().map(|file| file.file_name().into_string().unwrap());
    let differences = names.filter(|name| name.ends_with(".txt")).map(|name| {
        let text = read(&format!("fixtures/trees/{name}"));
        let (source, tree) = text.split_once("-- tree\n").unwrap();
        let found = build(&markdown(source), &Options::new()).tree.outline();
        if found == tree { String::new() } else { format!("{name} gives:\n{found}") }
    });
    let differences: Vec<String> = differences.collect();
    assert!(differences.len() >= 8 && differences.concat().is_empty(), "{}", differences.concat());
}

#[test]
fn tag_sets_change_names_and_nothing_else() {
    let latex = "Document(Sect(section text-unit(text(Em Reference(footnotemark(Link))) footnote(footnotelabel(Link) text-unit(text)) \
        itemize(LI(Lbl LBody(text-unit(text))))) text-unit(quote(text-unit(text))) text-unit(verbatim(codeline))))";
    let newer = latex.replace("text-unit", "semantic-para").replace("text", "text-block");
    let standard = |em: &str, note: &str| {
        format!(
            "Document(Sect(H1 Part(P({em} Reference(Span(Link))) {note}(Span(Link) Part(P)) L(LI(Lbl LBody(Part(P))))) \
            Part(BlockQuote(Part(P))) Part(Code(P))))"
        )
    };
    for (version, plain) in
        [(Standard::Ua1, standard("Span", "Note")), (Standard::Ua2, standard("Em", "FENote"))]
    {
        let usual = sample("latex", version);
        for (set, shape) in [("latex", latex), ("latex-2026", &newer), ("standard", &plain)] {
            let built = sample(set, version);
            assert_eq!(built.tree.shape(), shape, "{set} in {version}");
            assert_eq!(built.pages, usual.pages, "tagging moves no glyph");
        }
    }
}

#[test]
fn latex_names_have_their_roles_and_namespaces() {
    let (old, new) = (sample("latex", Standard::Ua1), sample("latex", Standard::Ua2));
    let roles = [
        ("text-unit", "Part", "Part"),
        ("text", "P", "P"),
        ("section", "H1", "H1"),
        ("itemize", "L", "L"),
        ("quote", "BlockQuote", "BlockQuote"),
        ("verbatim", "Code", "Code"),
        ("codeline", "Span", "Sub"),
        ("footnote", "Note", "FENote"),
    ];
    for (name, in_1_7, in_2) in roles {
        let (old, new) = (old.tree.find_all(name)[0], new.tree.find_all(name)[0]);
        assert_eq!((old.role.as_str(), old.namespace.as_deref()), (in_1_7, None));
        assert_eq!((new.role.as_str(), new.namespace.as_deref()), (in_2, Some(LATEX)));
    }
    let plain = sample("standard", Standard::Ua2);
    for element in plain.tree.walk() {
        let is_old = matches!(element.name.as_str(), "BlockQuote" | "Code" | "Reference");
        assert_eq!(
            element.namespace.as_deref(),
            Some(if is_old { PDF_1_7 } else { PDF_2 }),
            "{}",
            element.name
        );
    }
}

#[test]
fn a_file_has_a_plain_role_map_unless_its_tags_are_standard() {
    let mapped = |built: Built| {
        let file = lopdf::Document::load_mem(&built.pdf).unwrap();
        let root = file.get_dict_in_dict(file.catalog().unwrap(), "StructTreeRoot".as_bytes()).unwrap();
        let names = file.get_dict_in_dict(root, "RoleMap".as_bytes()).into_iter().flat_map(|map| map.iter());
        names.map(|(name, _)| String::from_utf8_lossy(name).into_owned()).collect::<BTreeSet<_>>()
    };
    for standard in [Standard::Ua1, Standard::Ua2] {
        assert!(mapped(sample("latex", standard)).contains("text-unit"));
        assert!(mapped(sample("latex-2026", standard)).contains("semantic-para"));
        assert_eq!(mapped(sample("standard", standard)), BTreeSet::new());
    }
}

#[test]
fn a_style_maps_its_own_tags_and_classes() {
    let tree = build(&markdown(OWN_SOURCE), &styled(OWN_TAGS).standards([Standard::Ua2])).tree;
    let (recipe, plain) = (tree.find_all("recipe")[0], tree.find_all("plain")[0]);
    assert_eq!((recipe.role.as_str(), plain.role.as_str()), ("BlockQuote", "Div"));
    assert_eq!(
        (recipe.classes.concat(), recipe.attributes["BorderStyle"].as_str()),
        ("boxed".into(), "Solid")
    );
    assert!(recipe.namespace.as_ref().unwrap().starts_with("data:,"));
}

#[test]
fn headings_that_start_deep_or_skip_are_renumbered_and_an_empty_one_is_left_out() {
    let document = markdown("### Start\n\n##### Deep\n\n##\n");
    let built = build(&document, &Options::new());
    assert_eq!(built.tree.shape(), "Document(Sect(section Sect(subsection)))");
    assert_eq!(built.codes().iter().filter(|&&code| code == "heading-level").count(), 2);
    assert!(crate::support::ENGINE.build(&document, &Options::new().strict(true)).is_err());
}

#[test]
fn odd_tags_and_role_maps_are_valid() {
    let sets = ["latex-2026", "standard"].map(|set| (markdown(SAMPLE), with_set(set)));
    let remapped = "[role-map]\nfloat = 'Div'\ntext-unit = 'Aside'\n[blockenv.verbatim]\ntag-name = 'Sect'";
    let figure = format!("{SAMPLE}\n\n::: figure Caption\nBody.\n:::");
    let others = [(markdown(OWN_SOURCE), styled(OWN_TAGS)), (markdown(&figure), styled(remapped))];
    let odd = ["Art", "H7", "Table", "Figure", "Span", "text", "mine", "text-block"].map(|tag| {
        format!("::: displayblock tag-name={tag}\nA.\n:::\n\n::: displayblock tag-name={tag} inline=true\nB.\n:::\n\n")
    });
    let odd = (markdown(&odd.concat()), with_set("latex-2026"));
    assert_all_valid(
        sets.into_iter()
            .chain(others)
            .chain([odd, (markdown("### Start\n\n##### Deep\n\n##"), Options::new())]),
    );
}
