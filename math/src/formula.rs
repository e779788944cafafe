//! A formula, and the stages that it is handed to.

use reglet_model::Limits;

use crate::tex::Macros;
use crate::tree::{Element, MAX_DEPTH, Role};
use crate::{Context, Layout, MathError, Node, Row, Speech, layout, linear, mathml, speech, tex};

/// Characters that a formula may have for each element that [`Limits::math_nodes`] allows.
const CHARACTERS_PER_NODE: u64 = 20;
/// Elements for each byte of a formula's source that are not put down to macros.
const NODES_PER_BYTE: u64 = 4;
/// Macros can take time and leave nothing, so their tokens count too.
const TOKENS_PER_EXPANDED_NODE: u64 = 8;

/// What a formula was written in. TeX spaces by class alone, while MathML can give each operator its spaces.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Notation {
    Tex,
    MathMl,
}

/// A formula, held as MathML Core.
#[derive(Clone, Debug)]
pub struct Formula {
    pub(crate) root: Element,
    pub(crate) notation: Notation,
    pub(crate) display: bool,
    rows: Vec<Row>,
    numbers: Vec<Option<String>>,
    nodes: Vec<Node>,
}

impl Formula {
    /// Reads TeX math, without its `$` signs.
    pub fn from_tex(source: &str, display: bool, limits: &Limits) -> Result<Self, MathError> {
        Self::from_tex_with(source, display, limits, &mut Macros::default())
    }

    /// As [`from_tex`](Self::from_tex), with the commands that earlier formulas defined. Adds those it defines.
    pub fn from_tex_with(
        source: &str,
        display: bool,
        limits: &Limits,
        macros: &mut Macros,
    ) -> Result<Self, MathError> {
        if macros.expansion > limits.math_expansion {
            return Err(MathError::TooExpanded);
        }
        let read = tex::read(source, display, limits.math_nodes, macros);
        let formula = read.and_then(|(root, rows)| Self::new(root, rows, Notation::Tex, display, limits));
        let nodes = formula.as_ref().map_or(0, |it| it.nodes.len() as u64);
        let cost = nodes.max(std::mem::take(&mut macros.tokens) / TOKENS_PER_EXPANDED_NODE);
        macros.expansion += cost.saturating_sub(NODES_PER_BYTE * source.len() as u64);
        match formula {
            Ok(_) | Err(MathError::Invalid { .. }) if macros.expansion > limits.math_expansion => {
                Err(MathError::TooExpanded)
            }
            other => other,
        }
    }

    /// Reads presentation MathML. Whatever is not MathML, such as links and scripts, is left out.
    pub fn from_mathml(source: &str, display: bool, limits: &Limits) -> Result<Self, MathError> {
        let mut root = mathml::read(source, limits.math_nodes)?;
        mathml::normalise(&mut root);
        let rows = display.then(|| mathml::take_labels(&mut root)).flatten();
        Self::new(root, rows.unwrap_or_else(|| vec![Row::default()]), Notation::MathMl, display, limits)
    }

    fn new(
        mut root: Element,
        rows: Vec<Row>,
        notation: Notation,
        display: bool,
        limits: &Limits,
    ) -> Result<Self, MathError> {
        if display {
            root.attributes.set("display", "block");
        }
        let mut nodes = Vec::new();
        let characters = list_nodes(&mut root, None, 0, &mut nodes)?;
        if nodes.len() as u64 > limits.math_nodes
            || characters as u64 / CHARACTERS_PER_NODE > limits.math_nodes
        {
            return Err(MathError::TooComplex);
        }
        Ok(Self { root, notation, display, rows, numbers: Vec::new(), nodes })
    }

    /// Whether there is nothing to set, as in a formula that only defines commands.
    pub fn is_empty(&self) -> bool {
        self.root.children.is_empty()
    }

    /// The rows that can carry an equation number: one, or one per line of `align` and the like.
    pub fn rows(&self) -> &[Row] {
        &self.rows
    }

    /// Gives each of [`rows`](Self::rows) its number as printed, such as `(1)`. The numbers appear in the
    /// MathML and the speech, but not in the layout or the nodes.
    pub fn set_numbers(&mut self, numbers: &[Option<String>]) {
        self.numbers = numbers.iter().take(self.rows.len()).cloned().collect();
    }

    /// Replaces each `\ref` and `\eqref` by the number, without parentheses, that `number_of` gives for its
    /// label. Returns the labels that have none; they stand for themselves.
    pub fn resolve_references(&mut self, number_of: &dyn Fn(&str) -> Option<String>) -> Vec<String> {
        let mut unknown = Vec::new();
        self.root.visit_mut(&mut |element| {
            if let Some(Role::Reference(label)) = &element.role {
                match number_of(label) {
                    Some(number) => element.text = number,
                    None => unknown.push(label.clone()),
                }
            }
        });
        unknown
    }

    /// Well-formed XML in the MathML namespace.
    pub fn mathml(&self) -> String {
        mathml::write(&self.root, &self.numbers)
    }

    /// MathML that holds these words in place of the formula, and its numbers after them.
    pub fn mathml_saying(&self, words: &str) -> String {
        let texts = [words].into_iter().chain(self.numbers.iter().flatten().map(String::as_str));
        mathml::write(&Element::new("math", texts.map(|text| Element::token("mtext", text)).collect()), &[])
    }

    /// The formula in words, in the language of a BCP 47 tag if that is available, else in English.
    pub fn speech(&self, lang: &str) -> Speech {
        speech::speak(&self.root, &self.numbers, lang)
    }

    /// The formula as one line of plain text, such as `x² + α`.
    pub fn linear(&self) -> String {
        linear::line(&self.root)
    }

    /// The elements in pre-order, the root first.
    pub fn nodes(&self) -> &[Node] {
        &self.nodes
    }

    /// Places the glyphs and rules.
    pub fn layout(&self, context: &Context) -> Layout {
        layout::lay_out(self, context)
    }
}

/// Numbers the elements, lists them in `nodes` and counts the characters of their text.
fn list_nodes(
    element: &mut Element,
    parent: Option<usize>,
    depth: usize,
    nodes: &mut Vec<Node>,
) -> Result<usize, MathError> {
    if depth > MAX_DEPTH {
        return Err(MathError::TooDeep(MAX_DEPTH));
    }
    element.index = nodes.len();
    nodes.push(Node {
        name: element.name,
        is_leaf: element.children.is_empty(),
        parent,
        attributes: element.written_attributes(),
    });
    let mut characters = element.text.chars().count();
    for child in &mut element.children {
        characters += list_nodes(child, Some(element.index), depth + 1, nodes)?;
    }
    Ok(characters)
}
