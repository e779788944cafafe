//! Listings as highlighters write them: without line numbers and buttons, and with their language.

use crate::html::css::select;
use crate::html::element::ENVIRONMENT;
use crate::html::tree::{Node, Tree};

/// Pygments, Chroma, Rouge, highlight.js and Prism.
const NUMBERS: &str = "td.linenos, pre .linenos, pre .lineno, pre .ln, .lntable .lntd:first-child, td.rouge-gutter, \
    .hljs-ln-numbers, .line-numbers-rows, pre button, pre + button, .copybtn, .md-clipboard, .md-code__nav";

/// The tables that hold the numbers beside the code.
const TABLES: &str =
    "table.highlighttable, table.lntable, table.rouge-table, table.hljs-ln, table.codehilitetable";

const TITLES: &str = ".highlight span.filename, div[class*=codeBlockTitle]";

pub fn apply(tree: &mut Tree) {
    for id in select(tree, NUMBERS) {
        tree[id].remove();
    }
    for table in select(tree, TABLES) {
        let is_in_code = tree.ancestors(table).any(|outer| tree[outer].name() == "pre");
        for id in tree.shown(table).collect::<Vec<_>>() {
            match tree[id].name() {
                "tr" => tree[id].rename("div"),
                "table" | "tbody" | "td" | "th" => tree[id].rename(if is_in_code { "span" } else { "div" }),
                "pre" if is_in_code => tree[id].rename("span"),
                _ => {}
            }
        }
    }
    for id in select(tree, TITLES) {
        let listing =
            tree.ancestors(id).find(|&outer| tree[outer].has("highlight")).unwrap_or(tree[id].parent);
        if tree[listing].name() == "div" && tree[listing].get(ENVIRONMENT).is_none() {
            let (title, text) = (tree.element("summary", id), tree.new_text(&tree.text(id), id));
            tree.append(title, text);
            tree.prepend(listing, title);
            tree[listing].set(ENVIRONMENT, "details");
            tree[id].remove();
        }
    }
    for id in select(tree, "pre") {
        let found = [id].into_iter().chain(tree.ancestors(id).take(7)).find_map(|it| language(&tree[it]));
        if let Some(class) = found.map(|language| format!("language-{language}")) {
            let classes = format!("{class} {}", tree[id].get("class").unwrap_or(""));
            tree[id].set("class", &classes);
        }
    }
}

fn language(node: &Node) -> Option<&str> {
    let prefixed = node.words("class").find_map(|class| {
        ["highlight-source-", "highlight-", "language-", "mw-highlight-lang-"]
            .iter()
            .find_map(|it| class.strip_prefix(it))
    });
    let of_pandoc = || node.words("class").skip_while(|&class| class != "sourceCode").nth(1);
    let name = prefixed.or_else(of_pandoc).or(node.get("data-lang")).or(node.get("data-language"))?;
    Some(match name {
        // Sphinx's default is Python.
        "python3" | "default" | "pycon" | "ipython3" => "python",
        name => name,
    })
}
