//! Rewrites math mode for the converter. Every argument gets braces, so that nesting can be counted.

use std::mem::replace;

use super::environment::State;
use super::input::{BUILT_IN, Input, Kind, Token};
use super::{Extension, MARKER, Output, color, invalid};
use crate::class::Class;
use crate::mathml::is_safe_value;
use crate::tree::{Element, Properties, Role};
use crate::{MathError, length};

/// Groups, arguments, environments and switches inside one another. Both this module and the converter recurse.
const MAX_NESTING: usize = 64;

/// Symbols and spaces in a row without a letter or digit, after which an empty group is put in: the converter
/// looks ahead past spaces from every token, which would take quadratic time.
const MAX_SPACES: usize = 64;

/// Commands of the converter that take one formula as their argument, besides `\math…` and the arrows.
const ONE_ARGUMENT: &str = "Bbb Overrightarrow acute bar bm bold boldsymbol breve check ddddot dddot ddot dot frak \
    grave hat hphantom mathbb mathbf mathcal mathfrak mathit mathring mathrm mathscr mathsf mathtt not overbrace \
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
    /// Whether the last thing written was a lone symbol, which `\limits` can follow.
    after_symbol: bool,
    symbols_in_a_row: usize,
}

fn is_listed(list: &str, name: &str) -> bool {
    list.split(' ').any(|known| known == name)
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

    pub fn descend(&mut self) -> Result<(), MathError> {
        self.depth += 1;
        if self.depth > MAX_NESTING { Err(MathError::TooComplex) } else { Ok(()) }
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
        let index = self.extensions.len();
        self.extensions.push(Extension::Middle);
        self.write(&format!("\\overset{{\\text{{{MARKER}{index}}}}}{{"));
        self.extensions[index] = self.braced(content)?;
        self.write("}");
        Ok(())
    }

    fn marked_argument(&mut self, extension: Extension) -> Result<(), MathError> {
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
        let name = self.input.argument()?;
        let is_plain = |token: &Token| match &token.kind {
            Kind::Character(c) => c.is_ascii_alphanumeric() || *c == ' ',
            Kind::Command(name) => matches!(&**name, "," | ":" | ";"),
        };
        let command = if name.iter().all(is_plain) { "operatorname" } else { "mathrm" };
        self.input.push_group(name)?;
        self.arguments(command, 1)
    }

    fn fenced(&mut self) -> Result<(), MathError> {
        self.marked(|this| {
            this.delimiter("left")?;
            this.sequence_until(r"\right")?;
            this.delimiter("right")?;
            Ok(Extension::Fenced)
        })
    }

    fn delimiter(&mut self, command: &str) -> Result<(), MathError> {
        self.write_command(command);
        self.input.peek_expanded()?;
        match self.input.argument()?.as_slice() {
            [token] if token.is('<') => self.write_command("langle"),
            [token] if token.is('>') => self.write_command("rangle"),
            [token] => self.write(&format!("{} ", token.spelling().trim_end_matches(BUILT_IN))),
            _ => return invalid(format!("`\\{command}` needs a delimiter"), self.input.offset),
        }
        Ok(())
    }

    fn sized_delimiter(&mut self, name: &str) -> Result<bool, MathError> {
        let size = name.trim_end_matches(['l', 'r', 'm']);
        let class = match &name[size.len()..] {
            _ if !matches!(size, "big" | "Big" | "bigg" | "Bigg") => return Ok(false),
            "" => Class::Ord,
            "l" => Class::Open,
            "r" => Class::Close,
            "m" => Class::Rel,
            _ => return Ok(false),
        };
        if !self.input.eat('.') {
            self.marked(|this| this.delimiter(size).map(|()| Extension::Atom(class, None)))?;
        }
        Ok(true)
    }

    /// What mathtools' `\DeclarePairedDelimiter` defines.
    fn paired_delimiter(&mut self) -> Result<(), MathError> {
        let (open, close) = (self.input.argument()?, self.input.argument()?);
        let starred = self.input.eat('*');
        let size = self.input.optional_argument()?;
        let template = match &size {
            Some(_) if !starred => r"\mathopen{#4#1}#3\mathclose{#4#2}",
            _ => r"\mathopen{}\mathclose{\left#1#3\right#2}",
        };
        let content = self.input.argument()?;
        self.input.push_template(template, &[open, close, content, size.unwrap_or_default()])
    }

    /// Rewrites a command that becomes an [`Extension`]. False if it is none.
    fn extension(&mut self, name: &str) -> Result<bool, MathError> {
        let atom = |class| Extension::Atom(class, None);
        let extension = match name {
            "mathord" => atom(Class::Ord),
            "mathbin" => atom(Class::Bin),
            "mathrel" => atom(Class::Rel),
            "mathopen" => atom(Class::Open),
            "mathclose" => atom(Class::Close),
            "mathpunct" => atom(Class::Punct),
            "mathinner" => atom(Class::Inner),
            "framed" => Extension::Enclose("box"),
            "cancel" => Extension::Enclose("updiagonalstrike"),
            "bcancel" => Extension::Enclose("downdiagonalstrike"),
            "xcancel" => Extension::Enclose("updiagonalstrike downdiagonalstrike"),
            "sout" => Extension::Enclose("horizontalstrike"),
            "mathrlap" => padded(&[("width", "0")], None),
            "mathclap" => padded(&[("width", "0")], Some("translateX(-50%)")),
            "mathllap" => padded(&[("width", "0")], Some("translateX(-100%)")),
            "smash" => match self.input.optional_word()?.as_deref() {
                Some("t") => padded(&[("height", "0")], None),
                Some("b") => padded(&[("depth", "0")], None),
                _ => padded(&[("height", "0"), ("depth", "0")], None),
            },
            "raisebox" | "colorbox" | "fcolorbox" => self.text_box(name)?,
            "rule" => return self.rule().map(|()| true),
            "ref" => return self.reference().map(|()| true),
            _ => return Ok(false),
        };
        self.marked_argument(extension).map(|()| true)
    }

    /// Reads the first arguments of a box, and makes its last one text.
    fn text_box(&mut self, name: &str) -> Result<Extension, MathError> {
        let extension = if name == "raisebox" {
            let raise = self.input.word()?;
            padded(&[("voffset", &self.length(&raise)?)], None)
        } else {
            if name == "fcolorbox" {
                color::read(&mut self.input)?;
            }
            Extension::Background(color::read(&mut self.input)?)
        };
        let content = self.input.argument()?;
        self.input
            .push_template(if name == "fcolorbox" { r"{\fbox{#1}}" } else { r"{\text{#1}}" }, &[content])?;
        Ok(extension)
    }

    /// Checks a length, and spells it as CSS does.
    pub fn length(&self, text: &str) -> Result<String, MathError> {
        let text = text.replace(' ', "").replace("bp", "pt");
        let has_unit = text.ends_with(|c: char| c.is_ascii_alphabetic());
        match length::resolve(&text, 180_000, 0).filter(|_| has_unit && is_safe_value(&text)) {
            Some(scaled) if text.ends_with("mu") => Ok(format!("{:.4}em", scaled as f64 / 180_000.0)),
            Some(_) => Ok(text),
            None => invalid(format!("`{text}` is not a length"), self.input.offset),
        }
    }

    fn literal(&mut self, element: Element) -> Result<(), MathError> {
        self.marked(|_| Ok(Extension::Literal(element)))
    }

    fn space(&mut self, width: &str) -> Result<(), MathError> {
        let mut space = Element::new("mspace", Vec::new());
        match self.length(width)? {
            width if width.starts_with('-') => space.style.set("margin-left", width),
            width => space.attributes.set("width", width),
        }
        self.literal(space)
    }

    fn rule(&mut self) -> Result<(), MathError> {
        let raise = self.input.optional_word()?.unwrap_or_else(|| "0em".into());
        let (width, height) = (self.input.word()?, self.input.word()?);
        let mut rule = Element::new("mspace", Vec::new());
        rule.attributes.set("width", self.length(&width)?);
        rule.attributes.set("height", self.length(&height)?);
        rule.style.set("background-color", "currentcolor");
        let mut raised = Element::new("mpadded", vec![rule]);
        raised.attributes.set("voffset", self.length(&raise)?);
        self.literal(raised)
    }

    pub fn reference(&mut self) -> Result<(), MathError> {
        let label = self.input.word()?;
        let mut number = Element::token("mtext", label.clone());
        number.role = Some(Role::Reference(label));
        self.literal(number)
    }
}

fn is_space(name: &str) -> bool {
    matches!(name, "," | ":" | ";" | ">" | "!" | "quad" | "qquad")
        || ["space", "kern", "skip"].iter().any(|end| name.ends_with(end))
}

fn padded(sizes: &[(&'static str, &str)], transform: Option<&str>) -> Extension {
    let (mut attributes, mut style) = (Properties::default(), Properties::default());
    sizes.iter().for_each(|&(name, value)| attributes.set(name, value));
    transform.into_iter().for_each(|transform| style.set("transform", transform));
    Extension::Padded(attributes, style)
}
