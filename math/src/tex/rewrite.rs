//! Rewrites math mode for the converter. Every argument gets braces, so that nesting can be counted.

use std::mem::replace;

use super::environment::State;
use super::input::{BUILT_IN, Input, Kind, Token};
use super::{Extension, MARKER, Output, color, invalid};
use crate::MathError;
use crate::class::Class;
use crate::tree::{Element, Role};

/// Groups, arguments, environments and switches inside one another. Both this module and the converter recurse.
const MAX_NESTING: usize = 64;

/// Symbols and spaces in a row without a letter or digit, after which an empty group is put in: the converter
/// looks ahead past spaces from every token, which would take quadratic time.
const MAX_SPACES: usize = 64;

/// Commands of the converter that take one formula as their argument, besides `\math…` and the arrows.
const ONE_ARGUMENT: &str = "Bbb Overrightarrow acute bar bm bold boldsymbol breve check ddddot dddot ddot dot frak \
    grave hat hphantom mathbb mathbf mathcal mathfrak mathit mathring mathrm mathscr mathsf mathtt overbrace \
    overbracket overgroup overleftarrow overleftharpoon overleftrightarrow overline overparen overrightarrow \
    overrightharpoon phantom slashed symbf tilde underbrace underbracket undergroup underleftarrow \
    underleftrightarrow underline underparen underrightarrow utilde vec vertoverlay vphantom widecheck widehat \
    widetilde";

/// What amsmath's `\dots` are centred before, besides operators that are one character.
const CENTRED_DOTS_BEFORE: &str = "approx cap cdot circ cong cup equiv ge geq land le leq lor mp ne neq oplus \
    otimes pm prec rightarrow sim subset subseteq succ supset supseteq times to vee wedge";

const PASSED_IN_TEXT_FONT: [&str; 8] =
    ["text", "textrm", "textbf", "textit", "textsf", "texttt", "textsc", "underbar"];

pub(super) struct Rewriter<'a> {
    pub input: Input<'a>,
    pub output: Output,
    pub extensions: Vec<Extension>,
    pub state: State,
    pub display: bool,
    pub depth: usize,
    max_nodes: u64,
    /// Cells and extensions that may still be made. They are counted before the converter counts anything.
    parts_left: u64,
    /// Whether the last thing written was a lone symbol, which `\limits` can follow.
    after_symbol: bool,
    symbols_in_a_row: usize,
}

fn is_listed(list: &str, name: &str) -> bool {
    list.as_bytes().split(|&byte| byte == b' ').any(|known| known == name.as_bytes())
}

fn ends_sequence(token: &Token) -> bool {
    token.is('}')
        || token.is('&')
        || token.is('$')
        || matches!(token.command(), Some("\\" | "end" | "right" | ")"))
}

impl<'a> Rewriter<'a> {
    pub fn new(input: Input<'a>, display: bool, max_nodes: u64) -> Self {
        let (output, extensions, state) = Default::default();
        Self {
            input,
            output,
            extensions,
            state,
            display,
            depth: 0,
            max_nodes,
            parts_left: max_nodes.saturating_mul(2),
            after_symbol: false,
            symbols_in_a_row: 0,
        }
    }

    /// The MathML for what has been written.
    pub fn convert(&self) -> Result<Element, MathError> {
        self.output.convert(self.display, self.max_nodes, &self.extensions)
    }

    pub fn write(&mut self, tex: &str) {
        self.output.origins.push((self.output.tex.len(), self.input.offset));
        self.output.tex.push_str(tex);
    }

    pub fn write_command(&mut self, name: &str) {
        self.write(&format!("\\{name} "));
    }

    pub fn spend(&mut self, parts: usize) -> Result<(), MathError> {
        self.parts_left = self.parts_left.checked_sub(parts as u64).ok_or(MathError::TooComplex)?;
        Ok(())
    }

    pub fn descend(&mut self) -> Result<(), MathError> {
        self.depth += 1;
        if self.depth > MAX_NESTING { Err(MathError::TooDeep(MAX_NESTING)) } else { Ok(()) }
    }

    /// Writes what `content` writes in braces.
    pub fn braced<T>(
        &mut self,
        content: impl FnOnce(&mut Self) -> Result<T, MathError>,
    ) -> Result<T, MathError> {
        let depth = self.depth;
        self.descend()?;
        self.write("{");
        let result = content(self)?;
        self.write("}");
        self.depth = depth;
        Ok(result)
    }

    /// Writes what `content` writes, marked with the extension that it returns.
    pub fn marked(
        &mut self,
        content: impl FnOnce(&mut Self) -> Result<Extension, MathError>,
    ) -> Result<(), MathError> {
        self.spend(1)?;
        let index = self.extensions.len();
        self.extensions.push(Extension::Middle);
        self.write(&format!("\\overset{{\\text{{{MARKER}{index}}}}}{{"));
        self.extensions[index] = self.braced(content)?;
        self.write("}");
        Ok(())
    }

    pub fn marked_argument(&mut self, extension: Extension) -> Result<(), MathError> {
        self.marked(|this| this.bare_argument().map(|()| extension))
    }

    /// Rewrites up to the end of the group or cell.
    pub fn sequence(&mut self) -> Result<(), MathError> {
        while self.input.peek_expanded()?.is_some_and(|token| !ends_sequence(&token)) {
            self.atom()?;
        }
        Ok(())
    }

    /// Rewrites up to `end`. A `\\` outside a table has nothing to break, as in TeX.
    pub fn sequence_until(&mut self, end: &str) -> Result<(), MathError> {
        let start = self.input.offset;
        loop {
            self.sequence()?;
            match self.input.next().map(|token| token.spelling()) {
                Some(found) if found == end => return Ok(()),
                Some(found) if found == r"\\" => {}
                Some(found) => {
                    return invalid(format!("`{found}` is misplaced: expected `{end}`"), self.input.offset);
                }
                None => return invalid(format!("a closing `{end}` is missing"), start),
            }
        }
    }

    fn argument(&mut self) -> Result<(), MathError> {
        self.braced(Self::bare_argument)
    }

    fn bare_argument(&mut self) -> Result<(), MathError> {
        self.input.peek();
        // A macro is one argument, however much it stands for. One that renames a command takes that one's arguments.
        while let Some(expansion) = self.input.expand()? {
            let renames =
                matches!(expansion.as_slice(), [_] | []) || expansion.last().is_some_and(|last| last.is('*'));
            if renames { self.input.push(expansion) } else { self.input.push_group(expansion) }?;
            self.input.peek();
        }
        if self.input.eat('{') {
            return self.sequence_until("}");
        }
        match self.input.peek() {
            Some(token) if !ends_sequence(token) && !token.is('^') && !token.is('_') => self.atom(),
            _ => invalid("an argument is missing", self.input.offset),
        }
    }

    fn arguments(&mut self, name: &str, count: usize) -> Result<(), MathError> {
        self.write_command(name);
        (0..count).try_for_each(|_| self.argument())
    }

    pub fn atom(&mut self) -> Result<(), MathError> {
        let Some(token) = self.input.next() else { return Ok(()) };
        let after_symbol = replace(&mut self.after_symbol, false);
        self.symbols_in_a_row += 1;
        if self.symbols_in_a_row > MAX_SPACES && token.command().is_some_and(is_space) {
            self.symbols_in_a_row = 0;
            self.write(r"\text{}");
        }
        match token.kind {
            Kind::Character('{') => self.group()?,
            Kind::Character(c @ ('^' | '_')) => {
                self.write(&c.to_string());
                self.argument()?;
            }
            Kind::Character(c) => {
                self.write(&c.to_string());
                if c.is_ascii_alphanumeric() {
                    self.symbols_in_a_row = 0;
                }
                self.after_symbol = Class::of_character(c) == Class::Op;
                return Ok(());
            }
            Kind::Command(name) => match name.trim_end_matches(BUILT_IN) {
                "limits" | "nolimits" | "displaylimits" if !after_symbol => {}
                name if !self.command(name)? => {
                    self.write_command(name);
                    self.after_symbol = true;
                    return Ok(());
                }
                _ => {}
            },
        }
        self.after_symbol = false;
        Ok(())
    }

    /// Braces make an operator ordinary, as in `1{,}5`. The converter would drop them.
    fn group(&mut self) -> Result<(), MathError> {
        let mut ahead = self.input.ahead();
        let is_symbol =
            |token: &Token| !matches!(token.kind, Kind::Character(c) if c.is_alphanumeric() || c == '}');
        let lone_symbol =
            ahead.next().is_some_and(is_symbol) && ahead.next().is_some_and(|token| token.is('}'));
        drop(ahead);
        if lone_symbol {
            self.marked(|this| this.sequence_until("}").map(|()| Extension::Atom(Class::Ord, None)))
        } else {
            self.braced(|this| this.sequence_until("}"))
        }
    }

    /// Rewrites a command that has arguments or that the converter lacks. False if it is neither.
    fn command(&mut self, name: &str) -> Result<bool, MathError> {
        match name {
            "frac" | "dfrac" | "tfrac" | "binom" | "dbinom" | "tbinom" | "overset" | "underset" => {
                self.arguments(name, 2)
            }
            "cfrac" => self.input.optional_word().and_then(|_| self.input.argument()).and_then(|numerator| {
                let denominator = self.input.argument()?;
                self.input.push_template(r"\dfrac{\strut#1}{\displaystyle#2}", &[numerator, denominator])
            }),
            "prescript" | "sideset" => self.arguments(name, 3),
            "not" => self.negation(),
            "genfrac" => self.arguments(name, 6),
            "sqrt" | "cramped" => self.with_optional_argument(name),
            _ if name.starts_with('x') && name.len() > 2 && name != "xcancel" => {
                self.with_optional_argument(name)
            }
            _ if is_listed(ONE_ARGUMENT, name) => self.arguments(name, 1),
            _ if PASSED_IN_TEXT_FONT.contains(&name) => self.braced(|this| this.text(name)),
            "displaystyle" | "textstyle" | "scriptstyle" | "scriptscriptstyle" => {
                self.write_command(name);
                self.descend()
            }
            "color" => self.color(),
            "textcolor" | "mathcolor" => self.braced(|this| this.color().and_then(|()| this.bare_argument())),
            "hspace" | "mspace" => {
                self.input.eat('*');
                self.input.word().and_then(|width| self.space(&width))
            }
            "dots" => self.dots(),
            "pod" => self.input.argument().and_then(|argument| {
                self.input.push_template(
                    if self.display { r"\mkern18mu(#1)" } else { r"\mkern8mu(#1)" },
                    &[argument],
                )
            }),
            "operatorname" | "mathop" => self.operator(name),
            "left" => self.fenced(),
            "middle" => self.marked(|this| this.delimiter("middle").map(|()| Extension::Middle)),
            "paireddelimiter" => self.paired_delimiter(),
            _ => {
                return Ok(self.sized_delimiter(name)?
                    || self.extension(name)?
                    || self.table_command(name)?);
            }
        }?;
        Ok(true)
    }

    /// `\not` gets no braces, which would take the spaces from its relation in the MathML.
    fn negation(&mut self) -> Result<(), MathError> {
        let arrows = [("implies", "nRightarrow"), ("impliedby", "nLeftarrow"), ("iff", "nLeftrightarrow")];
        if let Some((_, negated)) = arrows.into_iter().find(|(arrow, _)| self.input.eat_command(arrow)) {
            self.write_command(negated);
            return Ok(());
        }
        self.write_command("not");
        if self.input.peek_expanded()?.is_some_and(|token| token.is('{')) {
            return self.argument();
        }
        self.descend()?;
        self.bare_argument()?;
        self.depth -= 1;
        Ok(())
    }

    fn with_optional_argument(&mut self, name: &str) -> Result<(), MathError> {
        self.write_command(name);
        if let Some(optional) = self.input.optional_argument()?.filter(|_| name != "cramped") {
            self.input.push_group(optional)?;
            self.write("[");
            self.argument()?;
            self.write("]");
        }
        self.argument()
    }

    pub fn color(&mut self) -> Result<(), MathError> {
        let [red, green, blue] = color::read(&mut self.input)?.channels();
        self.write(&format!("\\color[RGB]{{{red},{green},{blue}}}"));
        self.descend()
    }

    fn dots(&mut self) -> Result<(), MathError> {
        let centred = self.input.peek().is_some_and(|next| match &next.kind {
            Kind::Character(c) => *c == '-' || matches!(Class::of_character(*c), Class::Bin | Class::Rel),
            Kind::Command(name) => is_listed(CENTRED_DOTS_BEFORE, name),
        });
        self.write(if centred { r"\cdots " } else { "…" });
        Ok(())
    }

    fn operator(&mut self, name: &str) -> Result<(), MathError> {
        let takes_limits = name == "mathop" || self.input.eat('*');
        self.marked(|this| {
            if name == "mathop" { this.bare_argument() } else { this.operator_name() }?;
            let mut role = takes_limits.then_some(Role::Limits { movable: true });
            for (command, movable) in
                [("limits", Some(false)), ("displaylimits", Some(true)), ("nolimits", None)]
            {
                if this.input.eat_command(command) {
                    role = movable.map(|movable| Role::Limits { movable });
                }
            }
            Ok(Extension::Atom(Class::Op, role))
        })
    }

    /// A name of letters and spaces is one operator. Anything else is set upright, as it is in TeX.
    fn operator_name(&mut self) -> Result<(), MathError> {
        let mut name = self.input.argument()?;
        for token in name.iter_mut().filter(|token| token.is('-')) {
            token.kind = Kind::Character('‐');
        }
        let is_plain = |token: &Token| match &token.kind {
            Kind::Character(c) => c.is_ascii_alphanumeric() || matches!(c, ' ' | '‐'),
            Kind::Command(name) => matches!(&**name, "," | ":" | ";"),
        };
        let command = if name.iter().all(is_plain) { "operatorname" } else { "mathrm" };
        self.input.push_group(name)?;
        self.arguments(command, 1)
    }
}

fn is_space(name: &str) -> bool {
    matches!(name, "," | ":" | ";" | ">" | "!" | "quad" | "qquad")
        || ["space", "kern", "skip"].iter().any(|end| name.ends_with(end))
}
