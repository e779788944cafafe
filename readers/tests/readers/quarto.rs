//! Quarto's and pandoc's Markdown, read without pandoc.

use serde_json::json;

use crate::{body, faults, p};

#[track_caller]
fn same(quarto: &str, plain: &str) {
    assert_eq!(body("a.qmd", quarto), body("a.qmd", plain));
}

#[test]
fn content_for_other_formats_is_left_out() {
    for (condition, is_shown) in [
        (".content-hidden when-format=\"pdf\"", false),
        (".content-hidden unless-format=\"html\"", false),
        (".content-hidden", false),
        (".content-visible when-format=\"html\"", false),
        (".content-visible unless-format=\"latex\"", false),
        (".content-visible when-profile=\"teacher\"", false),
        (".content-visible when-format=\"pdf\"", true),
        (".content-hidden when-format=\"html\"", true),
    ] {
        let shown = |text| if is_shown { text } else { "" };
        let inner = "::: note\nb\n:::\n\n```\n:::\n```";
        same(&format!("a\n\n::: {{{condition}}}\n{inner}\n:::\n\nc"), &format!("a\n\n{}\n\nc", shown(inner)));
        let span = "`b` <https://example.org>";
        same(&format!("a [{span}]{{{condition}}}."), &format!("a {}.", shown(span)));
        same(&format!("```{{.c {condition}}}\nb\n```"), shown("```c\nb\n```"));
    }
    assert_eq!(body("a.md", "::: content-hidden\na\n:::\nb"), json!([p("b")]));
    assert_eq!(faults("a.qmd", "a\n\n::: {.content-hidden}\nb"), ["unclosed-fence a.qmd:3:1"]);
}

#[test]
fn listings_have_captions_and_ids() {
    for input in [
        "```{#lst-a .sql lst-cap=\"All rows\"}\nx\n```",
        "```{r}\n#| lst-label: lst-a\n#| lst-cap: All rows\n#| eval: false\nx\n```",
        "::: {#lst-a}\n```\nx\n```\n\nAll rows\n:::",
    ] {
        let figure = &body("a.qmd", input)[0];
        assert_eq!((&figure["id"], &figure["caption"]), (&json!("lst-a"), &json!(["All rows"])));
        assert_eq!((&figure["label"]["name"], &figure["body"][0]["text"]), (&json!("Listing"), &json!("x")));
    }
}

#[test]
fn latex_is_read_or_reported() {
    same(r"a\emph{b} \textbf{c \emph{d}}\footnote{e} \ref{f}", "a*b* **c *d***^[e] [](#f \"number\")");
    same("So. \\newpage\n\n\\noindent b", "So.\n\n\\newpage\n\nb");
    same("\\begin{center}\na\n\\end{center}", "::: center\na\n:::");
    assert_eq!(faults("a.qmd", "a \\hl{b}"), ["raw-content a.qmd:1:3"]);
    assert_eq!(faults("a.md", "\\begin{tabular}{l}\na\n\\end{tabular}"), ["raw-content a.md:1:1"]);
    assert_eq!(body("a.qmd", r"C:\Users \\emph"), json!([p(r"C:\Users \emph")]));
    assert_eq!(body("a.md", r"\emph{a}"), json!([p(r"\emph{a}")]));
}

#[test]
fn examples_are_numbered_through_the_text() {
    same("(@) a\n(@ok) b\n\nSee (@ok) `@ok`.\n\n(@) c", "(1) a\n(2) b\n\nSee (2) `@ok`.\n\n(3) c");
    assert_eq!(body("a.md", &"(@) a\n".repeat(12))[0]["items"].as_array().unwrap().len(), 12);
}

#[test]
fn a_plain_callout_is_a_box_only_in_quarto() {
    assert_eq!(body("a.qmd", "::: callout\na\n:::")[0]["name"], "aside");
    assert_eq!(body("a.md", "::: callout\na\n:::")[0]["name"], "callout");
}
