//! Elements that say all they mean in their start tag.

use reglet_model::document::{Column, ColumnGroup, Rule};

use super::element::is_presentation;
use super::style::{hidden_by, is_aria_hidden};
use crate::attributes::{Attributes, alignment, css_length};
use crate::build::{Builder, Common, Container, Owner, Part};
use crate::metadata::keywords;
use crate::url::Base;

pub fn add(name: &str, attributes: &Attributes, mut common: Common, builder: &mut Builder) {
    match name {
        "html" | "body" => {
            let metadata = &mut builder.document.metadata;
            metadata.lang = common.lang.take().or(metadata.lang.take());
            metadata.dir = common.dir.or(metadata.dir);
        }
        "base" => builder.base = builder.base.take().or_else(|| Base::new(attributes.get("href")?)),
        "iframe" => frame(attributes, None, builder),
        "audio" | "video" => medium(name, attributes, builder),
        "meta" => meta(attributes, builder),
        "br" => builder.line_break(),
        "wbr" => builder.text("\u{200b}"),
        "hr" => return builder.block(Rule::default(), common),
        "img" => {
            builder.anchor(common.id.take());
            image(attributes, builder);
        }
        "input" => input(attributes, builder),
        "col" | "colgroup" => columns(name == "col", attributes, builder),
        _ => builder.word_boundary(),
    }
    builder.anchor(common.id);
}

fn columns(is_col: bool, attributes: &Attributes, builder: &mut Builder) {
    // These end a caption, whose end tag may be left out.
    builder
        .close(&Owner::Element("caption".into()), |container, _| matches!(container, Container::Table(..)));
    let Some(Container::Table(table, part)) = builder.parent() else { return };
    let mut group = match *part {
        Part::Columns { .. } if is_col => table.column_groups.pop().unwrap_or_default(),
        _ => ColumnGroup::default(),
    };
    if *part == (Part::Columns { has_col: false }) {
        table
            .columns
            .truncate(table.columns.len().saturating_sub(std::mem::take(&mut group.columns) as usize));
    }
    let width = attributes.get("width").and_then(css_length);
    let column = make!(Column { width, align: attributes.get("align").and_then(alignment) });
    let count = attributes.get("span").and_then(|span| span.parse::<u8>().ok()).unwrap_or(1).max(1);
    table.columns.extend(std::iter::repeat_n(column, count.into()));
    group.columns = group.columns.saturating_add(count.into());
    table.column_groups.push(group);
    *part = Part::Columns { has_col: is_col };
}

pub fn end_column_group(builder: &mut Builder) {
    if let Some(Container::Table(_, part @ Part::Columns { .. })) = builder.parent() {
        *part = Part::Body;
    }
}

fn input(attributes: &Attributes, builder: &mut Builder) {
    builder.word_boundary();
    match attributes.get("type").unwrap_or("").to_ascii_lowercase().as_str() {
        _ if hidden_by("input", attributes).is_some() => {}
        "checkbox" => builder.task(attributes.get("checked").is_some()),
        // A browser shows none of these values.
        "hidden" | "password" | "file" | "image" => {}
        "radio" => builder.text(if attributes.get("checked").is_some() { "◉" } else { "○" }),
        _ => {
            builder.text(attributes.get("value").unwrap_or(""));
            builder.word_boundary();
        }
    }
}

fn medium(name: &str, attributes: &Attributes, builder: &mut Builder) {
    let message = format!("a PDF cannot play this `{name}`, so at most a link to it is printed");
    builder.warn(
        "left-out",
        message,
        "give it a `title` for the link, or put a picture or a transcript in its place",
    );
    let file = attributes.get("src").and_then(|src| src.split(['?', '#']).next()?.rsplit('/').next());
    frame(attributes, file.filter(|file| !file.is_empty()), builder);
}

/// Adds a link with the title, or else with `name` or the address.
fn frame(attributes: &Attributes, name: Option<&str>, builder: &mut Builder) {
    builder.word_boundary();
    let is_page = |src: &&str| {
        !src.is_empty() && !["about:", "data:", "javascript:"].iter().any(|scheme| src.starts_with(scheme))
    };
    if let Some(src) =
        attributes.get("src").filter(is_page).filter(|_| hidden_by("iframe", attributes).is_none())
    {
        builder.open_span(builder.link(src, ""), Owner::Syntax);
        let title = attributes.get("title").or(attributes.get("aria-label"));
        builder.text(title.filter(|title| !title.is_empty()).or(name).unwrap_or(src));
        builder.close_span(&Owner::Syntax);
        builder.word_boundary();
    }
}

fn image(attributes: &Attributes, builder: &mut Builder) {
    let is_hidden = is_aria_hidden(attributes);
    if (is_hidden && builder.follows_mathml()) || hidden_by("img", attributes).is_some() {
        return;
    }
    let of_set = || Some(attributes.get("srcset")?.split_ascii_whitespace().next()?.trim_end_matches(','));
    let src = attributes.get("src").filter(|src| !src.is_empty()).or_else(of_set);
    let alt = if is_hidden { Some("") } else { attributes.get("alt").or(attributes.get("aria-label")) };
    let mut image = attributes.image(src.unwrap_or(""), alt.unwrap_or(""));
    image.decorative |= alt == Some("") || (alt.is_none() && is_presentation(attributes));
    image.location = builder.here.clone();
    builder.inline(image);
}

fn meta(attributes: &Attributes, builder: &mut Builder) {
    let metadata = &mut builder.document.metadata;
    let Some(content) = attributes.get("content").filter(|content| !content.is_empty()) else { return };
    match attributes.get("name").or(attributes.get("http-equiv")).map(str::to_ascii_lowercase).as_deref() {
        Some("author") => metadata.authors.push(content.into()),
        Some("description") => metadata.subject = Some(content.into()),
        Some("keywords") => metadata.keywords.extend(keywords(content)),
        Some("date" | "dcterms.date") => metadata.date = Some(content.into()),
        Some("content-language") if metadata.lang.is_none() => metadata.lang = Some(content.into()),
        _ => {}
    }
}
