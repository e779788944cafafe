//! Rewrites text mode, in which formulas can stand again.

use super::ESCAPE;
use super::input::{BUILT_IN, Kind, Token};
use super::invalid;
use super::rewrite::Rewriter;
use crate::MathError;

#[derive(Clone, Copy, Default)]
struct Font {
    bold: bool,
    italic: bool,
    /// The command for a family other than the roman one.
    family: Option<&'static str>,
}

impl Font {
    /// The font after a command such as `\textbf`, if it is one.
    fn with(self, command: &str) -> Option<Self> {
        Some(match command {
            "text" | "textsc" | "underbar" | "underline" => self,
            "textrm" => Self { family: None, ..self },
            "textbf" => Self { bold: true, ..self },
            "textit" => Self { italic: true, ..self },
            "texttt" => Self { family: Some("texttt"), ..self },
            "textsf" => Self { family: Some("textsf"), ..self },
            _ => return None,
        })
    }

    /// The font after a switch such as `\bf`, if it is one.
    fn switched(self, command: &str) -> Option<Self> {
        match command {
            "rm" | "normalfont" | "upshape" | "rmfamily" => Some(Self::default()),
            "bf" | "bfseries" => self.with("textbf"),
            "it" | "em" | "itshape" => self.with("textit"),
            "tt" | "ttfamily" => self.with("texttt"),
            "sf" | "sffamily" => self.with("textsf"),
            _ => None,
        }
    }

    fn brackets(self) -> (String, &'static str) {
        match (self.family, self.bold, self.italic) {
            (Some(family), ..) => (format!("\\{family}{{"), "}"),
            (None, true, true) => (r"\textbf{\textit{".into(), "}}"),
            (None, true, false) => (r"\textbf{".into(), "}"),
            (None, false, true) => (r"\textit{".into(), "}"),
            (None, false, false) => (r"\text{".into(), "}"),
        }
    }
}

impl Rewriter<'_> {
    /// Rewrites the argument of a command such as `\text`, as a row of runs in one font each.
    pub fn text(&mut self, command: &str) -> Result<(), MathError> {
        self.text_argument(Font::default().with(command).unwrap_or_default())
    }

    fn text_argument(&mut self, font: Font) -> Result<(), MathError> {
        if !self.input.eat('{') {
            let argument = self.input.argument()?;
            self.input.push_group(argument)?;
            self.input.next();
        }
        let depth = self.depth;
        self.descend()?;
        self.text_group(font)?;
        self.depth = depth;
        Ok(())
    }

    /// Rewrites text up to a closing brace.
    fn text_group(&mut self, mut font: Font) -> Result<(), MathError> {
        let start = self.input.offset;
        loop {
            let Some(token) = self.run(font)? else { return invalid("a closing `}` is missing", start) };
            match token.spelling().trim_end_matches(BUILT_IN) {
                "}" => return Ok(()),
                "{" => self.input.push(vec![token]).and_then(|()| self.text_argument(font))?,
                "$" => self.braced(|this| this.sequence_until("$"))?,
                r"\(" => self.braced(|this| this.sequence_until(r"\)"))?,
                r"\ref" => self.reference()?,
                r"\color" => self.color()?,
                r"\textcolor" => self.braced(|this| this.color().and_then(|()| this.text_argument(font)))?,
                r"\hspace" | r"\phantom" => self.input.push(vec![token]).and_then(|()| self.atom())?,
                command => match font.with(&command[1..]) {
                    Some(inner) => self.text_argument(inner)?,
                    None => font = font.switched(&command[1..]).unwrap_or(font),
                },
            }
        }
    }

    /// Writes text up to the next token that is not just text, and returns that.
    fn run(&mut self, font: Font) -> Result<Option<Token>, MathError> {
        let mut closing = None;
        let end = loop {
            while let Some(expansion) = self.input.expand()? {
                self.input.push(expansion)?;
            }
            let Some(token) = self.input.next() else { break None };
            if interrupts(&token) {
                break Some(token);
            }
            if closing.is_none() {
                let (open, close) = font.brackets();
                self.write(&open);
                closing = Some(close);
            }
            self.text_token(&token)?;
        };
        self.write(closing.unwrap_or_default());
        Ok(end)
    }

    fn text_token(&mut self, token: &Token) -> Result<(), MathError> {
        match &token.kind {
            Kind::Character('-') if self.eat_in_text('-') => {
                let dash = if self.eat_in_text('-') { '—' } else { '–' };
                self.write_escaped(dash);
            }
            Kind::Character('`') if self.eat_in_text('`') => self.write_escaped('“'),
            Kind::Character('\'') if self.eat_in_text('\'') => self.write_escaped('”'),
            Kind::Character(' ' | '~') => self.write("~"),
            Kind::Character(c) if c.is_ascii_alphanumeric() || "'`".contains(*c) => {
                self.write(&c.to_string())
            }
            Kind::Character(c) => self.write_escaped(*c),
            Kind::Command(name) => match name.trim_end_matches(BUILT_IN) {
                "\\" | " " | "," | ":" | ";" => self.write("~"),
                "!" => {}
                "quad" => self.write_escaped('\u{2003}'),
                "qquad" => {
                    for c in ['\u{2003}'; 2] {
                        self.write_escaped(c);
                    }
                }
                "dots" => self.write_escaped('…'),
                "%" | "$" | "#" | "&" | "_" | "{" | "}" => {
                    for c in name.chars().take(1) {
                        self.write_escaped(c);
                    }
                }
                name => match accent(name) {
                    Some(combining) => {
                        let base = self.input.word()?.replace(r"\i", "i").replace(r"\j", "j");
                        for c in base.chars().chain([combining]) {
                            self.write_escaped(c);
                        }
                    }
                    None => self.write_command(name),
                },
            },
        }
        Ok(())
    }

    fn eat_in_text(&mut self, c: char) -> bool {
        let follows = self.input.ahead().next().is_some_and(|token| token.is(c));
        follows && self.input.eat(c)
    }

    fn write_escaped(&mut self, c: char) {
        self.write(&format!("{ESCAPE}{:x}{ESCAPE}", u32::from(c)));
    }
}

fn interrupts(token: &Token) -> bool {
    match token.command().map(|name| name.trim_end_matches(BUILT_IN)) {
        Some("(" | "ref" | "color" | "textcolor" | "hspace" | "phantom") => true,
        Some(name) => Font::default().with(name).or(Font::default().switched(name)).is_some(),
        None => token.is('{') || token.is('}') || token.is('$'),
    }
}

fn accent(command: &str) -> Option<char> {
    const COMMANDS: [&str; 12] = ["`", "'", "^", "~", "=", "u", ".", "\"", "r", "H", "v", "c"];
    const MARKS: &str =
        "\u{300}\u{301}\u{302}\u{303}\u{304}\u{306}\u{307}\u{308}\u{30a}\u{30b}\u{30c}\u{327}";
    MARKS.chars().nth(COMMANDS.iter().position(|known| *known == command)?)
}
