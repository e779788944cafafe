//! Rewrites delimiters that grow or have a size.

use super::input::BUILT_IN;
use super::rewrite::Rewriter;
use super::{Extension, invalid};
use crate::MathError;
use crate::class::Class;

/// The sizes of Computer Modern's delimiters. The converter's own are smaller.
const SIZES: [(&str, &str); 4] = [("big", "1.2em"), ("Big", "1.8em"), ("bigg", "2.4em"), ("Bigg", "3em")];

impl Rewriter<'_> {
    pub fn fenced(&mut self) -> Result<(), MathError> {
        self.marked(|this| {
            this.delimiter("left")?;
            this.sequence_until(r"\right")?;
            this.delimiter("right")?;
            Ok(Extension::Fenced)
        })
    }

    pub fn delimiter(&mut self, command: &str) -> Result<(), MathError> {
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

    pub fn sized_delimiter(&mut self, name: &str) -> Result<bool, MathError> {
        let size = name.trim_end_matches(['l', 'r', 'm']);
        let Some(&(_, height)) = SIZES.iter().find(|(command, _)| *command == size) else { return Ok(false) };
        let class = match &name[size.len()..] {
            "" => Class::Ord,
            "l" => Class::Open,
            "r" => Class::Close,
            "m" => Class::Rel,
            _ => return Ok(false),
        };
        if !self.input.eat('.') {
            self.marked(|this| this.delimiter(size).map(|()| Extension::Sized(class, height)))?;
        }
        Ok(true)
    }

    /// What mathtools' `\DeclarePairedDelimiter` defines.
    pub fn paired_delimiter(&mut self) -> Result<(), MathError> {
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
}
