//! A page's style sheets: its own, those it links to, and those they import.

use reglet_model::{Diagnostic, Location};
use rustc_hash::{FxHashMap, FxHashSet};

use super::content::Contents;
use super::property::Declared;
use super::selector::Selectors;
use super::syntax::{Statement, declarations, is_for_paper, statements, unquoted, without_comments};
use crate::ReadOptions;
use crate::html::tree::{ROOT, Tree};

const DEEPEST_IMPORT: usize = 8;
const MOST_FILES: usize = 200;

pub struct Rule {
    /// The normal declarations, and the important ones.
    pub declared: [Declared; 2],
    /// The element that brings its sheet.
    pub at: Location,
}

pub struct Sheets {
    pub selectors: Selectors<usize>,
    pub rules: Vec<Rule>,
    pub contents: Contents,
    /// The custom properties of the root element.
    pub variables: FxHashMap<String, String>,
}

struct Loader<'a> {
    sheets: Sheets,
    options: &'a ReadOptions,
    seen: FxHashSet<String>,
    bytes_left: u64,
    /// The sheets that could not be read: where, which and why.
    missing: Vec<(Location, String, String)>,
}

pub fn load(tree: &Tree, options: &ReadOptions, report: &mut Vec<Diagnostic>) -> Sheets {
    let sheets = Sheets {
        selectors: Selectors::new(tree),
        rules: Vec::new(),
        contents: Contents::new(tree),
        variables: FxHashMap::default(),
    };
    let bytes_left = options.limits.input_bytes;
    let mut loader = Loader { sheets, options, seen: FxHashSet::default(), bytes_left, missing: Vec::new() };
    for id in tree.walk(ROOT, |node| !matches!(node.name(), "template" | "svg")) {
        let node = &tree[id];
        let is = |relation: &str| node.words("rel").any(|word| word.eq_ignore_ascii_case(relation));
        match node.name() {
            "style" | "link" if !is_for_paper(node.get("media").unwrap_or("")) => {}
            "style" => {
                for &text in &node.children {
                    loader.add(&tree[text].text, "", &node.at, 0);
                }
            }
            "link" if is("stylesheet") && !is("alternate") && node.get("disabled").is_none() => {
                loader.link(node.get("href").unwrap_or("").trim(), &node.at, 0);
            }
            _ => {}
        }
    }
    if let Some((at, path, cause)) = loader.missing.first() {
        let name: String = path.split('?').next().unwrap_or(path).chars().take(100).collect();
        let others = match loader.missing.len() - 1 {
            0 => String::new(),
            count => format!(" (nor {count} more)"),
        };
        let message = format!("the style sheet `{name}` was not read{others}: {cause}");
        let help = "save it inside the root and link to it there, or what it hides is printed";
        report.push(Diagnostic::warning("missing-style-sheet", at, message, help));
    }
    loader.sheets
}

impl Loader<'_> {
    fn link(&mut self, path: &str, at: &Location, depth: usize) {
        // A service for web fonts has nothing that is read.
        if path.is_empty() || path.contains("//fonts.") || !self.seen.insert(path.into()) {
            return;
        }
        let read = if depth > DEEPEST_IMPORT || self.seen.len() > MOST_FILES {
            Err("the page has too many sheets".into())
        } else {
            self.options.files.read(path, self.options.name.as_deref(), self.bytes_left)
        };
        match read {
            Ok(bytes) => {
                self.bytes_left -= bytes.len() as u64;
                let file = path.split(['?', '#']).next().unwrap_or(path);
                let folder = file.rfind('/').map_or("", |slash| &file[..=slash]);
                self.add(&encoding_rs::UTF_8.decode(&bytes).0, folder, at, depth);
            }
            Err(cause) => self.missing.push((at.clone(), path.into(), cause)),
        }
    }

    fn add(&mut self, css: &str, folder: &str, at: &Location, depth: usize) {
        let css =
            without_comments(css.trim().trim_start_matches("/*<![CDATA[*/").trim_start_matches("<![CDATA["));
        for statement in statements(&css) {
            match statement {
                Statement::Import(url) if url.starts_with('/') || url.contains(':') => {
                    self.link(url, at, depth + 1)
                }
                Statement::Import(url) => self.link(&format!("{folder}{url}"), at, depth + 1),
                Statement::Rule(selectors, block) => self.rule(selectors, block, at),
            }
        }
    }

    fn rule(&mut self, selectors: &str, block: &str, at: &Location) {
        // This is how most sheets say `quotes: none`.
        let quotation = selectors.split(',').find_map(|it| {
            Some(it.trim().strip_suffix(":before")?.trim_end_matches(':')).filter(|it| *it == "q")
        });
        let is_emptied = || {
            declarations(block)
                .any(|(name, value, _)| name == "content" && matches!(unquoted(&value), "" | "none"))
        };
        if let Some(selector) = quotation.filter(|_| is_emptied()) {
            self.rule(selector, "quotes: none", at);
        }
        let sheets = &mut self.sheets;
        sheets.contents.add(selectors, block);
        if selectors.split(',').any(|selector| matches!(selector.trim(), ":root" | "html" | "body")) {
            let custom =
                declarations(block).filter(|(name, value, _)| name.starts_with("--") && value.len() < 100);
            sheets.variables.extend(custom.map(|(name, value, _)| (name, value)));
        }
        let declared = Declared::read(block);
        if declared.iter().any(|declared| !declared.0.is_empty()) {
            sheets.selectors.add(selectors, sheets.rules.len());
            sheets.rules.push(Rule { declared, at: at.clone() });
        }
    }
}
