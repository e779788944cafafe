//! One lexer for each family of languages.

pub mod css;
pub mod data;
pub mod markup;
pub mod program;
pub mod shell;
pub mod text;

use crate::scanner::Scanner;

#[derive(Clone, Copy)]
pub enum Lexer {
    Program(&'static program::Grammar),
    Own(fn(&mut Scanner)),
}

impl Lexer {
    pub fn run(self, scanner: &mut Scanner) {
        match self {
            Self::Program(grammar) => grammar.lex(scanner),
            Self::Own(lex) => lex(scanner),
        }
    }
}
