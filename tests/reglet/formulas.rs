//! Formulas in the PDF: their tags, their speech, their MathML and their numbers.

use reglet::{Document, Options, Standard};
use reglet_audit::inspect::Element;
use serde_json::json;

use crate::support::{Built, ENGINE, assert_valid, build, json, markdown, parse, root, styled};

const MATHML: &str = "http://www.w3.org/1998/Math/MathML";

fn ua_1(source: &str) -> Built {
    build(&markdown(source), &Options::new())
}

fn ua_2(keys: &str) -> Options {
    styled(&format!("version = 1\n[math]\n{keys}")).standards([Standard::Ua2])
}

fn formulas(built: &Built) -> Vec<&Element> {
    built.tree.find_all("Formula")
}

fn speech(built: &Built) -> Vec<&str> {
    formulas(built).iter().map(|formula| formula.alt.as_deref().unwrap_or("")).collect()
}

fn attached(formula: &Element) -> &str {
    let [file] = &formula.files[..] else { panic!("{} files", formula.files.len()) };
    assert_eq!(file.relationship, "Supplement");
    std::str::from_utf8(&file.data).unwrap()
}

fn sample(path: &str) -> Document {
    markdown(&std::fs::read_to_string(root().join(path)).unwrap())
}

#[test]
fn formulas_are_spoken_in_ua_1_with_no_alt_text_written() {
    let built = ua_1("Let $k$ satisfy $k^2 < 10$. Then $x^2+1$.");
    assert_eq!(speech(&built), ["k", "k squared is less than 10", "x squared plus 1"]);
    assert!(built.diagnostics.is_empty());
}

#[test]
fn pdf_1_7_has_mathml_beside_the_alt_text() {
    let document = markdown("$\\frac{1}{2} \\le \\pi$ and $c${alt=\"light & <speed>\"}");
    let expected =
        ["<mfrac><mn>1</mn><mn>2</mn></mfrac><mo>≤</mo>", "><mtext>light &amp; &lt;speed&gt;</mtext></math>"];
    for standard in [Standard::Ua1, Standard::A3a, Standard::A2a] {
        let built = build(&document, &Options::new().standards([standard]));
        assert_eq!(formulas(&built).len(), 2);
        for (formula, expected) in formulas(&built).into_iter().zip(expected) {
            let mathml = match standard {
                Standard::A3a => attached(formula),
                _ => &formula.attributes["MSFT_MathML"],
            };
            assert!(mathml.contains(expected) && formula.alt.is_some(), "{standard}: {mathml}");
        }
    }
}

#[test]
fn mathml_that_no_string_can_hold_is_attached_or_reported() {
    let document = markdown(&format!("${}b$", "a = ".repeat(1000)));
    let built = build(&document, &Options::new().standards([Standard::A2a]));
    let formula = formulas(&built)[0];
    assert_eq!(built.codes(), ["math-speech"]);
    assert!(formula.alt.is_some() && !formula.attributes.contains_key("MSFT_MathML"));
    let built = build(&document, &Options::new());
    assert!(built.diagnostics.is_empty() && attached(formulas(&built)[0]).ends_with("<mi>b</mi></math>"));
}

#[test]
fn among_mathml_elements_only_tokens_have_content() {
    let document =
        markdown(r"$\sqrt{a} \sqrt[3]{b} \overline{c} \underline{d} \frac12 \boxed{e} \cancel{f}$");
    let built = build(&document, &Options::new().standards([Standard::A4]));
    let formula = formulas(&built)[0];
    assert_eq!(formula.kids.len(), 1);
    let texts = ["msqrt", "mroot", "mover", "munder"].map(|name| formula.find_all(name)[0].text());
    assert_eq!(texts, ["a", "b3", "c‾", "d_"]);
    assert_eq!(formula.find_all("msqrt")[0].kids.len(), 1);
}

#[test]
fn an_empty_base_has_content_so_that_viewers_keep_it() {
    let built = build(&markdown("${}^{14}C$"), &Options::new().standards([Standard::A4]));
    let parts: Vec<_> = built.tree.find_all("msup")[0].children().collect();
    assert_eq!((parts.len(), parts[0].kids.len(), parts[1].text().as_str()), (2, 1, "14"));
}

#[test]
fn a_note_does_not_come_between_a_sentence_and_its_display() {
    for (rest, shape) in [("", "text Formula"), ("\nafter.", "text Formula text")] {
        let built = ua_1(&format!("We[^n] put\n$$x$${rest}\n\nNext.\n\n[^n]: A note."));
        let unit = built.tree.find_all("text-unit")[0];
        let names: Vec<&str> = unit.children().map(|child| child.name.as_str()).collect();
        assert_eq!(names.join(" "), format!("{shape} footnote"));
    }
}

#[test]
fn digits_in_groups_are_one_number() {
    assert_eq!(speech(&ua_1(r"$665\,857$ $2\,3$")), ["665857", "2 3"]);
}

#[test]
fn mathml_is_a_file_or_structure_or_both_in_ua_2() {
    let document = markdown(r"$$\frac{p}{q} = 3$$");
    for (keys, has_file, has_structure) in
        [("", true, false), ("mathml = 'structure'", false, true), ("mathml = 'both'", true, true)]
    {
        let built = build(&document, &ua_2(keys));
        let formula = formulas(&built)[0];
        assert_eq!((formula.files.len(), &formula.alt), (has_file.into(), &None), "{keys}");
        if has_file {
            assert!(attached(formula).contains("<mfrac><mi>p</mi><mi>q</mi></mfrac>"));
            assert!(attached(formula).contains(MATHML) && attached(formula).contains("display=\"block\""));
        }
        assert_eq!(formula.shape().contains("mfrac(mi mi) mo mn"), has_structure, "{}", formula.shape());
        assert!(
            formula
                .find_all("mn")
                .iter()
                .all(|it| it.text() == "3" && it.namespace.as_deref() == Some(MATHML))
        );
    }
    let both = build(&document, &ua_2("alt = true"));
    assert!(speech(&both)[0].contains("p over q") && attached(formulas(&both)[0]).contains("mfrac"));
    assert_eq!(speech(&both), speech(&build(&document, &Options::new())));
}

#[test]
fn the_author_can_say_how_a_formula_is_spoken() {
    let document = markdown("$c${alt=\"the speed of light\"}\n\n$$E$$ {alt=energy}");
    for options in [Options::new(), ua_2("")] {
        assert_eq!(speech(&build(&document, &options)), ["the speed of light", "energy"]);
    }
}

#[test]
fn html_and_json_take_mathml() {
    let mathml = "<math><msup><mi>x</mi><mn>2</mn></msup></math>";
    for document in [parse("a.html", mathml), json(json!([{ "type": "math", "mathml": mathml }]))] {
        assert_eq!(speech(&build(&document, &Options::new())), ["x squared"]);
    }
}

#[test]
fn a_language_without_speech_gets_english_and_one_warning() {
    let document = |lang| markdown(&format!("---\nlang: {lang}\n---\n$x^2$ $y$"));
    let built = build(&document("fi"), &Options::new());
    assert_eq!((built.codes(), speech(&built)[0]), (vec!["math-speech"], "x squared"));
    assert_eq!(formulas(&built)[0].lang.as_deref(), Some("en"));
    assert!(build(&document("fi"), &ua_2("")).diagnostics.is_empty());
    let german = build(&document("de"), &Options::new());
    assert!(german.diagnostics.is_empty() && speech(&german)[0].contains("Quadrat"));
}

#[test]
fn an_unknown_command_is_located_and_set_as_its_source() {
    let built = ua_1("First.\n\nSee $a + \\frob{x}$ here.");
    let [warning] = &built.diagnostics[..] else { panic!("{:?}", built.diagnostics) };
    assert!(warning.message.contains(r"\frob") && warning.to_string().contains("test.md:3:5"), "{warning}");
    assert_eq!(built.tree.text(), r"First.See a + \frob{x} here.");
}

#[test]
fn prices_are_text() {
    let built = ua_1("It costs $5 and $6, or US$7 to US$8.");
    assert!(formulas(&built).is_empty());
    assert_eq!(built.tree.text(), "It costs $5 and $6, or US$7 to US$8.");
}

#[test]
fn a_display_is_inside_its_paragraph_and_the_text_goes_on_unindented() {
    let built = ua_1("Start.\n\nBefore\n$$x$$\nafter.\n\nNext.");
    let units = built.tree.find_all("text-unit");
    assert_eq!((units.len(), units[1].shape().as_str()), (3, "text-unit(text Formula text)"));
    let left = |text| built.find(text).1.left;
    assert!((left("after") - 70.87).abs() < 0.1 && (left("Next") - left("after") - 16.5).abs() < 0.1);
}

#[test]
fn numbers_stand_at_the_margin_and_references_find_them() {
    let built = ua_1(
        "See [](#b), $\\eqref{c}$ and $\\ref{a}$.\n\n$$x$$ {#a}\n\n\
         $$\\begin{align} a &= 1 \\label{b} \\\\ &= 2 \\notag \\\\ &= 3 \\label{c} \\end{align}$$\n\n$$y \\tag{T}$$",
    );
    assert!(built.diagnostics.is_empty() && built.tree.text().starts_with("See (2), (3) and 1."));
    let numbered: Vec<_> = built.lines(0).into_iter().filter(|line| line.right > 500.0).collect();
    assert_eq!(numbered.len(), 4);
    for (line, number) in numbered.iter().zip(["(1)", "(2)", "(3)", "(T)"]) {
        assert!(line.text.contains(number) && line.text.contains(['𝑥', '=', 'x', '𝑦', 'y']), "{line:?}");
    }
}

#[test]
fn a_macro_lasts_from_one_formula_to_the_next() {
    let built = ua_1("$$\\newcommand{\\sq}[1]{#1^2}$$\n\n$\\sq{x}$");
    assert_eq!((speech(&built), built.codes().len()), (vec!["x squared"], 0));
}

#[test]
fn a_wide_display_breaks_or_shrinks_into_the_measure() {
    let sum = "a + ".repeat(60) + "b";
    for (source, codes) in
        [(format!("$${sum}$$ {{#e}}"), vec![]), (format!("$$\\left({sum}\\right)$$"), vec!["math"])]
    {
        let built = ua_1(&source);
        assert_eq!(built.codes(), codes);
        assert!(built.lines(0).iter().all(|line| line.left > 70.0 && line.right < 525.0));
    }
}

#[test]
fn the_sampler_and_the_paper_are_valid_in_every_form() {
    let forms = [
        ("ua-1", Options::new()),
        ("file", ua_2("mathml = 'file'")),
        ("structure", ua_2("mathml = 'structure'")),
        ("both", ua_2("mathml = 'both'\nalt = true")),
        ("a-2a", Options::new().standards([Standard::Ua1, Standard::A2a])),
        ("a-3a", Options::new().standards([Standard::Ua1, Standard::A3a])),
        ("a-4", Options::new().standards([Standard::A4])),
    ];
    let mut files = Vec::new();
    for (name, path, least) in [("sampler", "fixtures/formulas.md", 60), ("paper", "examples/paper.md", 40)] {
        for (form, options) in &forms {
            let built = Built::from(ENGINE.build(&sample(path), &options.clone().strict(true)).unwrap());
            let is_readable =
                |it: &&Element| it.alt.is_some() || !it.files.is_empty() || !it.find_all("math").is_empty();
            assert!(
                formulas(&built).len() >= least && formulas(&built).iter().all(is_readable),
                "{name} {form}"
            );
            assert!(speech(&built).iter().all(|words| !words.contains(['\\', '^', '{'])), "{name} {form}");
            files.push((format!("{name}-{form}"), built.pdf));
        }
    }
    assert_valid(files);
}
