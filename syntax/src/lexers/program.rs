//! Programming languages whose tokens a small table describes.

use std::collections::HashMap;

use crate::Class;
use crate::scanner::{Quote, Scanner, is_word, number_length, run_length};

/// How far to look for the end of a construct that may turn out not to be one.
const LOOKAHEAD: usize = 200;

/// A lexical habit that only some languages have.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Habit {
    /// Block comments nest.
    NestedComments,
    /// `'a'` is a character, while a lone apostrophe opens nothing.
    Characters,
    /// `r#"…"#`, `name!(…)` and lifetimes.
    Rust,
    /// `#[…]`.
    HashAttributes,
    /// `#include`.
    Preprocessor,
    /// `/pattern/` where a value is expected.
    Patterns,
    /// Reserved words in any case.
    IgnoreCase,
    /// A name in `UpperCamelCase` is a type.
    CapitalTypes,
    /// A capitalised name before `(` is a function, not a constructor.
    CapitalFunctions,
    /// A string before `:` is a key.
    Keys,
    /// Names may hold `-`, `?`, `!` and `*`.
    LispNames,
}

pub struct Grammar {
    /// Reserved words, and built-in types, separated by spaces.
    pub keywords: &'static str,
    pub types: &'static str,
    pub line_comments: &'static [&'static str],
    pub block_comments: &'static [(&'static str, &'static str)],
    /// Longer marks come first.
    pub quotes: &'static [Quote],
    /// Characters that make the name after them an annotation or variable.
    pub sigils: &'static str,
    pub habits: &'static [Habit],
}

impl Grammar {
    pub fn lex(&self, scanner: &mut Scanner) {
        let reserved =
            |list: &'static str, class| list.split_ascii_whitespace().map(move |word| (word, class));
        let words =
            reserved(self.types, Class::Type).chain(reserved(self.keywords, Class::Keyword)).collect();
        while let Some(byte) = scanner.peek() {
            let rest = scanner.rest();
            let (length, class) = match byte {
                _ if byte.is_ascii_whitespace() => {
                    (run_length(rest, |byte| byte.is_ascii_whitespace()), None)
                }
                b'0'..=b'9' => (number_length(rest), Some(Class::Number)),
                _ if is_word(byte) => self.word(scanner, &words),
                _ => self.punctuation(scanner).map_or((1, None), |(length, class)| (length, Some(class))),
            };
            scanner.take(length, class);
        }
    }

    fn has(&self, habit: Habit) -> bool {
        self.habits.contains(&habit)
    }

    fn word(&self, scanner: &Scanner, words: &HashMap<&str, Class>) -> (usize, Option<Class>) {
        let lisp = self.has(Habit::LispNames);
        let word = scanner.run(|byte| is_word(byte) || (lisp && b"-?!*".contains(&byte)));
        let after = &scanner.rest()[word.len()..];
        if let Some(length) = self.prefixed_string(word, after) {
            return (word.len() + length, Some(Class::String));
        }
        if self.has(Habit::Rust) && after.starts_with('!') && !after.starts_with("!=") {
            return (word.len() + 1, Some(Class::Function));
        }
        let is_call = after.starts_with('(') || (self.has(Habit::Rust) && after.starts_with("::<"));
        let is_member = scanner.before().ends_with('.') && !scanner.before().ends_with("..");
        let reserved = if self.has(Habit::IgnoreCase) {
            words.get(&*word.to_ascii_lowercase())
        } else {
            words.get(word)
        };
        let is_type = self.has(Habit::CapitalTypes)
            && word.starts_with(char::is_uppercase)
            && (word.len() == 1 || word.contains(char::is_lowercase))
            && !(is_call && self.has(Habit::CapitalFunctions));
        let class = match reserved {
            Some(&class) if !is_member || word == "await" => Some(class),
            _ if is_type => Some(Class::Type),
            _ if is_call || follows_definer(scanner, words) => Some(Class::Function),
            _ => None,
        };
        (word.len(), class)
    }

    /// The length, after its prefix, of a literal such as `f"…"`, `b'x'`, `r#"…"#` or `R"(…)"`.
    fn prefixed_string(&self, prefix: &str, after: &str) -> Option<usize> {
        let through = |from: usize, close: &str| {
            after[from..].find(close).map_or(after.len(), |at| from + at + close.len())
        };
        if self.has(Habit::Rust) && matches!(prefix, "r" | "br" | "cr") {
            let hashes = run_length(after, |byte| byte == b'#');
            return after[hashes..]
                .starts_with('"')
                .then(|| through(hashes + 1, &format!("\"{}", &after[..hashes])));
        }
        if self.has(Habit::Preprocessor) && prefix == "R" && after.starts_with('"') {
            let delimiter = &after[1..1 + run_length(&after[1..], is_word)];
            return Some(through(1, &format!("){delimiter}\"")));
        }
        let is_prefix =
            matches!(prefix, "b" | "c" | "f" | "r" | "u" | "L" | "br" | "rb" | "fr" | "rf" | "u8");
        is_prefix.then(|| self.string(after)).flatten()
    }

    fn string(&self, rest: &str) -> Option<usize> {
        if self.has(Habit::Characters) && rest.starts_with('\'') {
            return character_length(rest);
        }
        self.quotes.iter().find(|quote| rest.starts_with(quote.mark)).map(|quote| quote.length(rest))
    }

    fn punctuation(&self, scanner: &Scanner) -> Option<(usize, Class)> {
        let rest = scanner.rest();
        if let Some(&(open, close)) = self.block_comments.iter().find(|(open, _)| rest.starts_with(open)) {
            return Some((
                bracketed_length(rest, open, close, self.has(Habit::NestedComments)),
                Class::Comment,
            ));
        }
        if self.has(Habit::HashAttributes) && (rest.starts_with("#[") || rest.starts_with("#![")) {
            return Some((attribute_length(rest), Class::Attribute));
        }
        let is_shebang = scanner.before().is_empty() && rest.starts_with("#!/");
        if is_shebang || self.line_comments.iter().any(|mark| rest.starts_with(mark)) {
            return Some((scanner.line().len(), Class::Comment));
        }
        if let Some(length) = self.string(rest) {
            let is_key = self.has(Habit::Keys) && rest[length..].trim_start_matches(' ').starts_with(':');
            return Some((length, if is_key { Class::Attribute } else { Class::String }));
        }
        self.marked_name(scanner)
    }

    /// Tokens that one punctuation character opens.
    fn marked_name(&self, scanner: &Scanner) -> Option<(usize, Class)> {
        let (rest, before) = (scanner.rest(), scanner.before());
        let named = |class| Some(run_length(&rest[1..], is_word)).filter(|&n| n > 0).map(|n| (n + 1, class));
        match scanner.peek()? {
            b'\'' if self.has(Habit::Rust) => named(Class::Attribute),
            b'#' if self.has(Habit::Preprocessor) && scanner.starts_line() => named(Class::Attribute),
            b'<' if self.has(Habit::Preprocessor)
                && (before.ends_with("#include ") || before.ends_with("#import ")) =>
            {
                Some((run_length(rest, |byte| !byte.is_ascii_whitespace()), Class::String))
            }
            b'/' if self.has(Habit::Patterns) && expects_value(before) => {
                Some((pattern_length(rest)?, Class::String))
            }
            b':' if before.bytes().next_back().is_some_and(|byte| byte == b':' || is_word(byte)) => None,
            byte if self.sigils.as_bytes().contains(&byte) => named(Class::Attribute),
            _ => None,
        }
    }
}

fn follows_definer(scanner: &Scanner, words: &HashMap<&str, Class>) -> bool {
    let Some(before) = scanner.before().strip_suffix(' ') else { return false };
    let previous = &before[before.len() - before.bytes().rev().take_while(|&byte| is_word(byte)).count()..];
    matches!(
        previous,
        "fn" | "def" | "defp" | "defn" | "defun" | "func" | "fun" | "function" | "sub" | "proc"
    ) && words.contains_key(previous)
}

fn expects_value(before: &str) -> bool {
    let before = before.trim_end_matches(' ');
    before.ends_with(['(', ',', '=', ':', '[', '!', '&', '|', '?', ';', '~', '{', '\n'])
        || before.ends_with("return")
}

fn pattern_length(rest: &str) -> Option<usize> {
    let (mut escaped, mut in_class) = (false, false);
    for (at, byte) in rest.bytes().enumerate().take(LOOKAHEAD).skip(1) {
        match byte {
            b'\n' => break,
            _ if escaped => escaped = false,
            b'\\' => escaped = true,
            b'[' | b']' => in_class = byte == b'[',
            b'/' if !in_class => {
                return Some(at + 1 + run_length(&rest[at + 1..], |flag| flag.is_ascii_lowercase()));
            }
            _ => {}
        }
    }
    None
}

fn character_length(rest: &str) -> Option<usize> {
    let mut characters = rest.char_indices().skip(1);
    // The longest escape is `\u{10FFFF}`.
    let reach = if characters.next()?.1 == '\\' { characters.next().map(|_| 9)? } else { 1 };
    characters.take(reach).find(|&(_, character)| character == '\'').map(|(at, _)| at + 1)
}

fn bracketed_length(rest: &str, open: &str, close: &str, nests: bool) -> usize {
    let (mut at, mut depth) = (open.len(), 1_usize);
    while at < rest.len() && depth > 0 {
        let ahead = &rest.as_bytes()[at..];
        if ahead.starts_with(close.as_bytes()) {
            (at, depth) = (at + close.len(), depth - 1);
        } else if nests && ahead.starts_with(open.as_bytes()) {
            (at, depth) = (at + open.len(), depth + 1);
        } else {
            at += 1;
        }
    }
    at
}

fn attribute_length(rest: &str) -> usize {
    let (mut at, mut depth) = (0, 0_usize);
    while let Some(byte) = rest.as_bytes().get(at) {
        match byte {
            b'"' => at += Quote::new("\"").length(&rest[at..]) - 1,
            b'[' => depth += 1,
            b']' if depth <= 1 => return at + 1,
            b']' => depth -= 1,
            _ => {}
        }
        at += 1;
    }
    rest.len()
}
