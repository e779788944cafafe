//! Reading files of hyphenation patterns: TeX's, plain lists, and LibreOffice's.

use encoding_rs::Encoding;
use hyphenation::{Language, Standard};
use hyphenation_commons::dictionary::{self, Builder, Exceptions};
use hyphenation_commons::parse::Parse;

use crate::PatternError;

/// A dictionary keeps each position within a pattern in one byte.
const MAX_ENTRY_BYTES: usize = 255;

/// What the files of one language hold.
#[derive(Clone, Default)]
pub(crate) struct Patterns {
    /// Such as `.hy3ph`.
    patterns: Vec<String>,
    /// Whole words, such as `ta-ble`.
    exceptions: Vec<String>,
    /// The fewest letters before a hyphen.
    left: Option<u8>,
    /// The fewest letters after a hyphen.
    right: Option<u8>,
}

#[derive(Clone, Copy)]
enum Kind {
    Pattern,
    Exception,
}

impl Patterns {
    /// Adds a file, whose form is told from its content.
    pub fn with_file(mut self, file: &[u8]) -> Result<Self, PatternError> {
        let file = file.strip_prefix("\u{FEFF}".as_bytes()).unwrap_or(file);
        if let Some(encoding) = declared_encoding(file) {
            self.read_libreoffice(&encoding.decode_without_bom_handling(file).0);
            return Ok(self);
        }
        // Old files have names in their comments in other encodings, so only entries must be UTF-8.
        let text = String::from_utf8_lossy(file);
        self.read_header(&text);
        match code_lines(&text).any(|(_, code)| code.contains('\\')) {
            true => self.read_tex(&text)?,
            false => self.read_list(&text)?,
        }
        Ok(self)
    }

    /// `language` gives the fewest letters around a hyphen, where no file did.
    pub fn compile(&self, language: Option<Language>) -> Result<Standard, PatternError> {
        if self.patterns.is_empty() {
            return Err(PatternError::Empty);
        }
        let patterns = self.patterns.iter().map(|it| dictionary::Patterns::pair(it, str::to_owned));
        let exceptions = self.exceptions.iter().map(|it| Exceptions::pair(it, str::to_owned));
        let mut dictionary = Standard::from(Builder {
            // Every dictionary must name one of the crate's languages, but nothing here reads the name.
            language: language.unwrap_or(Language::Latin),
            patterns: dictionary::Patterns::from_iter(patterns).map_err(|_| PatternError::Empty)?,
            exceptions: Exceptions(exceptions.collect()),
        });
        let (left, right) = language.map_or((2, 2), |language| language.minima());
        dictionary.minima = (self.left.map_or(left, usize::from), self.right.map_or(right, usize::from));
        Ok(dictionary)
    }

    /// The comments of a hyph-utf8 file give `left:` and `right:`, last those for typesetting.
    fn read_header(&mut self, text: &str) {
        let comments = text.lines().map_while(|line| line.strip_prefix('%'));
        for (key, value) in comments.filter_map(|comment| comment.split_once(':')) {
            let number = value.split_whitespace().next().and_then(|it| it.parse().ok());
            match key.trim() {
                "left" => self.left = number.or(self.left),
                "right" => self.right = number.or(self.right),
                _ => {}
            }
        }
    }

    /// Reads the arguments of `\patterns` and `\hyphenation`, and passes over other commands.
    fn read_tex(&mut self, text: &str) -> Result<(), PatternError> {
        let (mut command, mut group) = (None, None);
        for (line, code) in code_lines(text) {
            let spaced = code.replace('{', " { ").replace('}', " } ").replace('\\', " \\");
            for token in spaced.split_whitespace() {
                match (group, token) {
                    (Some(_), "}") => group = None,
                    (Some(kind), entry) => self.add(kind, entry, line)?,
                    (None, "{") => group = command.take(),
                    (None, "\\patterns") => command = Some(Kind::Pattern),
                    (None, "\\hyphenation") => command = Some(Kind::Exception),
                    (None, _) => command = None,
                }
            }
        }
        if group.is_some() { Err(PatternError::Unclosed) } else { Ok(()) }
    }

    /// Reads `.pat.txt` and `.hyp.txt`, or the two joined: only a pattern has digits.
    fn read_list(&mut self, text: &str) -> Result<(), PatternError> {
        for (line, code) in code_lines(text) {
            for entry in code.split_whitespace() {
                let is_pattern = entry.contains(|c: char| c.is_ascii_digit() || c == '.');
                self.add(if is_pattern { Kind::Pattern } else { Kind::Exception }, entry, line)?;
            }
        }
        Ok(())
    }

    /// Passes over what is no plain pattern: comments, other keywords, and rules that change the spelling.
    fn read_libreoffice(&mut self, text: &str) {
        let earlier = self.patterns.len();
        for (_, code) in code_lines(text).skip(1) {
            match code.split_whitespace().collect::<Vec<_>>()[..] {
                ["LEFTHYPHENMIN", number] => self.left = number.parse().ok(),
                ["RIGHTHYPHENMIN", number] => self.right = number.parse().ok(),
                // The level before it only divides compounds.
                ["NEXTLEVEL"] => self.patterns.truncate(earlier),
                [entry] if is_pattern(entry) => self.patterns.push(entry.into()),
                _ => {}
            }
        }
    }

    fn add(&mut self, kind: Kind, entry: &str, line: usize) -> Result<(), PatternError> {
        let lower = entry.to_lowercase();
        match kind {
            _ if entry.contains(char::REPLACEMENT_CHARACTER) => return Err(PatternError::Encoding { line }),
            Kind::Pattern if is_pattern(&lower) => self.patterns.push(lower),
            Kind::Exception if is_word(&lower) => self.exceptions.push(lower),
            _ => {
                let entry = entry.chars().take(40).filter(|c| !c.is_control()).collect();
                return Err(PatternError::Entry { line, entry });
            }
        }
        Ok(())
    }
}

/// A LibreOffice file has the name of its encoding as its first line.
fn declared_encoding(file: &[u8]) -> Option<&'static Encoding> {
    let label = file.split(|&byte| byte == b'\n').next()?;
    // Some labels, such as `l1`, are patterns too.
    let is_name = label.first().is_some_and(u8::is_ascii_uppercase) || label.contains(&b'-');
    Encoding::for_label(label.strip_prefix(b"microsoft-").unwrap_or(label)).filter(|_| is_name)
}

/// Each line's number, and what stands before its comment.
fn code_lines(text: &str) -> impl Iterator<Item = (usize, &str)> {
    (1..).zip(text.lines().map(|line| line.split_once('%').map_or(line, |(code, _)| code)))
}

/// Letters with at most one digit in each gap, and perhaps a full stop for either end of the word.
fn is_pattern(entry: &str) -> bool {
    let letters = entry.replace(|c: char| c.is_ascii_digit(), "");
    let has_number = entry.as_bytes().windows(2).any(|pair| pair.iter().all(u8::is_ascii_digit));
    entry.len() <= MAX_ENTRY_BYTES && !has_number && is_word(letters.trim_matches('.'))
}

fn is_word(entry: &str) -> bool {
    let is_letter = |c: char| !c.is_ascii() || c.is_ascii_alphabetic() || matches!(c, '-' | '\'');
    !entry.is_empty() && entry.chars().all(is_letter)
}
