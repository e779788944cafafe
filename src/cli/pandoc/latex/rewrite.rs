//! Rewrites what pandoc misreads, and keeps each line where it was.

use std::collections::{HashMap, HashSet};

use super::definitions::Definition;
use super::rules::{self, BLOCKS, COMMANDS, ENVIRONMENTS, STEPS};
use super::tokens::{Tokens, is_in};

const TABULARS: &str = "tabular tabular* tabularx tabulary longtable";
const FORMULAS: &str = "equation align alignat flalign gather multline eqnarray displaymath math";
/// More rows than these above the first rule are no head.
const MOST_HEAD_ROWS: usize = 4;

/// An environment that has begun. What it inherits is copied, so that no question needs a search.
#[derive(Clone, Default)]
struct Scope {
    name: String,
    /// The depth of braces at its start.
    depth: usize,
    is_formula: bool,
    in_longtable: bool,
    in_algorithm: bool,
    in_steps: bool,
    /// Of a tabular: its rows so far, whether any cell spans others, and whether a rule has come after a row.
    rows: usize,
    has_spans: bool,
    is_ruled: bool,
}

struct Rewriter<'a> {
    tokens: &'a Tokens<'a>,
    own_names: &'a HashSet<String>,
    text: String,
    scope: Scope,
    outer: Vec<Scope>,
    depth: usize,
    in_dollars: bool,
    /// The index at which the argument of `\author` ends.
    authors_end: usize,
    /// What takes the place of a token that is still to come.
    planned: HashMap<usize, &'static str>,
}

pub fn rewritten(source: &str, own_names: &HashSet<String>) -> String {
    let tokens = &Tokens::new(source);
    let (text, scope, outer, planned) = Default::default();
    let mut rewriter = Rewriter {
        tokens,
        own_names,
        text,
        scope,
        outer,
        depth: 0,
        in_dollars: false,
        authors_end: 0,
        planned,
    };
    let mut at = 0;
    while at < tokens.count() {
        at = rewriter.change(at).unwrap_or_else(|| rewriter.copy(at));
    }
    rewriter.text
}

impl Rewriter<'_> {
    fn copy(&mut self, at: usize) -> usize {
        let text = self.tokens.get(at);
        match text {
            "{" => self.depth += 1,
            "}" => self.depth = self.depth.saturating_sub(1),
            "$" if !self.in_dollars && self.tokens.get(at + 1) == "$" => {
                self.scope.is_formula ^= true;
                self.text.push_str("$$");
                return at + 2;
            }
            "$" => self.in_dollars ^= true,
            r"\(" | r"\[" => self.in_dollars = true,
            r"\)" | r"\]" => self.in_dollars = false,
            r"\multicolumn" | r"\multirow" => self.scope.has_spans = true,
            r"\author" => self.authors_end = self.tokens.after(at + 1, "[{"),
            _ => {}
        }
        self.text.push_str(text);
        at + 1
    }

    /// Writes `new` for the tokens up to `end`, and returns that.
    fn replace(&mut self, start: usize, end: usize, new: &str) -> Option<usize> {
        self.text.push_str(new);
        let lines = self.tokens.range(start, end).iter().map(|text| text.matches('\n').count()).sum();
        self.text.push_str(&"%\n".repeat(lines));
        // An emptied line would end the paragraph.
        let next = end + usize::from(self.tokens.get(end).starts_with([' ', '\t', '\r']));
        if new.is_empty() && self.tokens.get(next) == "\n" {
            self.text.push('%');
        }
        Some(end)
    }

    /// Writes what stands for the tokens from here to the index returned, unless they stay as they are.
    fn change(&mut self, at: usize) -> Option<usize> {
        if let Some(new) = self.planned.remove(&at) {
            return self.replace(at, at + 1, new);
        }
        let name = self.tokens.get(at).strip_prefix('\\')?;
        if let Some(definition) = Definition::at(self.tokens, at) {
            // A formula may begin in one macro and end in another.
            (self.in_dollars, self.scope.is_formula) = (false, false);
            if definition.is_of_standard() {
                return self.replace(at, definition.end, r"\relax ");
            }
            // The name that is defined stays.
            let name = (at + 1..definition.end).take(4).find(|&at| self.tokens.get(at).starts_with('\\'))?;
            return (at..=name).map(|at| self.copy(at)).last();
        }
        match name {
            "begin" => self.begin(at),
            "end" => self.end(at),
            _ if self.in_dollars || self.scope.is_formula || self.own_names.contains(name) => None,
            _ => self.step(at, name).or_else(|| self.command(at, name)),
        }
    }

    fn environment(&self, name: &str) -> Option<(&'static str, &'static str)> {
        rules::find(ENVIRONMENTS, name).filter(|_| !self.own_names.contains(name))
    }

    fn begin(&mut self, at: usize) -> Option<usize> {
        let (name, end) = self.tokens.name(at + 1)?;
        let rule = self.environment(&name);
        let name = rule.map_or(&*name, |(_, new)| new);
        if name == "document" {
            (self.scope, self.in_dollars) = Default::default();
        }
        let inner = Scope {
            name: name.into(),
            depth: self.depth,
            is_formula: self.scope.is_formula || is_in(FORMULAS, name.trim_end_matches('*')),
            in_longtable: self.scope.in_longtable || name == "longtable",
            in_algorithm: self.scope.in_algorithm || name == "reglet-algorithm",
            in_steps: self.scope.in_steps || name == "reglet-steps",
            ..Scope::default()
        };
        self.outer.push(std::mem::replace(&mut self.scope, inner));
        if name == "enumerate"
            && let Some((open, close)) =
                self.tokens.group(end, "[").filter(|(open, close)| close - open < 100)
            && let Some(label) = rules::list_label(&self.tokens.range(open + 1, close).concat())
        {
            return self.replace(at, close + 1, &format!(r"\begin{{enumerate}}[{label}]"));
        }
        self.replace(at, self.tokens.after(end, rule?.0), &format!(r"\begin{{{name}}}"))
    }

    fn end(&mut self, at: usize) -> Option<usize> {
        let (name, end) = self.tokens.name(at + 1)?;
        self.scope = self.outer.pop().unwrap_or_default();
        self.replace(at, end, &format!(r"\end{{{}}}", self.environment(&name)?.1))
    }

    /// A command of pseudocode.
    fn step(&mut self, at: usize, name: &str) -> Option<usize> {
        let (shape, new) = match self.scope {
            // Names in lower case are TeX's own.
            Scope { in_steps: true, .. } if name.starts_with(char::is_uppercase) => {
                rules::find(STEPS, &name.to_lowercase())?
            }
            Scope { in_steps: false, in_algorithm: true, .. } => rules::find(BLOCKS, name)?,
            _ => return None,
        };
        // Algorithmic's function has no argument for its parameters.
        let new = if name == "FUNCTION" { r"\regletstep{open}{function}" } else { new };
        self.replace(at, self.tokens.after(at + 1, shape), new)
    }

    fn command(&mut self, at: usize, name: &str) -> Option<usize> {
        let tokens = self.tokens;
        match name {
            "and" | "And" | "AND" => {
                self.replace(at, at + 1, if at < self.authors_end { r"\and" } else { r"\regletand" })
            }
            "caption" if !self.scope.in_longtable => {
                let end = tokens.after(at + 1, "*");
                self.replace(
                    at,
                    end,
                    if end > at + 1 { r"\regletcaption{bare}" } else { r"\regletcaption{}" },
                )
            }
            "item" if is_in("itemize enumerate", &self.scope.name) => {
                self.unbracket(at, r"\item\regletlabel{")
            }
            // The first of two optional arguments is for the list of figures.
            "subfloat" | "subfigure" if tokens.after(at + 1, "[[") > tokens.after(at + 1, "[") => {
                self.replace(at, tokens.after(at + 1, "["), r"\regletpart")
            }
            // Pandoc would skip any further group as one more argument.
            "setlength" | "addtolength" | "setcounter" | "vspace" | "maketitle" => {
                let end = tokens.after(
                    at + 1,
                    match name {
                        "maketitle" => "",
                        "vspace" => "*{",
                        _ => "{{",
                    },
                );
                let is_followed = tokens.group(end, "{").is_some() && (end > at + 1 || name == "maketitle");
                self.replace(at, Some(end).filter(|_| is_followed)?, "")
            }
            "twocolumn" => self.unbracket(at, "{"),
            "\\" | "tabularnewline" if is_in(TABULARS, &self.scope.name) => self.row_end(at),
            "midrule" | "hline" if is_in(TABULARS, &self.scope.name) => self.rule(at),
            _ => {
                let (shape, new) = rules::find(COMMANDS, name)?;
                self.replace(at, tokens.after(at + 1, shape), new)
            }
        }
    }

    /// Puts an optional argument, which pandoc would skip, in braces.
    fn unbracket(&mut self, at: usize, new: &str) -> Option<usize> {
        let (open, close) = self.tokens.group(at + 1, "[")?;
        self.planned.insert(close, "}");
        self.replace(at, open + 1, new)
    }

    /// Pandoc would end the row even within a cell's braces.
    fn row_end(&mut self, at: usize) -> Option<usize> {
        if self.depth > self.scope.depth {
            return self.replace(at, self.tokens.after(at + 1, "["), r"\href{reglet-break}{}");
        }
        self.scope.rows += 1;
        None
    }

    /// Pandoc knows only heads of one row. A marked row ends a longer one, for `floats.lua`.
    fn rule(&mut self, at: usize) -> Option<usize> {
        let Scope { rows, has_spans, is_ruled, in_longtable, .. } = self.scope;
        self.scope.is_ruled = rows > 0;
        let end = self.tokens.after(at + 1, "[");
        let is_last = self.tokens.get(self.tokens.solid(end)) == r"\end";
        let ends_head =
            (2..=MOST_HEAD_ROWS).contains(&rows) && (has_spans || self.tokens.get(at) == r"\midrule");
        if !ends_head || is_ruled || is_last || in_longtable {
            return None;
        }
        self.replace(at, end, r"\href{reglet-head}{}\\\hline ")
    }
}
