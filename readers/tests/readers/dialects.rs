//! Markdown as it is written for other generators.

use serde_json::{Value, json};

use crate::{body, document, faults, outcome, p};

#[track_caller]
fn md(input: &str) -> Value {
    body("a.md", input)
}

fn titled(name: &str, title: &str, body: Value) -> Value {
    json!({"type": "environment", "name": name, "title": [title], "body": body})
}

fn marked(kind: &str, text: &str) -> Value {
    json!({"type": kind, "content": [text]})
}

fn despite_warnings(name: &str, input: &str) -> Value {
    json!(outcome(name, input).0.unwrap().body)
}

#[test]
fn backslash_brackets_are_math_when_they_hold_math() {
    let math = |tex: &str| json!({"type": "math", "tex": tex});
    assert_eq!(
        md(r"So \( a_1 * b_1 * c \) and \\(x\\).")[0]["content"],
        json!(["So ", math("a_1 * b_1 * c"), " and ", math("x"), "."])
    );
    assert_eq!(md("\\[\nP\n=\nx \\\\[2pt] y\n\\]"), json!([math("P\n=\nx \\\\[2pt] y")]));
    assert_eq!(md("| h |\n|-|\n| \\(|x|\\) |")[0]["body"][0][0]["body"][0]["content"][0], math("|x|"));
}

#[test]
fn backslash_brackets_stay_brackets_otherwise() {
    for text in [r"\[1\]", r"\[citation needed\]", r"a \(see above\)", r"\(a\) first", r"\[x\] done"] {
        assert_eq!(md(text), json!([p(&text.replace('\\', ""))]));
    }
    assert_eq!(md("```\n\\(x^2\\)\n```")[0]["text"], r"\(x^2\)");
    assert_eq!(md(r"`\(x^2\)`")[0]["content"][0]["text"], r"\(x^2\)");
}

#[test]
fn alerts_have_titles_and_types() {
    assert_eq!(
        md("> [!danger]- Thin ice\n> Stay off."),
        json!([titled("caution", "Thin ice", json!([p("Stay off.")]))])
    );
    assert_eq!(md("> [!info]\n> Open."), json!([titled("note", "Info", json!([p("Open.")]))]));
    assert_eq!(md("> [!TIP]\n> Go."), json!([{"type": "environment", "name": "tip", "body": [p("Go.")]}]));
    assert_eq!(md("> [!tip](x) y")[0]["name"], "quote");
}

#[test]
fn admonitions_and_tabs_hold_their_indented_bodies() {
    let input = "!!! warning \"Mind\"\n\n    One.\n\n    === \"Mac\"\n\n        ```\n        !!! note\n        ```\nAfter.";
    let tab = titled("details", "Mac", json!([{"type": "code", "text": "!!! note"}]));
    assert_eq!(md(input), json!([titled("warning", "Mind", json!([p("One."), tab])), p("After.")]));
    assert_eq!(md("- a\n\n    ??? tip\n        b")[0]["items"][0]["body"][1]["name"], "tip");
    assert_eq!(md("a\n\n    !!! note\n        b")[1]["text"], "!!! note\n    b");
    assert_eq!(md("/// tip | Try\nIt.\n///")[0]["title"], json!(["Try"]));
}

#[test]
fn a_warning_in_rewritten_text_has_the_place_where_it_was_typed() {
    assert_eq!(faults("a.md", "!!! note\n    a\n!!! tip\n    b [^x]\n"), ["missing-anchor a.md:4:7"]);
}

#[test]
fn quartos_callouts_take_their_first_heading_as_the_title() {
    let blocks = md("::: {.callout-tip collapse=\"true\"}\n## Hint\n\nLook.\n:::");
    assert_eq!(blocks, json!([titled("tip", "Hint", json!([p("Look.")]))]));
    assert_eq!(md("::: note\n## Kept\n:::")[0]["body"][0]["type"], "heading");
}

#[test]
fn mdx_loses_its_imports_and_keeps_its_tabs() {
    let input = "import Tabs from '@theme/Tabs';\n\n<Tabs>\n  <TabItem value=\"a\" label=\"Apt\">\n    Run *it*. {/* no */}\n  </TabItem>\n</Tabs>\n";
    let blocks = body("a.mdx", input);
    assert_eq!(blocks.as_array().unwrap().len(), 1);
    assert_eq!(blocks[0]["title"], json!(["Apt"]));
    assert_eq!(blocks[0]["body"][0]["content"], json!(["Run ", marked("emphasis", "it"), "."]));
    assert_eq!(faults("a.mdx", "<Chart data={x} />"), ["template-syntax a.mdx:1:1"]);
}

#[test]
fn embeds_are_pictures_of_their_size() {
    let sized = md("![Gate](g.png){width=120px}")[0]["content"].clone();
    assert_eq!(md("![Gate|120](g.png)")[0]["content"], sized);
    assert_eq!(md("![[g.png|Gate|120]]")[0]["content"], sized);
    assert_eq!(md("![[g.png]]")[0]["content"], json!([{"type": "image", "src": "g.png"}]));
}

#[test]
fn wiki_links_lead_to_pages_and_headings() {
    let link = json!({"type": "link", "target": "Old%20locks.md#the-gate", "content": ["gates"]});
    assert_eq!(md("[[Old locks#The gate|gates]]")[0]["content"], json!([link]));
    for text in ["x[[i]]", "[[1]]", "[[ -f a ]]"] {
        assert_eq!(md(text), json!([p(text)]));
    }
}

#[test]
fn a_pictures_path_may_have_spaces() {
    assert_eq!(md("![Map](my map (2).png)"), md("![Map](<my map (2).png>)"));
}

#[test]
fn only_the_light_picture_of_a_pair_is_set() {
    let text = md("![L](l.png#gh-light-mode-only)![D](d.png#gh-dark-mode-only)").to_string();
    assert!(text.contains("\"l.png\"") && !text.contains("d.png"), "{text}");
}

#[test]
fn pandocs_captions_and_references_are_read() {
    for gap in ["", "\n"] {
        let table = &md(&format!("| a |\n|---|\n| 1 |\n{gap}: Sizes {{#tbl-s}}\n"))[0];
        assert_eq!((&table["caption"], &table["id"]), (&json!(["Sizes"]), &json!("tbl-s")));
        assert_eq!(table["body"].as_array().unwrap().len(), 1);
    }
    assert_eq!(md("In @tbl-s.")[0]["content"], json!(["In ", {"type": "reference", "target": "tbl-s"}, "."]));
    let figure = &md("![The *tide*](t.png){#fig-t fig-alt=\"A wave\"}")[0];
    assert_eq!(figure["caption"], json!(["The ", marked("emphasis", "tide")]));
    assert_eq!(figure["body"][0]["content"][0]["alt"], "A wave");
    assert_eq!(faults("a.md", "As [see @lee, p. 2] and @lee say."), ["raw-content a.md:1:4"]);
}

#[test]
fn a_grid_table_has_blocks_in_its_cells() {
    let table = &md("+---+-----+\n| a | b   |\n+===+=====+\n| 1 | - x |\n|   | - y |\n+---+-----+\n")[0];
    assert_eq!(table["head"][0][1]["body"], json!([p("b")]));
    assert_eq!(table["body"][0][1]["body"][0]["items"].as_array().unwrap().len(), 2);
}

#[test]
fn chunks_follow_their_options() {
    let picture = "```{r}\n#| label: fig-a\n#| echo: false\n#| fig-cap: Cap\n#| fig-alt: |\n#|   Alt\nknitr::include_graphics(\"a.png\")\n```";
    let blocks = body("a.qmd", picture);
    assert_eq!((&blocks[0]["id"], &blocks[0]["caption"]), (&json!("fig-a"), &json!(["Cap"])));
    assert_eq!(blocks[0]["body"][0]["content"], json!([{"type": "image", "src": "a.png", "alt": "Alt"}]));
    let code = json!([{"type": "code", "text": "f()", "language": "r"}]);
    assert_eq!(
        body("a.qmd", "```{r}\n#| eval: false\nf()\n```\n```{r setup, include=FALSE}\ng()\n```"),
        code
    );
    assert_eq!(faults("a.qmd", "```{r}\nf()\n```\n```{r}\ng()\n```"), ["template-syntax a.qmd:1:1"]);
}

#[test]
fn inline_marks_are_read_and_operators_are_not() {
    assert_eq!(md("a ==b== c"), md("a [b]{.mark} c"));
    assert_eq!(md("{--a--}{++b++}")[0]["content"], json!([marked("strike", "a"), marked("underline", "b")]));
    assert_eq!(
        body("a.qmd", "H~2~O x^2^")[0]["content"],
        json!(["H", marked("subscript", "2"), "O x", marked("superscript", "2")])
    );
    assert_eq!(md("a^[So it is.] b")[0]["content"][1], json!({"type": "footnote", "body": [p("So it is.")]}));
    assert_eq!(md("a%% b :tada:"), json!([p("a%% b 🎉")]));
    assert_eq!(md("a %%hidden%%b"), json!([p("a b")]));
    assert_eq!(md("A PDF.\n\n*[PDF]: Portable")[0]["content"][1]["expansion"], "Portable");
    for text in ["a == b and c == d", "C++ and C++", "x==1 or y==2", "at 10:100:3", "{a, b}", "^[a-z]+"] {
        assert_eq!(md(text), json!([p(text)]));
    }
}

#[test]
fn bold_may_end_or_start_with_cjk_punctuation() {
    assert_eq!(md("**警告：**请勿")[0]["content"], json!([marked("strong", "警告："), "请勿"]));
    assert_eq!(md("読む**「本」**です")[0]["content"], json!(["読む", marked("strong", "「本」"), "です"]));
}

#[test]
fn front_matter_may_be_toml() {
    let read =
        document("a.md", "+++\ntitle = \"Frost\"\ndate = 2025-02-03T10:00:00Z\ntags = [\"a\"]\n+++\nText");
    assert_eq!(read.metadata.title.as_deref(), Some("Frost"));
    assert_eq!(read.metadata.date.as_deref(), Some("2025-02-03"));
    assert_eq!(json!(read.body), json!([p("Text")]));
}

#[test]
fn template_tags_get_one_warning_that_names_them() {
    let input = "Hi {{ page.who }}, {% if a %}\n\n`{{ code }}`";
    let (_, warnings) = outcome("a.md", input);
    assert_eq!(warnings.len(), 1);
    assert!(warnings[0].code == "template-syntax" && warnings[0].message.contains("Liquid"));
    assert_eq!(despite_warnings("a.md", input)[0], p("Hi {{ page.who }}, {% if a %}"));
    assert_eq!(md("{% highlight c %}\n*a*\n{% endhighlight %}"), md("```c\n*a*\n```"));
    assert_eq!(md("* x\n{:toc}\n\n[a](b){:target=\"_blank\"}\n{: .note}"), md("[TOC]\n\n[a](b)"));
}

#[test]
fn terminal_colours_are_dropped() {
    assert_eq!(md("```\n\x1b[1;31mfailed\x1b[0m 2\n```")[0]["text"], "failed 2");
}

#[test]
fn pandocs_layout_by_spaces_is_read() {
    let qmd = |input| body("a.qmd", input);
    assert_eq!(qmd("Name     Qty\n------ -----\nRope      12\n"), md("|Name|Qty|\n|---|--:|\n|Rope|12|"));
    let multiline = qmd("---------\nA    B\n---- -\nx    y\nz\n\nv    w\n---------\n");
    assert_eq!(multiline[0]["body"].as_array().unwrap().len(), 2);
    assert_eq!(qmd("| one\n| two\n"), md("::: verse\none\ntwo\n:::"));
    let list = &qmd("(b) x --- y\n(c) z\n")[0];
    assert_eq!((&list["start"], &list["items"][0]["body"]), (&json!(2), &json!([p("x — y")])));
    assert_eq!(list["options"]["list"]["item-label"], "({a})");
    assert_eq!(document("a.md", "% Tides\n% Ann; Bo\n\nText").metadata.authors, ["Ann", "Bo"]);
}

#[test]
fn a_note_with_wiki_links_is_titled_by_its_file() {
    assert_eq!(
        document("vault/Locks.md", "## Use\n\nSee [[Weirs]].").metadata.title.as_deref(),
        Some("Locks")
    );
    assert_eq!(document("a.md", "## Use\n\n`[[Weirs]]`").metadata.title, None);
}

#[test]
fn a_bar_in_math_or_code_stays_in_a_row_that_has_too_many_cells() {
    let table = |bar: &str| format!("| $a{bar}b$ | c |\n|-|-|\n| `d{bar}e` | ${bar}x{bar}$ |");
    assert_eq!(md(&table("|")), md(&table("\\|")));
    assert_eq!(md("| a | b |\n|-|-|\n| $x|y$ |"), md("| a | b |\n|-|-|\n| $x | y$ |"));
    assert_eq!(faults("a.md", "|a|b|\n|-|-|\n|$5|$6|c|"), ["extra-cells a.md:3:7"]);
}

#[test]
fn lines_that_start_with_bullets_are_a_list() {
    assert_eq!(md("So:\n• a\n  ◦ b\n• c"), md("So:\n- a\n  - b\n- c"));
    assert_eq!(md("\t•\ta\n\t•\tb"), md("- a\n- b"));
    assert_eq!(
        md("```\n• a\n```\n\n    • b"),
        json!(["• a", "• b"].map(|it| json!({"type": "code", "text": it})))
    );
    assert_eq!(md("[a](#a)\n• [b](#b)")[0]["content"][1], "\n• ");
}

#[test]
fn an_included_picture_is_beside_its_file_or_else_beside_the_input() {
    struct Folder;
    impl reglet_model::Resolver for Folder {
        fn read(&self, path: &str, _: Option<&str>, _: u64) -> std::io::Result<Vec<u8>> {
            match path {
                "sub/i.md" => Ok("![a](a.png) <img src=\"a.png\" alt=a> ![b](b.png) `![a](a.png)`".into()),
                "sub/a.png" | "a.png" | "b.png" => Ok(Vec::new()),
                _ => Err(std::io::ErrorKind::NotFound.into()),
            }
        }
    }
    let files = reglet_readers::Files(Some(std::sync::Arc::new(Folder)));
    let options = reglet_readers::ReadOptions { name: Some("a.md".into()), files, ..Default::default() };
    let expected = md("![a](sub/a.png) ![a](sub/a.png) ![b](b.png) `![a](a.png)`\n\n![a](a.png)");
    for include in [
        "{{#include sub/i.md}}",
        "{{< include sub/i.md >}}",
        "--8<-- \"sub/i.md\"",
        "```{include} sub/i.md\n```",
    ] {
        let (document, found) =
            reglet_readers::read(format!("{include}\n\n![a](a.png)").as_bytes(), &options);
        assert_eq!((json!(document.unwrap().body), found), (expected.clone(), Vec::new()));
    }
}
