//! Whatever a document nests, its tree is sound and has all its text in order.
//!
//! `REGLET_NESTINGS=300` tries so many random documents, and has veraPDF check every document.

use std::collections::BTreeMap;

use reglet::{Options, Standard, Style};
use reglet_audit::inspect::Element;
use serde_json::{Value, json};

use crate::support::{self, assert_valid, build};

const ENVIRONMENTS: &str = "quote quotation verse center flushleft flushright displayblock displayblockflattened \
    abstract details aside note tip important warning caution theorem lemma proposition corollary definition example \
    remark proof itemize list verbatim";
const CONTAINERS: &str =
    "bullets enumerate description cell header float here left span group minipage footnote described";
const LEAVES: &str = "text markup raw drop-cap image heading code math rule page-break contents galley inline-list \
    inline-block minipages empty-text empty-list empty-code empty-table empty-heading";
const PICTURE: &str =
    "data:image/svg+xml,<svg xmlns='http://www.w3.org/2000/svg' width='9' height='9'><circle r='9'/></svg>";

/// Makes blocks whose words are numbered. Each note has a series of its own, as it is read after its paragraph.
#[derive(Default)]
struct Maker {
    state: u64,
    series: usize,
    counts: BTreeMap<usize, usize>,
}

type Fill<'a> = &'a mut dyn FnMut(&mut Maker) -> Vec<Value>;

fn containers() -> impl Iterator<Item = &'static str> {
    ENVIRONMENTS.split(' ').chain(CONTAINERS.split(' '))
}

fn paragraph(content: Value) -> Value {
    json!({ "type": "paragraph", "content": content })
}

impl Maker {
    fn below(&mut self, count: usize) -> usize {
        self.state = self.state.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        (self.state >> 33) as usize % count
    }

    fn word(&mut self) -> String {
        let count = self.counts.entry(self.series).or_default();
        *count += 1;
        format!("Q{}x{count}Z ", self.series)
    }

    fn note(&mut self, fill: Fill) -> Value {
        let (outer, own) = (self.series, self.counts.keys().last().unwrap_or(&0) + 1);
        self.series = own;
        self.counts.insert(own, 0);
        let body = fill(self);
        self.series = outer;
        json!({ "type": "footnote", "body": body })
    }

    /// A word, sometimes with a note.
    fn phrase(&mut self) -> Value {
        match self.below(6) {
            0 => json!([self.word(), self.note(&mut |this| vec![this.leaf("text")])]),
            _ => json!(self.word()),
        }
    }

    fn leaf(&mut self, kind: &str) -> Value {
        match kind {
            "text" => paragraph(json!(self.word())),
            "markup" => paragraph(json!([
                { "type": "emphasis", "content": self.phrase() },
                { "type": "link", "target": "https://example.org", "content": self.phrase() },
                { "type": "math", "tex": "x" },
            ])),
            "raw" => json!({ "type": "paragraph", "raw": true, "content": self.phrase() }),
            "drop-cap" => json!({ "type": "paragraph", "drop-cap": 2, "content": self.word() }),
            "image" => paragraph(json!([{ "type": "image", "src": PICTURE, "alt": "A disc" }])),
            "heading" => json!({ "type": "heading", "level": 1 + self.below(4), "content": self.phrase() }),
            "code" => json!({ "type": "code", "text": format!("{}\n\n{}", self.word(), self.word()) }),
            "math" => json!({ "type": "math", "tex": "a=b", "numbered": self.below(2) == 0 }),
            "contents" => json!({ "type": "contents", "depth": 1 }),
            "galley" => json!({ "type": "galley", "add-left-margin": "1pt" }),
            "inline-list" => {
                let first = json!({ "body": [paragraph(self.phrase())] });
                let inner = json!({ "type": "list", "name": "itemize*", "lang": "de", "items": [{ "body": self.word() }] });
                json!({ "type": "list", "name": "enumerate*", "items": [first, { "body": [inner] }, {}] })
            }
            "inline-block" => {
                let (title, body) = (self.word(), [self.leaf("markup"), self.leaf("inline-list")]);
                json!({ "type": "environment", "name": "displayblock", "title": title, "body": body, "options": { "block": { "inline": true } } })
            }
            "minipages" => {
                let mut minipage = || json!({ "type": "minipage", "width": "40%", "body": self.word() });
                paragraph(json!([minipage(), " ", minipage()]))
            }
            "empty-text" => paragraph(json!([])),
            "empty-list" => json!({ "type": "list", "items": [] }),
            "empty-code" => json!({ "type": "code", "text": "" }),
            "empty-table" => json!({ "type": "table", "caption": self.word() }),
            "empty-heading" => json!({ "type": "heading", "level": 1 }),
            _ => json!({ "type": kind }),
        }
    }

    fn container(&mut self, kind: &str, fill: Fill) -> Value {
        let title = |this: &mut Self| (this.below(3) == 0).then(|| this.phrase());
        match kind {
            "bullets" => {
                json!({ "type": "list", "tight": true, "items": [{ "body": fill(self) }, { "body": self.word() }] })
            }
            "enumerate" => json!({ "type": "list", "name": kind, "items": [{}, { "body": fill(self) }] }),
            "description" => {
                json!({ "type": "list", "name": kind, "items": [{ "label": self.phrase(), "body": fill(self) }] })
            }
            "cell" => {
                json!({ "type": "table", "caption": title(self), "head": [[{ "body": self.word() }]], "body": [[{ "body": fill(self) }]] })
            }
            "header" => {
                json!({ "type": "table", "head": [[{ "body": fill(self) }]], "body": [[{ "body": self.word() }]] })
            }
            "float" | "here" | "left" | "span" => {
                json!({ "type": "figure", "placement": kind, "body": fill(self), "caption": title(self) })
            }
            "group" => json!({ "type": "group", "lang": "de", "body": fill(self) }),
            "minipage" => {
                let before = self.phrase();
                let minipage = json!({ "type": "minipage", "width": "90%", "body": fill(self) });
                paragraph(
                    json!([{ "type": "strong", "content": before }, { "type": "emphasis", "content": [minipage, self.word()] }]),
                )
            }
            "footnote" => paragraph(json!([self.word(), self.note(fill)])),
            "described" => {
                json!({ "type": "environment", "name": "displayblock", "alt": "A diagram", "body": fill(self) })
            }
            _ => json!({ "type": "environment", "name": kind, "title": title(self), "body": fill(self) }),
        }
    }

    fn random(&mut self, depth: usize, count: usize) -> Vec<Value> {
        let block = |_| {
            let kinds = if depth == 0 { LEAVES } else { [LEAVES, CONTAINERS, ENVIRONMENTS][self.below(3)] };
            let kind = kinds.split(' ').nth(self.below(kinds.split(' ').count())).unwrap();
            let count = self.below(4);
            let mut block = if kinds == LEAVES {
                self.leaf(kind)
            } else {
                self.container(kind, &mut |this| this.random(depth - 1, count))
            };
            block["continues"] = (self.below(3) == 0).into();
            block
        };
        (0..count).map(block).collect()
    }

    /// Each kind of block alone, and first and last, in one kind of container. A container among them is also empty.
    fn all_in(&mut self, outer: &str) -> Vec<Value> {
        let mut blocks = Vec::new();
        for kind in LEAVES.split(' ').chain(containers()) {
            let one = |this: &mut Self, is_empty: bool| match containers().any(|it| it == kind) {
                true => this
                    .container(kind, &mut |this| if is_empty { Vec::new() } else { vec![this.leaf("text")] }),
                false => this.leaf(kind),
            };
            let is_empty = self.below(2) == 0;
            blocks.push(self.container(outer, &mut |this| vec![one(this, is_empty)]));
            blocks.push(self.container(outer, &mut |this| vec![one(this, false), one(this, !is_empty)]));
        }
        blocks
    }
}

fn check_element(element: &Element, is_in_text: bool) {
    let is_paragraph = element.role == "P";
    assert!(!(is_paragraph && is_in_text), "text inside text");
    let has_picture = || element.walk().any(|it| it.role == "Figure");
    let is_text = matches!(element.name.as_str(), "text" | "text-block");
    assert!(!is_text || !element.text().trim().is_empty() || has_picture(), "empty P");
    let roles: Vec<&str> = element.children().map(|child| child.role.as_str()).collect();
    match element.role.as_str() {
        "L" => assert!(roles.iter().all(|&role| role == "LI"), "{roles:?} in L"),
        "LI" => assert!(matches!(roles[..], ["Lbl", "LBody"] | ["LBody"]), "{roles:?} in LI"),
        _ => {}
    }
    if matches!(element.name.as_str(), "itemize" | "enumerate") {
        assert!(element.children().all(|item| item.children().count() == 2), "a label is missing");
    }
    for child in element.children() {
        check_element(child, is_in_text || is_paragraph);
    }
}

/// The numbers of the words in each series. A table of contents only repeats words.
fn words(tree: &Element) -> BTreeMap<usize, Vec<usize>> {
    fn prune(element: &mut Element) {
        use reglet_audit::inspect::Kid;
        element.kids.retain(|kid| !matches!(kid, Kid::Element(it) if it.role == "TOC"));
        for kid in &mut element.kids {
            if let Kid::Element(child) = kid {
                prune(child);
            }
        }
    }
    let (mut tree, mut found) = (tree.clone(), BTreeMap::<usize, Vec<usize>>::new());
    prune(&mut tree);
    for word in tree.text().split('Q').skip(1) {
        let (series, number) = word.split_once('Z').and_then(|(word, _)| word.split_once('x')).expect(word);
        found.entry(series.parse().unwrap()).or_default().push(number.parse().unwrap());
    }
    found
}

/// Builds and checks a document. The seed also chooses the standard and the tag set.
fn check(name: &str, seed: usize, make: impl FnOnce(&mut Maker) -> Vec<Value>) -> (String, Vec<u8>) {
    let mut maker = Maker { state: seed as u64, ..Maker::default() };
    let body = Value::from(make(&mut maker));
    let (standard, set) =
        ([Standard::Ua2, Standard::Ua1][seed % 2], ["latex", "latex-2026", "standard"][seed % 3]);
    let name = format!("{name}-{seed}-{set}-{standard}");
    println!("{name}");
    let built = build(
        &support::json(body),
        &Options::new().style(Style::default().tags(set).unwrap()).standards([standard]),
    );
    check_element(&built.tree, false);
    let found = words(&built.tree);
    for (series, count) in maker.counts {
        assert_eq!(
            found.get(&series).cloned().unwrap_or_default(),
            (1..=count).collect::<Vec<_>>(),
            "series {series}"
        );
    }
    (name, built.pdf)
}

fn asked_for() -> Option<usize> {
    std::env::var("REGLET_NESTINGS").ok().map(|count| count.parse().unwrap())
}

#[test]
fn random_nestings_are_sound_and_valid() {
    let all: Vec<_> = (0..asked_for().unwrap_or(24))
        .map(|seed| check("random", seed, |maker| maker.random(4, 8)))
        .collect();
    assert_valid(all.into_iter().take(asked_for().unwrap_or(12)));
}

#[test]
fn each_block_is_sound_first_last_and_alone_in_each_container() {
    // The other environments differ from one of these only in words and colours.
    let environments = "quote verse center displayblock abstract aside note proof itemize verbatim";
    let outer = environments.split(' ').chain(CONTAINERS.split(' '));
    let all: Vec<_> = outer
        .zip((0..).step_by(2))
        .map(|(kind, seed)| check(kind, seed, |maker| maker.all_in(kind)))
        .collect();
    if asked_for().is_some() {
        assert_valid(all);
    }
}
