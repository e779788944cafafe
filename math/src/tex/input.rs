//! TeX's mouth: tokens, arguments and macros.

use std::collections::HashMap;
use std::sync::{Arc, LazyLock};

use super::{ESCAPE, MARKER, invalid};
use crate::MathError;

/// Tokens that may be read, those of macro expansions included, for each element that a formula may have.
const TOKENS_PER_NODE: u64 = 25;

/// Commands of LaTeX, amsmath, mathtools and KaTeX that can be said in terms of others.
static PRELUDE: LazyLock<Macros> = LazyLock::new(|| {
    let definition = |line: &str| {
        let (head, body) = line.strip_prefix('\\')?.split_once('=')?;
        let name = head.split('#').next()?.trim();
        let body = tokenize(body.trim(), u64::MAX).ok()?;
        Some((name.into(), Arc::new(Macro { parameters: head.matches('#').count(), default: None, body })))
    };
    let defined = include_str!("prelude.txt").lines().filter_map(definition).collect();
    let defined = Arc::new(defined);
    Macros { defined, ..Macros::default() }
});

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Character(char),
    Command(Arc<str>),
}

#[derive(Clone, Debug)]
pub(super) struct Token {
    pub kind: Kind,
    /// In the source. The tokens of a macro's body have the offset of the call.
    pub offset: usize,
}

impl Token {
    pub fn is(&self, c: char) -> bool {
        self.kind == Kind::Character(c)
    }

    pub fn command(&self) -> Option<&str> {
        match &self.kind {
            Kind::Command(name) => Some(name),
            Kind::Character(_) => None,
        }
    }

    pub fn spelling(&self) -> String {
        match &self.kind {
            Kind::Command(name) => format!("\\{name}"),
            Kind::Character(c) => c.to_string(),
        }
    }
}

#[derive(Debug)]
struct Macro {
    parameters: usize,
    /// The value of the first parameter, if that is optional.
    default: Option<Vec<Token>>,
    body: Vec<Token>,
}

/// The commands that formulas have defined with `\newcommand`, `\def`, `\let` or `\DeclareMathOperator`.
#[derive(Clone, Debug, Default)]
pub struct Macros {
    defined: Arc<HashMap<Arc<str>, Arc<Macro>>>,
    /// The tokens that the formula being read has taken.
    pub(crate) tokens: u64,
    /// What counts towards the limit `math-expansion` so far.
    pub(crate) expansion: u64,
}

impl Macros {
    /// The same commands, with nothing counted against a limit.
    pub fn snapshot(&self) -> Self {
        Self { defined: self.defined.clone(), ..Self::default() }
    }

    /// Whether neither has defined anything since one was made from the other.
    pub fn is_same(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.defined, &other.defined)
    }
}

fn tokenize(source: &str, max_tokens: u64) -> Result<Vec<Token>, MathError> {
    let mut tokens: Vec<Token> = Vec::new();
    let mut characters = source.char_indices().peekable();
    let mut skip_spaces = false;
    while let Some((offset, c)) = characters.next() {
        let kind = match c {
            '%' => {
                characters.find(|&(_, c)| c == '\n');
                continue;
            }
            '\\' => match characters.next() {
                Some((start, c)) if c.is_ascii_alphabetic() => {
                    let rest =
                        std::iter::from_fn(|| characters.next_if(|(_, c)| c.is_ascii_alphabetic())).count();
                    Kind::Command(source[start..=start + rest].into())
                }
                Some((_, c)) if !c.is_whitespace() => Kind::Command(c.to_string().into()),
                _ => Kind::Command(" ".into()),
            },
            '\u{a0}' => Kind::Character('~'),
            _ if c.is_whitespace() && skip_spaces => continue,
            _ if c.is_whitespace() => Kind::Character(' '),
            _ if c.is_control() || matches!(c, MARKER | ESCAPE | '\u{fffe}' | '\u{ffff}') => {
                return invalid(format!("U+{:04X} cannot be set", u32::from(c)), offset);
            }
            _ => Kind::Character(c),
        };
        skip_spaces = match &kind {
            Kind::Command(name) => name.starts_with(|c: char| c.is_ascii_alphabetic() || c == ' '),
            Kind::Character(c) => *c == ' ',
        };
        tokens.push(Token { kind, offset });
        if tokens.len() as u64 > max_tokens {
            return Err(MathError::TooComplex);
        }
    }
    Ok(tokens)
}

pub(super) struct Input<'a> {
    /// The next token is the last.
    pending: Vec<Token>,
    macros: &'a mut Macros,
    tokens_left: u64,
    /// The offset of the token last read.
    pub offset: usize,
}

impl<'a> Input<'a> {
    pub fn new(source: &str, max_nodes: u64, macros: &'a mut Macros) -> Result<Self, MathError> {
        let tokens_left = max_nodes.saturating_mul(TOKENS_PER_NODE);
        let mut input = Self { pending: Vec::new(), macros, tokens_left, offset: 0 };
        input.push(tokenize(source, tokens_left)?)?;
        Ok(input)
    }

    fn spend(&mut self, tokens: u64) -> Result<(), MathError> {
        self.macros.tokens += tokens;
        self.tokens_left = self.tokens_left.checked_sub(tokens).ok_or(MathError::TooComplex)?;
        Ok(())
    }

    /// Every token passes through here, which is what ends runaway macros. Long names cost more.
    pub fn push(&mut self, tokens: Vec<Token>) -> Result<(), MathError> {
        let cost =
            tokens.iter().map(|token| 1 + token.command().map_or(0, str::len) as u64 / 16).sum::<u64>();
        self.spend(cost + 1)?;
        self.pending.extend(tokens.into_iter().rev());
        Ok(())
    }

    /// Pushes `tokens` in braces.
    pub fn push_group(&mut self, tokens: Vec<Token>) -> Result<(), MathError> {
        let brace = |c| Token { kind: Kind::Character(c), offset: self.offset };
        self.push([brace('{')].into_iter().chain(tokens).chain([brace('}')]).collect())
    }

    pub fn next(&mut self) -> Option<Token> {
        self.pending.pop().inspect(|token| self.offset = token.offset)
    }

    /// The next token that is not a space, unexpanded.
    pub fn peek(&mut self) -> Option<&Token> {
        while self.pending.pop_if(|token| token.is(' ')).is_some() {}
        self.pending.last()
    }

    /// The tokens to come, as they stand.
    pub fn ahead(&self) -> impl Iterator<Item = &Token> {
        self.pending.iter().rev()
    }

    pub fn eat(&mut self, c: char) -> bool {
        self.peek().is_some_and(|token| token.is(c)) && self.next().is_some()
    }

    pub fn eat_command(&mut self, name: &str) -> bool {
        self.peek().is_some_and(|token| token.command() == Some(name)) && self.next().is_some()
    }

    /// The next token that is not a space, a macro or a definition.
    pub fn peek_expanded(&mut self) -> Result<Option<Token>, MathError> {
        while self.peek().is_some() {
            match self.expand()? {
                Some(expansion) => self.push(expansion)?,
                None => break,
            }
        }
        Ok(self.pending.last().cloned())
    }

    /// If the very next token is a macro or a definition, reads it with its arguments and gives what it stands for.
    pub fn expand(&mut self) -> Result<Option<Vec<Token>>, MathError> {
        let Some(Token { kind: Kind::Command(name), offset }) = self.pending.last().cloned() else {
            return Ok(None);
        };
        if self.define(&name)? {
            return Ok(Some(Vec::new()));
        }
        let Some(definition) = self.lookup(&name) else { return Ok(None) };
        self.next();
        let mut arguments = Vec::new();
        if let Some(default) = &definition.default {
            let at_call = |token: &Token| Token { kind: token.kind.clone(), offset };
            arguments
                .push(self.optional_argument()?.unwrap_or_else(|| default.iter().map(at_call).collect()));
        }
        while arguments.len() < definition.parameters {
            arguments.push(self.argument()?);
        }
        self.substitute(&definition.body, &arguments, offset).map(Some)
    }

    fn lookup(&self, name: &str) -> Option<Arc<Macro>> {
        self.macros.defined.get(name).or_else(|| PRELUDE.defined.get(name)).cloned()
    }

    fn substitute(
        &mut self,
        body: &[Token],
        arguments: &[Vec<Token>],
        offset: usize,
    ) -> Result<Vec<Token>, MathError> {
        // A long body of empty arguments takes time though it yields nothing.
        self.spend(body.len() as u64 / 8)?;
        let mut expansion = Vec::new();
        let mut body = body.iter().peekable();
        while let Some(token) = body.next() {
            let argument = match body.peek().map(|next| &next.kind) {
                Some(Kind::Character(c @ '1'..='9')) if token.is('#') => {
                    arguments.get(*c as usize - '1' as usize)
                }
                _ => None,
            };
            body.next_if(|next| argument.is_some() || token.is('#') && next.is('#'));
            match argument {
                Some(argument) => expansion.extend_from_slice(argument),
                None => expansion.push(Token { kind: token.kind.clone(), offset }),
            }
            if expansion.len() as u64 > self.tokens_left {
                return Err(MathError::TooComplex);
            }
        }
        Ok(expansion)
    }

    /// One token, or what is between braces.
    pub fn argument(&mut self) -> Result<Vec<Token>, MathError> {
        if self.eat('{') {
            return self.until('}');
        }
        match self.next() {
            Some(token) if !token.is('}') => Ok(vec![token]),
            _ => invalid("an argument is missing", self.offset),
        }
    }

    pub fn optional_argument(&mut self) -> Result<Option<Vec<Token>>, MathError> {
        self.eat('[').then(|| self.until(']')).transpose()
    }

    /// An argument as it is spelled.
    pub fn word(&mut self) -> Result<String, MathError> {
        Ok(spell(&self.argument()?))
    }

    pub fn optional_word(&mut self) -> Result<Option<String>, MathError> {
        Ok(self.optional_argument()?.map(|tokens| spell(&tokens)))
    }

    fn until(&mut self, end: char) -> Result<Vec<Token>, MathError> {
        let start = self.offset;
        let mut tokens = Vec::new();
        let mut depth = 0;
        while let Some(token) = self.next() {
            if depth == 0 && token.is(end) {
                return Ok(tokens);
            }
            depth += i64::from(token.is('{')) - i64::from(token.is('}'));
            tokens.push(token);
        }
        invalid(format!("a closing `{end}` is missing"), start)
    }

    /// If `command` makes a definition, reads that and returns true.
    fn define(&mut self, command: &str) -> Result<bool, MathError> {
        let read: fn(&mut Self, bool) -> Result<Macro, MathError> = match command {
            "newcommand" | "renewcommand" | "providecommand" => Self::new_command,
            "def" | "gdef" => Self::def,
            "let" => Self::alias,
            "DeclareMathOperator" => Self::operator,
            "DeclarePairedDelimiter" => Self::paired_delimiter,
            _ => return Ok(false),
        };
        self.next();
        let starred = self.eat('*');
        let Some(Kind::Command(name)) =
            self.argument()?.into_iter().map(|token| token.kind).find(|kind| *kind != Kind::Character(' '))
        else {
            return invalid(format!("`\\{command}` needs the name of a command"), self.offset);
        };
        let definition = Arc::new(read(self, starred)?);
        if command != "providecommand" || !self.macros.defined.contains_key(&name) {
            Arc::make_mut(&mut self.macros.defined).insert(name, definition);
        }
        Ok(true)
    }

    fn new_command(&mut self, _starred: bool) -> Result<Macro, MathError> {
        let Some(parameters) =
            self.optional_word()?.map_or(Some(0), |count| count.parse().ok()).filter(|&count| count < 10)
        else {
            return invalid("a command has 0 to 9 parameters", self.offset);
        };
        Ok(Macro { parameters, default: self.optional_argument()?, body: self.argument()? })
    }

    fn def(&mut self, _starred: bool) -> Result<Macro, MathError> {
        let mut parameters = 0;
        while self.eat('#') && self.next().is_some() {
            parameters += 1;
        }
        if parameters > 9 || !self.eat('{') {
            return invalid(
                "`\\def` takes only the parameters #1 to #9, with nothing between them",
                self.offset,
            );
        }
        Ok(Macro { parameters, default: None, body: self.until('}')? })
    }

    /// `\let` keeps the meaning of the moment, so a built-in command is named in a way that cannot be redefined.
    fn alias(&mut self, _starred: bool) -> Result<Macro, MathError> {
        self.eat('=');
        let mut body = self.argument()?;
        if let [Token { kind: Kind::Command(name), .. }] = body.as_mut_slice() {
            if let Some(known) = self.lookup(name) {
                let size = known.body.len() + known.default.as_ref().map_or(0, Vec::len);
                self.spend(size as u64)?;
                return Ok(Macro {
                    parameters: known.parameters,
                    default: known.default.clone(),
                    body: known.body.clone(),
                });
            }
            *name = format!("{name}{BUILT_IN}").into();
        }
        Ok(Macro { parameters: 0, default: None, body })
    }

    fn operator(&mut self, starred: bool) -> Result<Macro, MathError> {
        let template =
            tokenize(if starred { r"\operatorname*{#1}" } else { r"\operatorname{#1}" }, u64::MAX)?;
        let name = self.argument()?;
        Ok(Macro { parameters: 0, default: None, body: self.substitute(&template, &[name], 0)? })
    }

    fn paired_delimiter(&mut self, _starred: bool) -> Result<Macro, MathError> {
        let template = tokenize(r"\paireddelimiter{#1}{#2}", u64::MAX)?;
        let delimiters = [self.argument()?, self.argument()?];
        Ok(Macro { parameters: 0, default: None, body: self.substitute(&template, &delimiters, 0)? })
    }

    /// Pushes `template` with its parameters filled in.
    pub fn push_template(&mut self, template: &str, arguments: &[Vec<Token>]) -> Result<(), MathError> {
        let expansion = self.substitute(&tokenize(template, u64::MAX)?, arguments, self.offset)?;
        self.push(expansion)
    }
}

/// Ends the name of a command that has its built-in meaning whatever has been defined since.
pub(super) const BUILT_IN: char = '\0';

fn spell(tokens: &[Token]) -> String {
    tokens.iter().map(Token::spelling).collect::<String>().trim().to_owned()
}
