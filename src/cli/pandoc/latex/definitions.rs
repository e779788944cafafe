//! Which definitions pandoc may see. It expands macros but has none of TeX's insides, so one that is written for those
//! hides its meaning at best, and at worst calls itself for ever.

use std::collections::HashSet;

use super::tokens::{Tokens, is_in};

/// Commands and environments that mean the same however they are made to look.
const STANDARD: &str = "tiny scriptsize footnotesize small normalsize large Large LARGE huge Huge and And AND \
    abstract endabstract figure figure* table table* thebibliography endthebibliography \
    footnotemark footnotetext caption cref Cref cmidrule";

/// More such, which only a package's definitions are ignored for.
const STYLED: &str = "algorithm algorithmic keywords thanks date appendix paragraph subparagraph item bibitem newblock tableofcontents \
    affiliation affil institute toprule midrule bottomrule url href ref label emph em par \
    icmltitle icmlauthor icmlaffiliation icmlkeywords icmlcorrespondingauthor icmlauthorlist icmltitlerunning \
    icmlsetsymbol printAffiliationsAndNotice";

/// A macro that is longer than this is no abbreviation.
const MOST_TOKENS: usize = 2000;

pub struct Definition {
    name: String,
    /// The index after the name.
    rest: usize,
    pub end: usize,
}

impl Definition {
    /// The one that starts at this token.
    pub fn at(tokens: &Tokens, at: usize) -> Option<Self> {
        let command = tokens.get(at).strip_prefix('\\')?;
        let shape = match command {
            "newcommand" | "renewcommand" | "providecommand" | "DeclareRobustCommand" => "[[{",
            "newenvironment" | "renewenvironment" => "[[{{",
            "DeclareMathOperator" | "def" | "gdef" | "edef" | "xdef" => "{",
            "DeclarePairedDelimiter" => "{{",
            "newtheorem" => "[{[",
            "let" => "",
            _ => return None,
        };
        let start = tokens.solid(tokens.after(at + 1, "*"));
        let (name, rest) = tokens.name(start).unwrap_or((tokens.get(start).into(), start + 1));
        let end = if command == "let" {
            let next = tokens.solid(rest);
            tokens.solid(next + usize::from(tokens.get(next) == "=")) + 1
        } else if command.ends_with("def") {
            tokens.group((rest..rest + 40).find(|&at| tokens.get(at) == "{")?, "{")?.1 + 1
        } else {
            // A body of one command needs no braces.
            Some(tokens.after(rest, shape)).filter(|&end| end > rest).unwrap_or(tokens.solid(rest) + 1)
        };
        Some(Self { name: name.trim_start_matches('\\').into(), rest, end: end.min(tokens.count()) })
    }

    pub fn is_of_standard(&self) -> bool {
        is_in(STANDARD, &self.name)
    }

    fn is_plain(&self, tokens: &Tokens) -> bool {
        let body = tokens.range(self.rest, self.end);
        let is_inner =
            |name: &str| name == self.name || (name.contains('@') && name != "@" && !name.contains('{'));
        !self.name.contains('@')
            && self.name != "csname"
            && !is_in(STYLED, &self.name)
            && body.len() <= MOST_TOKENS
            && !body.iter().filter_map(|text| text.strip_prefix('\\')).any(is_inner)
    }
}

/// The commands and environments that an author has made up. No rule for a package's namesake holds for them.
pub fn own_names(source: &str) -> HashSet<String> {
    let tokens = Tokens::new(source);
    let starts = (0..tokens.count())
        .filter(|&at| is_in(r"\newcommand \def \newenvironment \newtheorem", tokens.get(at)));
    starts
        .filter_map(|at| Definition::at(&tokens, at))
        .filter(|it| !it.is_of_standard())
        .map(|it| it.name)
        .collect()
}

/// Of a package, the plain definitions, the switches that choose among them, and the files that it loads.
pub fn plain_part(package: &str) -> String {
    let tokens = Tokens::new(package);
    let (mut kept, mut switches, mut at) = (String::new(), Switches::default(), 0);
    while at < tokens.count() {
        let (end, is_kept) = match (Definition::at(&tokens, at), tokens.get(at)) {
            // Such an alias turns a command off for some option, which may not be given.
            (Some(definition), r"\let") if switches.unknown > 0 => (definition.end, false),
            (Some(definition), _) => (definition.end, definition.is_plain(&tokens)),
            (_, r"\endinput") if switches.open.is_empty() => break,
            (_, "{") => (tokens.after(at, "{").max(at + 1), false),
            (_, r"\usepackage" | r"\RequirePackage" | r"\input" | r"\theoremstyle") => {
                let end = tokens.after(at + 1, "[{");
                (end, end > at + 1 && !tokens.range(at + 1, end).iter().any(|text| text.starts_with('\\')))
            }
            (_, r"\newif") => {
                let name = tokens.solid(at + 1);
                (name + 1, switches.declare(tokens.get(name)))
            }
            (_, text) => (at + 1, switches.follow(text, tokens.get(at + 1))),
        };
        if is_kept {
            // Pandoc follows only the one.
            kept.extend(
                tokens
                    .range(at, end)
                    .iter()
                    .map(|&it| if it == r"\RequirePackage" { r"\usepackage" } else { it }),
            );
            kept.push('\n');
        }
        at = end;
    }
    kept
}

/// The conditionals of `\newif`, which pandoc can follow.
#[derive(Default)]
struct Switches<'a> {
    names: HashSet<&'a str>,
    /// For each conditional that is open, whether it is one of them.
    open: Vec<bool>,
    /// How many of those are not.
    unknown: usize,
}

impl<'a> Switches<'a> {
    fn declare(&mut self, command: &'a str) -> bool {
        let name = command.strip_prefix(r"\if").filter(|name| !name.contains('@'));
        self.names.extend(name);
        name.is_some()
    }

    /// Whether the token sets or tests a switch.
    fn follow(&mut self, text: &str, next: &str) -> bool {
        let Some(command) = text.strip_prefix('\\') else { return false };
        let is_switch = |name: &str| self.names.contains(name);
        match (command, command.strip_prefix("if")) {
            ("else", _) => self.open.last() == Some(&true),
            ("fi", _) => {
                let closed = self.open.pop();
                self.unknown -= usize::from(closed == Some(false));
                closed == Some(true)
            }
            // `\ifthenelse` and its like take arguments, and have no `\fi`.
            (_, Some(name)) if next != "{" || is_switch(name) => {
                let is_known = is_switch(name) || matches!(name, "true" | "false");
                self.open.push(is_known);
                self.unknown += usize::from(!is_known);
                is_known
            }
            _ => {
                self.open.is_empty()
                    && command.strip_suffix("true").or(command.strip_suffix("false")).is_some_and(is_switch)
            }
        }
    }
}
