//! MyST's directives, roles and targets.

use serde_json::json;

use crate::{body, faults, outcome};

#[track_caller]
fn same(myst: &str, plain: &str) {
    assert_eq!(body("a.md", myst), body("a.md", plain));
}

#[test]
fn admonitions_hold_markdown_in_either_fence() {
    same("```{note}\nA **b**.\n```\n\nc", "::: note\nA **b**.\n:::\n\nc");
    same(":::{warning} Thin\nice.\n:::", "::: warning\nThin\nice.\n:::");
    same(
        "````{admonition} Mind\n:class: tip\n\n```sh\nls\n```\n\n:::{note}\nx\n:::\n````",
        "::: tip Mind\n\n```sh\nls\n```\n\n::: note\nx\n:::\n:::",
    );
    same("- a\n\n  ```{tip}\n  b\n  ```\n- c", "- a\n\n  ::: tip\n  b\n  :::\n- c");
    same("::::{note}\n::: center\na\n:::\nb\n::::", "::: note\n::: center\na\n:::\nb\n:::");
    same("```{versionadded} 2.1\nLocks.\n```", "*Added in version 2.1.*\nLocks.");
}

#[test]
fn code_math_and_figures_keep_their_options() {
    same("```{code-block} sh\n:linenos:\nls\n% x\n```", "```sh\nls\n% x\n```");
    same("```{math}\n:label: sum\na+b\n```", "```math {#sum}\na+b\n```");
    let figure =
        &body("a.md", "```{figure} a.png\n---\nalt: A weir\nname: weir\n---\nThe weir.\n\nLegend.\n```")[0];
    assert_eq!(
        (&figure["id"], &figure["caption"]),
        (&json!("weir"), &json!(["The weir.", {"type": "line-break"}, "Legend."]))
    );
    assert_eq!(figure["body"][0]["content"][0], json!({"type": "image", "src": "a.png", "alt": "A weir"}));
    assert_eq!(body("a.md", ":::{code-block} c\n:caption: Start\nmain\n:::")[0]["caption"], json!(["Start"]));
}

#[test]
fn targets_name_what_follows() {
    same("(Locks)=\n\n## Locks\n% unseen", "## Locks");
    assert_eq!(body("a.md", "(gates)=\n## Locks")[0]["id"], "gates");
    same("(here)=\nText.", "<a id=here></a>Text.");
}

#[test]
fn roles_are_read() {
    same(
        "{ref}`gates` {ref}`the gates <gates>` {numref}`f`",
        "[](#gates \"title\") [the gates](#gates) [](#f)",
    );
    same("{doc}`use` {term}`a lock <Lock>` {py:func}`~a.b` {math}`x`", "[use](use.md) a lock `b()` $x$");
    same("H{sub}`2`O {abbr}`PS (postscript)`", "H<sub>2</sub>O <abbr title=postscript>PS</abbr>");
}

#[test]
fn the_rest_is_reported_and_keeps_its_content() {
    let input = "a {cite}`key`\n\n```{autoclass} Lock\n:members:\nMore.\n```\n\n:::{only} html\n*Web*\n:::";
    let mut found = faults("a.md", input);
    found.sort();
    assert_eq!(found, ["1:9", "3:1", "8:1"].map(|at| format!("template-syntax a.md:{at}")));
    let plain =
        "a \\{cite}`key`\n\n```\n{autoclass} Lock\n:members:\nMore.\n```\n\n```\n{only} html\n```\n*Web*";
    assert_eq!(json!(outcome("a.md", input).0.unwrap().body), body("a.md", plain));
    assert_eq!(faults("a.md", "```{literalinclude} gone.py\n```"), ["missing-include a.md:1:1"]);
}

#[test]
fn code_that_shows_myst_stays_as_typed() {
    let text = "```{note}\n(a)=\n```";
    assert_eq!(body("a.md", &format!("````\n{text}\n````")), json!([{"type": "code", "text": text}]));
    assert_eq!(body("a.md", "```{bash}\nls\n```")[0]["language"], "bash");
}
