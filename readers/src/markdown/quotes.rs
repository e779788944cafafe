//! Straight quotes to those of the language.

use reglet_model::locale;

/// How far ahead an opening single quote looks for its partner.
const REACH: usize = 1500;

/// Words whose first letters are left out, so that the mark before them is an apostrophe.
const ELIDED: [&str; 11] =
    ["tis", "twas", "twere", "twill", "twould", "em", "til", "cause", "bout", "n", "ns"];

/// The quotation marks of the language that was last asked for.
#[derive(Default)]
pub struct Marks(Option<(String, [&'static str; 4])>);

impl Marks {
    pub fn of(&mut self, lang: &str) -> [&'static str; 4] {
        self.0.take_if(|(known, _)| known != lang);
        let look_up = || (lang.into(), locale::quotes(&locale::normalize(lang).unwrap_or_default()));
        self.0.get_or_insert_with(look_up).1
    }
}

/// Which quotations are open in the paragraph.
#[derive(Default)]
pub struct Quotes {
    double: bool,
    single: bool,
}

impl Quotes {
    /// What to set for the straight `mark` between the character `before` and the source text `after`.
    pub fn curl(
        &mut self,
        mark: u8,
        before: Option<char>,
        after: &str,
        marks: [&'static str; 4],
    ) -> &'static str {
        let [open, close, inner_open, inner_close] = marks;
        let next = after.chars().take(8).find(|c| !matches!(c, '*' | '_' | '~'));
        let follows_gap = before.is_none_or(|c| c.is_whitespace() || "([{<=/-–—".contains(c));
        let follows_quote = before.is_some_and(|c| {
            (open.ends_with(c) && self.double && mark == b'\'')
                || (inner_open.ends_with(c) && self.single && mark == b'"')
        });
        let before_gap = next.is_none_or(char::is_whitespace);
        let before_word = next.is_some_and(char::is_alphanumeric);
        if mark == b'"' {
            let is_inches = !self.double && before.is_some_and(|c| c.is_ascii_digit()) && !before_word;
            let before_stop = next.is_some_and(|c| ",.;:!?)]".contains(c)) && self.double;
            let opens = if follows_gap || follows_quote {
                !before_gap && !before_stop
            } else {
                !self.double && before_word
            };
            if is_inches || (!self.double && before_gap && before.is_none_or(char::is_whitespace)) {
                return "\"";
            }
            self.double = opens;
            return if opens { open } else { close };
        }
        if (follows_gap || follows_quote) && !before_gap && is_quotation(after) {
            self.single = true;
            inner_open
        } else if self.single && !before_word {
            self.single = false;
            inner_close
        } else {
            "’"
        }
    }

    /// A text on its own, such as a title, with its quotes curled.
    pub fn curl_all(text: &str, lang: &str) -> String {
        let (mut quotes, mut curled) = (Self::default(), String::new());
        let marks = Marks::default().of(lang);
        for (offset, c) in text.char_indices() {
            match c {
                '"' | '\'' => curled.push_str(quotes.curl(
                    c as u8,
                    curled.chars().next_back(),
                    &text[offset + 1..],
                    marks,
                )),
                _ => curled.push(c),
            }
        }
        curled
    }
}

/// Whether a single quote before this text opens a quotation, unlike those of `'tis` and `'90s`.
fn is_quotation(after: &str) -> bool {
    let near = &after.as_bytes()[..after.len().min(REACH)];
    let word = &near[..near.iter().take_while(|byte| byte.is_ascii_alphanumeric()).count()];
    let is_elided = ELIDED.iter().any(|elided| elided.as_bytes().eq_ignore_ascii_case(word))
        && near.get(word.len()) != Some(&b'\'');
    if is_elided || matches!(word, [b'0'..=b'9', b'0', b's']) {
        return false;
    }
    let ends_here = |&at: &usize| near[at] == b'\'' && !near.get(at + 1).is_some_and(u8::is_ascii_lowercase);
    let mut marks =
        memchr::memchr2_iter(b'\'', b'\n', near).take(64).take_while(|&at| !near[at..].starts_with(b"\n\n"));
    // A quotation that runs over paragraphs is not closed in each, but it does start a sentence.
    word.first().is_some_and(u8::is_ascii_uppercase) || marks.any(|at| ends_here(&at))
}
