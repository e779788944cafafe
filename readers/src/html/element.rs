//! What each HTML element means, and which end tags it implies.

use html5ever::LocalName;
use html5ever::tokenizer::Tag;
use reglet_model::document::{Align, CaptionLabel, Cell, Figure, Heading, Inline, Item, PageBreak, Table};
use reglet_model::template::{ItemKeys, Overrides};
use reglet_model::{Length, TextStyle};

use super::css::Declared;
use super::style::{hidden_by, list_type, paint, paint_cell, wraps};
use super::tree::COMPUTED;
use super::{aria, empty};
use crate::attributes::{Attributes, alignment};
use crate::build::{Builder, Common, Container, HIGHLIGHT, Owner, Part, Wrap, list, table};

// The attributes by which a page's rules say what they have found. No page can have them, since tags are read in
// lower case.
pub const ENVIRONMENT: &str = "Environment";
pub const TABLE_STYLE: &str = "Table-Style";
pub const LABEL_NAME: &str = "Label-Name";
/// The number of a caption, or the label of an item.
pub const LABEL_NUMBER: &str = "Label-Number";
/// Each term has a line of its own.
pub const TERMS_ABOVE: &str = "Terms-Above";
/// Its font has letters of one width.
pub const MONOSPACE: &str = "Monospace";
/// What is read in place of the text.
pub const SPOKEN: &str = "Spoken";

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Block,
    Span,
    /// `thead`, `tbody` or `tfoot`.
    Rows(Part),
    /// Has no content, or none that it holds apart from the text around it.
    Empty,
    Unknown,
}

fn kind(name: &str) -> Kind {
    match name {
        "address" | "article" | "aside" | "blockquote" | "caption" | "center" | "dd" | "details"
        | "dialog" | "dir" | "div" | "dl" | "dt" | "fieldset" | "figcaption" | "figure" | "footer"
        | "form" | "h1" | "h2" | "h3" | "h4" | "h5" | "h6" | "header" | "hgroup" | "legend" | "li"
        | "listing" | "main" | "menu" | "nav" | "ol" | "p" | "pre" | "search" | "section" | "summary"
        | "table" | "td" | "textarea" | "th" | "tr" | "ul" | "xmp" => Kind::Block,
        "a" | "abbr" | "acronym" | "b" | "bdi" | "bdo" | "big" | "cite" | "code" | "data" | "del" | "dfn"
        | "em" | "font" | "i" | "ins" | "kbd" | "label" | "mark" | "nobr" | "q" | "ruby" | "s" | "samp"
        | "small" | "span" | "strike" | "strong" | "sub" | "sup" | "time" | "tt" | "u" | "var" => Kind::Span,
        "thead" => Kind::Rows(Part::Head),
        "tbody" => Kind::Rows(Part::Body),
        "tfoot" => Kind::Rows(Part::Foot),
        "base" | "body" | "br" | "col" | "colgroup" | "hr" | "html" | "iframe" | "img" | "input" | "meta"
        | "wbr" | "audio" | "video" => Kind::Empty,
        _ => Kind::Unknown,
    }
}

pub fn has_meaning(name: &str) -> bool {
    kind(name) != Kind::Unknown
}

pub fn is_block(name: &str) -> bool {
    kind(name) == Kind::Block
}

/// The tag's attributes, and after them the declarations of its `style`.
pub fn attributes(tag: &Tag) -> Attributes {
    let pairs =
        tag.attrs.iter().map(|attribute| (attribute.name.local.to_string(), attribute.value.to_string()));
    let mut attributes = Attributes { pairs: pairs.collect(), ..Attributes::default() };
    attributes.classes = attributes
        .take("class")
        .iter()
        .flat_map(|list| list.split_ascii_whitespace())
        .map(Into::into)
        .collect();
    let (own, computed) = (attributes.take("style"), attributes.take(COMPUTED));
    if let Some(style) = computed.or(own) {
        let declared = Declared::of_attribute(&style).0.into_iter();
        attributes.pairs.extend(declared.map(|(property, value)| (property.into(), value)));
    }
    attributes
}

/// Elements that end one another share an owner.
fn owner(name: &LocalName) -> Owner {
    Owner::Element(match &**name {
        "h2" | "h3" | "h4" | "h5" | "h6" => "h1".into(),
        "th" => "td".into(),
        "dt" => "dd".into(),
        _ => name.clone(),
    })
}

fn is_table(container: &Container, _: &Owner) -> bool {
    matches!(container, Container::Table(..) | Container::Layout | Container::Aside(_))
}

/// Among Markdown, a hidden element whose end is not in sight cannot be left out.
pub fn warn_if_hidden(tag: &Tag, builder: &mut Builder) {
    let (name, attributes) = (&*tag.name, attributes(tag));
    // Wikipedia hides its MathML in favour of a picture, which is left out here.
    let is_meant = || kind(name) == Kind::Empty || attributes.has("mwe-math-mathml-a11y");
    if let Some(cause) = hidden_by(name, &attributes).filter(|_| !is_meant()) {
        let message = format!("this `{name}` {cause}, but its content is printed");
        builder.warn("bad-attribute", message, "remove the element, or make it a `template`");
    }
}

/// Among Markdown, a break after an element is honoured only for the empty `div` that people use for it.
pub fn break_page(tag: &Tag, builder: &mut Builder) {
    let attributes = attributes(tag);
    let breaks = |side| matches!(attributes.get(side), Some("always" | "page"));
    if is_block(&tag.name) && (breaks("break-before") || (&*tag.name == "div" && breaks("break-after"))) {
        builder.block(PageBreak::default(), Common::default());
    }
}

pub fn start(tag: &Tag, builder: &mut Builder) {
    let mut attributes = attributes(tag);
    let common = attributes.take_common();
    let name = &*tag.name;
    // Browsers ignore the slash of `<a href="…"/>`, and people rely on that; XHTML means it elsewhere.
    let ends = tag.self_closing && attributes.get("href").is_none();
    match kind(name) {
        Kind::Block if name == "div" && builder.is_preformatted() => {
            builder.end_line();
            builder.anchor(common.id);
            builder.open_span(Wrap::Plain, owner(&tag.name));
        }
        Kind::Block => open_block(tag, &attributes, common, builder),
        Kind::Span => open_span(tag, attributes, common, builder),
        Kind::Rows(part) => start_rows(part, builder),
        Kind::Empty => return empty::add(name, &attributes, common, builder),
        Kind::Unknown => {
            if name == "mjx-assistive-mml" {
                builder.remove_decoration();
            }
            builder.word_boundary();
            builder.anchor(common.id);
            if name == "rt" && !matches!(builder.last_char(), Some('(' | '（')) {
                builder.text("(");
                builder.open_span(Wrap::Plain, owner(&tag.name));
            }
        }
    }
    if ends {
        end(&tag.name, builder);
    }
}

pub fn end(name: &LocalName, builder: &mut Builder) {
    if matches!(&**name, "rt" | "ruby") && builder.close_span(&Owner::Element("rt".into())) {
        builder.text(")");
    }
    match kind(name) {
        Kind::Block if builder.is_preformatted() && builder.close_span(&owner(name)) => builder.end_line(),
        Kind::Block => {
            if !builder.close(&owner(name), is_table) {
                builder.end_paragraph();
            }
        }
        Kind::Span => drop(builder.close_span(&owner(name))),
        Kind::Rows(_) => start_rows(Part::Body, builder),
        Kind::Empty if &**name == "colgroup" => empty::end_column_group(builder),
        Kind::Empty if &**name == "br" => builder.line_break(),
        Kind::Empty | Kind::Unknown => builder.word_boundary(),
    }
}

/// Ends an element whose end tag may be left out, if it is open in the nearest list or table.
fn imply_end(name: &str, builder: &mut Builder) {
    let barrier: fn(&Container, &Owner) -> bool = match name {
        "li" | "dd" => |container, owner| {
            *owner == Owner::Syntax
                || matches!(container, Container::List(..) | Container::Table(..) | Container::Layout)
        },
        "h1" => |_, _| true,
        _ => |container, owner| {
            *owner == Owner::Syntax || matches!(container, Container::Table(..) | Container::Layout)
        },
    };
    builder.close(&Owner::Element(name.into()), barrier);
}

fn end_row(builder: &mut Builder) {
    for name in ["caption", "td", "tr"] {
        imply_end(name, builder);
    }
}

fn start_rows(part: Part, builder: &mut Builder) {
    end_row(builder);
    builder.before_block();
    if let Some(Container::Table(table, current)) = builder.parent() {
        *current = part;
        table::start_row_group(table, None);
    }
}

fn open_block(tag: &Tag, attributes: &Attributes, mut common: Common, builder: &mut Builder) {
    let name = &*tag.name;
    builder.before_block();
    match name {
        "li" => imply_end("li", builder),
        "dt" | "dd" => imply_end("dd", builder),
        "h1" | "h2" | "h3" | "h4" | "h5" | "h6" => imply_end("h1", builder),
        "tr" => end_row(builder),
        "td" | "th" => {
            for name in ["caption", "td"] {
                imply_end(name, builder);
            }
            if matches!(builder.parent(), Some(Container::Table(..))) {
                builder.open(Container::Row(Vec::new()), Owner::Element("tr".into()), Common::default());
            }
        }
        "p" => builder.loosen(),
        _ => {}
    }
    common.align = match name {
        "center" => Some(Align::Center),
        // This places the table, not its text.
        "table" => None,
        _ => attributes.get("text-align").or(attributes.get("align")).and_then(alignment),
    };
    let mut container = container(aria::element(name, attributes), attributes);
    if let Container::Cell(cell) = &mut container {
        table::associate(cell, attributes, &common, &builder.here);
        paint_cell(cell, attributes);
    }
    builder.open(container, owner(&tag.name), common);
    if !builder.is_preformatted() {
        // They end with the block, and no end tag has this name.
        builder.open_all(wraps(name, attributes, true, builder), Owner::Element("#style".into()));
    }
}

fn caption_label(attributes: &Attributes) -> Option<CaptionLabel> {
    let number = Some(attributes.get(LABEL_NUMBER)?.into());
    Some(make!(CaptionLabel { name: attributes.get(LABEL_NAME).map(Into::into), number }))
}

fn container(name: &str, attributes: &Attributes) -> Container {
    if let Some(name) = attributes.get(ENVIRONMENT) {
        return Container::environment(name);
    }
    match name {
        "p" => Container::Paragraph,
        "h1" | "h2" | "h3" | "h4" | "h5" | "h6" => Container::Heading(make!(Heading {
            level: name.as_bytes()[1] - b'0',
            unnumbered: attributes.has("unnumbered"),
            unlisted: attributes.has("unlisted"),
        })),
        "pre" | "listing" | "xmp" | "textarea" => Container::Preformatted(code_language(attributes)),
        "blockquote" => Container::environment(attributes.environment().unwrap_or("quote")),
        "aside" | "details" => Container::environment(attributes.environment().unwrap_or(name)),
        "summary" | "figcaption" | "caption" => Container::Title,
        "figure" => Container::Figure(make!(Figure { label: caption_label(attributes) }).into()),
        "ul" | "menu" | "dir" => typed_list("itemize", attributes),
        "ol" => typed_list("enumerate", attributes),
        "dl" => description(attributes),
        "li" => Container::Item(
            make!(Item {
                number: integer(attributes, "value"),
                label: attributes.get(LABEL_NUMBER).map(Into::into)
            })
            .into(),
        ),
        "dt" => Container::Term,
        "dd" => Container::Definition,
        "table" if is_presentation(attributes) => Container::Layout,
        "table" => {
            let style = attributes.get(TABLE_STYLE).map(Into::into);
            Container::Table(make!(Table { style, label: caption_label(attributes) }).into(), Part::Body)
        }
        "tr" => Container::Row(Vec::new()),
        "td" | "th" => Container::Cell(cell(name == "th", attributes)),
        "div" | "section" => attributes.environment().map_or(Container::Plain, Container::environment),
        _ => Container::Plain,
    }
}

pub fn is_presentation(attributes: &Attributes) -> bool {
    matches!(attributes.get("role"), Some("presentation" | "none"))
}

fn integer(attributes: &Attributes, key: &str) -> Option<i64> {
    attributes.get(key)?.trim().parse::<i32>().ok().map(i64::from)
}

fn description(attributes: &Attributes) -> Container {
    let mut container = list("description", None, None);
    if let (Container::List(list, _), Some(_)) = (&mut container, attributes.get(TERMS_ABOVE)) {
        list.options = Some(Overrides::default().item(ItemKeys::default().next_line(true)).into());
    }
    container
}

fn typed_list(usual: &str, attributes: &Attributes) -> Container {
    let given =
        [attributes.get("list-style-type"), attributes.get("type")].into_iter().flatten().find_map(list_type);
    // A sheet that takes the numbers away draws its own.
    let given = given.filter(|&(_, label)| usual == "itemize" || !label.is_empty());
    let start = integer(attributes, "start");
    match list(given.map_or(usual, |(name, _)| name), start, given.map(|(_, label)| label.into())) {
        Container::List(mut list, _) if attributes.get("reversed").is_some() => {
            list.start = start;
            Container::List(list, true)
        }
        ascending => ascending,
    }
}

fn code_language(attributes: &Attributes) -> Option<String> {
    attributes
        .classes
        .iter()
        .find_map(|class| class.strip_prefix("language-").or(class.strip_prefix("lang-")))
        .map(Into::into)
}

fn cell(is_header: bool, attributes: &Attributes) -> Cell {
    let span = |key| {
        attributes
            .get(key)?
            .split(|c: char| !c.is_ascii_digit())
            .next()?
            .parse::<u32>()
            .ok()
            .filter(|&span| span != 1)
    };
    let scope = aria::scope(attributes);
    make!(Cell {
        colspan: span("colspan").filter(|&span| span > 0),
        // Zero means all the rows that are left; the table cuts spans to that.
        rowspan: span("rowspan").map(|span| if span == 0 { u32::MAX } else { span }),
        header: (is_header || scope.is_some()).then_some(true),
        scope,
    })
}

fn open_span(tag: &Tag, mut attributes: Attributes, mut common: Common, builder: &mut Builder) {
    let name = &*tag.name;
    let owner = owner(&tag.name);
    if name == "a" {
        builder.close_span(&owner);
        builder.anchor(attributes.take("name"));
    }
    builder.anchor(common.id.take());
    if let Some(Container::Preformatted(language @ None)) = builder.top() {
        *language = code_language(&attributes);
    }
    if name == "bdi" {
        common.dir.get_or_insert(reglet_model::document::Direction::Auto);
    }
    let mut font = match name {
        "mark" => TextStyle::default().background(HIGHLIGHT),
        "small" => TextStyle::default().size(Length::em(0.85)),
        "big" => TextStyle::default().size(Length::em(1.2)),
        _ => TextStyle::default(),
    };
    paint(&mut font, &attributes, builder);
    let mut span = attributes.span(common, font);
    span.expansion =
        attributes.take("title").filter(|title| !title.is_empty() && matches!(name, "abbr" | "acronym"));
    span.expansion = attributes.take(SPOKEN).or(span.expansion);
    let wrap = match name {
        "em" | "i" | "cite" | "dfn" | "var" => Wrap::Marked(Inline::Emphasis),
        "strong" | "b" => Wrap::Marked(Inline::Strong),
        "s" | "del" | "strike" => Wrap::Marked(Inline::Strike),
        "u" | "ins" => Wrap::Marked(Inline::Underline),
        "sub" => Wrap::Marked(Inline::Subscript),
        "sup" => Wrap::Marked(Inline::Superscript),
        "q" => Wrap::Marked(Inline::Quote),
        "code" | "kbd" | "samp" | "tt" => Wrap::Code,
        "a" => {
            let title =
                tag.attrs.iter().find(|attribute| matches!(&*attribute.name.local, "title" | "aria-label"));
            attributes
                .get("href")
                .map_or(Wrap::Plain, |href| builder.link(href, title.map_or("", |title| &title.value)))
        }
        _ => Wrap::Plain,
    };
    let styled = wraps(name, &attributes, false, builder);
    // A plain span still has to meet its end tag.
    let all: Vec<_> =
        [span.into(), wrap].into_iter().chain(styled).filter(|it| !matches!(it, Wrap::Plain)).collect();
    builder.open_all(if all.is_empty() { vec![Wrap::Plain] } else { all }, owner);
}
