//! XML read into a flat list of elements, so that no depth of nesting can exhaust the stack.

use quick_xml::escape::unescape;
use quick_xml::events::{BytesStart, Event};
use quick_xml::name::ResolveResult;
use quick_xml::{NsReader, XmlVersion};

/// Looking up a prefix takes time in proportion to the declarations in scope, so they are bounded.
const MAX_DECLARATIONS: usize = 2000;
const MAX_DEPTH: usize = 2000;

/// An element, or one of its attributes: RDF writes the same property either way.
pub(crate) struct Node {
    pub namespace: String,
    pub name: String,
    /// An attribute's value, or an element's own text.
    pub text: String,
    descendants: usize,
}

/// A node followed by its descendants, in document order.
#[derive(Clone, Copy)]
pub(crate) struct Subtree<'a>(&'a [Node]);

impl<'a> Subtree<'a> {
    pub fn new(nodes: &'a [Node]) -> Self {
        Self(nodes)
    }

    /// The outermost nodes below this one that satisfy `wanted`.
    pub fn select(self, wanted: impl Fn(&Node) -> bool) -> impl Iterator<Item = Subtree<'a>> {
        let mut rest = self.0.get(1..).unwrap_or_default();
        std::iter::from_fn(move || {
            let start = rest.iter().position(&wanted)?;
            let (found, after) = rest[start..].split_at(rest[start].descendants + 1);
            rest = after;
            Some(Subtree(found))
        })
    }

    pub fn all(self, name: &'a str) -> impl Iterator<Item = Subtree<'a>> {
        self.select(move |node| node.name == name)
    }

    pub fn text(self) -> &'a str {
        self.0.first().map_or("", |node| node.text.trim())
    }

    /// The text of the first element or attribute called `name`, or nothing.
    pub fn value(self, name: &'a str) -> &'a str {
        self.all(name).next().map_or("", Subtree::text)
    }
}

/// Reads a document. The first node is a nameless root above the document's element.
pub(crate) fn parse(text: &str) -> Result<Vec<Node>, Box<dyn std::error::Error>> {
    let mut reader = NsReader::from_str(text);
    reader.config_mut().expand_empty_elements = true;
    reader.resolver_mut().set_max_namespace_bindings(MAX_DECLARATIONS);
    let mut nodes = vec![node(ResolveResult::Unbound, "", String::new())];
    let mut open = Vec::new();
    loop {
        let current = open.last().copied().unwrap_or(0);
        match reader.read_event()? {
            Event::Start(start) => {
                open.push(nodes.len());
                if open.len() > MAX_DEPTH {
                    return Err("the XML nests too deeply".into());
                }
                push_element(&reader, &start, &mut nodes)?;
            }
            Event::End(_) => {
                open.pop();
                nodes[current].descendants = nodes.len() - current - 1;
            }
            Event::Text(text) => nodes[current].text += &text,
            Event::CData(text) => nodes[current].text += &text,
            Event::GeneralRef(name) => nodes[current].text += &unescape(&format!("&{};", &*name))?,
            Event::Eof if open.is_empty() => return Ok(nodes),
            Event::Eof => return Err("the XML ends early".into()),
            _ => {}
        }
    }
}

fn push_element(
    reader: &NsReader<&[u8]>,
    start: &BytesStart,
    nodes: &mut Vec<Node>,
) -> quick_xml::Result<()> {
    let (namespace, name) = reader.resolver().resolve_element(start.name());
    nodes.push(node(namespace, name.as_ref(), String::new()));
    for attribute in start.attributes().with_checks(false) {
        let attribute = attribute?;
        let (namespace, name) = reader.resolver().resolve_attribute(attribute.key);
        let value = attribute.normalized_value(XmlVersion::Implicit1_0)?;
        nodes.push(node(namespace, name.as_ref(), value.into_owned()));
    }
    Ok(())
}

fn node(namespace: ResolveResult, name: &str, text: String) -> Node {
    // Each node has its own copy, so a namespace name of absurd length is dropped.
    let namespace = match namespace {
        ResolveResult::Bound(uri) if uri.0.len() <= 128 => uri.0.into(),
        _ => String::new(),
    };
    Node { namespace, name: name.into(), text, descendants: 0 }
}
