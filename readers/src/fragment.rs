//! Markdown that is a value inside another input.

use reglet_model::document::{Blocks, Inline};
use reglet_model::{Diagnostic, Limits, Location};

use crate::walk::{Node, walk};
use crate::{ReadOptions, markdown};

/// Reads blocks. They and their faults are all at `at`, since their own lines mean nothing in its file.
pub fn read_fragment(text: &str, lang: &str, limits: &Limits, at: &Location) -> (Blocks, Vec<Diagnostic>) {
    let options = ReadOptions { lang: Some(lang.into()), limits: limits.clone(), ..ReadOptions::default() };
    let (mut document, mut faults) = markdown::read(&text.replace("\r\n", "\n"), &options, at);
    // In a slot, `{{` is a brace.
    faults.retain(|fault| fault.code != "template-syntax");
    for fault in &mut faults {
        fault.location = at.clone();
    }
    walk(&mut document.body, |node, _| match node {
        Node::Block(block) => block.location = at.clone(),
        Node::Inline(Inline::Image(it)) => it.location = at.clone(),
        Node::Inline(Inline::Link(it)) => it.location = at.clone(),
        Node::Inline(Inline::Math(it)) => it.location = at.clone(),
        Node::Inline(_) => {}
    });
    (document.body, faults)
}
