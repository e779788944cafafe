//! TeX to MathML Core, by way of the `math-core` crate.
//!
//! That crate has no macros, no bound on nesting, and only part of amsmath. So the source is first rewritten
//! into what it does know, with numbered markers for the rest, and the markers are acted on in its output.

mod boxes;
mod color;
mod delimiter;
mod environment;
mod finish;
mod input;
mod rewrite;
mod table;
mod text;

pub use input::Macros;
use math_core::{LatexToMathML, MathCoreConfig, MathDisplay};
use reglet_model::Color;

use crate::class::Class;
use crate::tree::{Element, Properties, Role};
use crate::{MathError, Row, mathml};

/// Starts the number of an [`Extension`] in text. It is a noncharacter, which no source may contain.
const MARKER: char = '\u{fdd0}';

/// Surrounds the code of a character in text that the converter would take for a symbol.
const ESCAPE: char = '\u{fdd1}';

/// The converter's output has this many elements, at most, for each one that is kept.
const SCAFFOLDING: u64 = 6;

/// What is to be done with the MathML of a marked part of the source.
#[derive(Clone, Debug)]
enum Extension {
    /// Give it a class, and perhaps limits.
    Atom(Class, Option<Role>),
    /// It is a delimiter with this class and height.
    Sized(Class, &'static str),
    /// It is `\left` … `\right`.
    Fenced,
    /// It is a delimiter that grows with the enclosing `\left` and `\right`.
    Middle,
    /// Put it in an `menclose` with this notation.
    Enclose(&'static str),
    /// Put it in an `mpadded` with these attributes and this style.
    Padded(Properties, Properties),
    Background(Color),
    /// Replace it.
    Literal(Element),
    /// Give it the attributes, style and role of this table, whose cells are empty.
    Table(Element),
}

/// TeX for the converter, and where each part of it came from.
#[derive(Default)]
struct Output {
    tex: String,
    /// Offsets in `tex` and in the source, both ascending except inside macros.
    origins: Vec<(usize, usize)>,
}

fn invalid<T>(message: impl Into<String>, offset: usize) -> Result<T, MathError> {
    Err(MathError::Invalid { message: message.into(), offset })
}

pub(crate) fn read(
    source: &str,
    display: bool,
    max_nodes: u64,
    macros: &mut Macros,
) -> Result<(Element, Vec<Row>), MathError> {
    let mut rewriter =
        rewrite::Rewriter::new(input::Input::new(source, max_nodes, macros)?, display, max_nodes);
    let rows = rewriter.formula().map_err(|error| match (&error, rewriter.convert()) {
        // What follows an unknown command may be wrong only because the command is unknown.
        (MathError::Invalid { .. }, Err(MathError::Invalid { message, offset }))
            if message.starts_with("unknown command") =>
        {
            MathError::Invalid { message, offset }
        }
        _ => error,
    })?;
    Ok((rewriter.convert()?, rows))
}

impl Output {
    fn convert(&self, display: bool, max_nodes: u64, extensions: &[Extension]) -> Result<Element, MathError> {
        let config = MathCoreConfig { allow_unreliable_rendering: true, ..MathCoreConfig::default() };
        let converter =
            LatexToMathML::new(config).or_else(|(error, ..)| invalid(error.error_message(), 0))?;
        let mode = if display { MathDisplay::Block } else { MathDisplay::Inline };
        let converted = converter
            .convert_with_local_state(&self.tex, mode)
            .or_else(|error| invalid(reword(&error.error_message()), self.origin(error.0.start)))?;
        let mut root = match mathml::read(&converted.mathml, max_nodes.saturating_mul(SCAFFOLDING)) {
            Err(MathError::Invalid { message, .. }) => invalid(message, 0),
            result => result,
        }?;
        finish::unescape(&mut root);
        mathml::normalise(&mut root);
        finish::finish(&mut root, extensions);
        Ok(root)
    }

    fn origin(&self, position: usize) -> usize {
        let after = self.origins.partition_point(|&(start, _)| start <= position);
        self.origins[..after].last().map_or(0, |&(_, origin)| origin)
    }
}

/// Puts one of the converter's sentences into the form of a diagnostic.
fn reword(message: &str) -> String {
    let mut message = message.trim_end_matches('.').replace('"', "`");
    if let Some(first) = message.get_mut(..1) {
        first.make_ascii_lowercase();
    }
    message
}
