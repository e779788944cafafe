//! The labels that `li::before` makes of counters.
//!
//! The last counter of a label is taken to count the items of its list, and any other to stand at its latest item.

use reglet_model::numerals;
use rustc_hash::FxHashMap;

use super::content::string;
use super::generated::{COUNTED, UNREAD};
use super::syntax::{find, split, unquoted};
use crate::html::element::LABEL_NUMBER;
use crate::html::tree::{Id, Node, ROOT, Tree};

/// The levels that `counters()` prints.
const DEEPEST: usize = 9;

enum Piece<'a> {
    Text(String),
    /// `counters()` has a separator.
    Counter {
        name: &'a str,
        separator: Option<&'a str>,
        style: &'a str,
    },
}

pub fn label_items(tree: &mut Tree) {
    let (numbers, mut latest) = (number_items(tree), FxHashMap::<String, i32>::default());
    for id in tree.shown(ROOT).filter(|id| numbers.contains_key(id)).collect::<Vec<_>>() {
        let Some(content) = tree[id].get(COUNTED) else { continue };
        let pieces = pieces(content);
        if let Some(Piece::Counter { name, .. }) =
            pieces.iter().rfind(|it| matches!(it, Piece::Counter { .. }))
        {
            latest.insert((*name).into(), numbers[&id]);
        }
        let text = |piece: &Piece| match *piece {
            Piece::Text(ref text) => Some(text.clone()),
            Piece::Counter { name, separator: None, style } => {
                numeral(*latest.get(name).unwrap_or(&1), style)
            }
            Piece::Counter { separator: Some(separator), style, .. } => {
                let path = [id].into_iter().chain(tree.ancestors(id)).filter_map(|it| numbers.get(&it));
                let mut path: Vec<_> =
                    path.take(DEEPEST).map(|&it| numeral(it, style)).collect::<Option<_>>()?;
                path.reverse();
                Some(path.join(separator))
            }
        };
        match pieces.iter().map(text).collect::<Option<String>>() {
            Some(label) => tree[id].set(LABEL_NUMBER, label.trim()),
            None => tree[id].set(UNREAD, ""),
        }
    }
}

fn number_items(tree: &Tree) -> FxHashMap<Id, i32> {
    let integer = |node: &Node, key| node.get(key)?.trim().parse::<i32>().ok();
    let mut numbers = FxHashMap::default();
    for list in tree.ids().map(|id| &tree[id]).filter(|it| it.name() == "ol" && it.get("reversed").is_none())
    {
        let mut next = integer(list, "start").unwrap_or(1);
        for &item in list.children.iter().filter(|&&it| tree[it].name() == "li" && tree[it].is_shown()) {
            let number = integer(&tree[item], "value").unwrap_or(next);
            numbers.insert(item, number);
            next = number.saturating_add(1);
        }
    }
    numbers
}

fn pieces(mut rest: &str) -> Vec<Piece<'_>> {
    let mut pieces = Vec::new();
    while let Some(first) = rest.chars().next() {
        if matches!(first, '"' | '\'') {
            let mut text = String::new();
            rest = string(&rest[1..], first, &mut text).trim_start();
            text.retain(|c| !c.is_control());
            pieces.push(Piece::Text(text));
            continue;
        }
        let (word, after) = rest.split_at(find(rest, b" \t\r\n\"'"));
        if let Some((function @ ("counter" | "counters"), inside)) = word.split_once('(') {
            let mut arguments = split(inside.trim_end_matches(')'), b',');
            let name = arguments.next().unwrap_or("");
            let separator = (function == "counters").then(|| unquoted(arguments.next().unwrap_or("")));
            pieces.push(Piece::Counter { name, separator, style: arguments.next().unwrap_or("decimal") });
        }
        rest = after.trim_start();
    }
    pieces
}

fn numeral(number: i32, style: &str) -> Option<String> {
    let own = match style.trim_start_matches("lower-").trim_start_matches("upper-") {
        "decimal-leading-zero" => Some(format!("{number:02}")),
        "roman" => numerals::roman(number.into()),
        "latin" | "alpha" => numerals::letters(number.into()),
        "decimal" => None,
        _ => return None,
    };
    let small = own.unwrap_or_else(|| number.to_string());
    Some(if style.starts_with("upper-") { small.to_uppercase() } else { small })
}
