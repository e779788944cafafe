//! The Rust builder, held against the JSON format.

use std::collections::BTreeSet;

use reglet::document::*;
use reglet::galley::GalleySettings;
use reglet::template::{BlockKeys, Overrides};
use reglet::{Engine, Error, FileResolver, Length, Options, Style, TextStyle};
use serde_json::Value;

use crate::support::{build, parse, root};

#[allow(dead_code, reason = "its main function")]
#[path = "../../examples/business/invoice.rs"]
mod invoice;

const CM: Length = Length::mm(10.0);

fn inlines() -> Vec<Inline> {
    let marks = [Inline::emphasis, Inline::strong, Inline::strike, Inline::underline, Inline::subscript];
    let more = [Inline::superscript, Inline::small_caps, Inline::quote];
    let span = Span::new("a").with_id("a").with_lang("de").with_dir(Direction::Rtl).with_expansion("b");
    let field = FormField::new(FieldKind::Radio, "a").with_options(["a"]).with_value("a").with_values(["b"]);
    let field = field.with_label_position(LabelPosition::After).with_name("a").with_checked(true);
    let field = field.with_stacked(true).with_required(true).with_read_only(true).with_max_length(1);
    let code =
        QrCode::new("a").with_alt("a").with_size(CM).with_correction(Correction::Low).with_quiet_zone(1);
    let others = [
        Inline::code("a"),
        span.with_font(TextStyle::default()).into(),
        Link::new("#a", "a").with_title("a").into(),
        Inline::reference("a", ReferenceForm::Page),
        Footnote::new("a").with_id("b").into(),
        Image::new("a.png", "a").with_width(CM).with_height(CM).into(),
        Image::decorative("a.png").into(),
        math().into(),
        Inline::minipage(CM, "a"),
        LineBreak::default().with_space(CM).with_no_page_break(true).into(),
        Inline::space(CM),
        Inline::penalty(1),
        code.into(),
        field.with_lines(2).with_width(CM).into(),
    ];
    marks.into_iter().chain(more).map(|mark| mark("a")).chain(others).collect()
}

fn math() -> Math {
    Math::default().with_tex("a").with_mathml("<math/>").with_alt("a").with_numbered(true)
}

fn table(label: CaptionLabel) -> Table {
    let column = Column::default().with_width(CM).with_align(Align::End).with_decimal('.');
    let cell = Cell::spanning(2, 2, "a").with_header(true).with_scope(Scope::Row).with_mark("a", "b");
    let cell = cell.with_style(CellStyle::default()).with_align(Align::End).with_id("a").with_headers(["b"]);
    Table::default()
        .head_row(["a"])
        .row([cell])
        .foot_row(["a"])
        .continued_head_row(["a"])
        .continued_foot_row(["a"])
        .with_caption("a")
        .with_label(label)
        .with_columns([column.with_style(CellStyle::default())])
        .with_row_headers(1)
        .with_row_groups([RowGroup::new(1).with_row_headers(1)])
        .with_column_groups([ColumnGroup::new(1)])
        .with_style("a")
        .with_options(TableStyle::default())
}

fn blocks() -> Vec<Block> {
    let paragraph = Paragraph::new(inlines()).with_galley(GalleySettings::default()).with_drop_cap(2);
    let heading = Heading::new(1, "a").with_unnumbered(true).with_unlisted(true).with_align(Align::End);
    let item = Item::new("a").with_label("a").with_number(1).with_checked(true).with_id("a");
    let list = List::new("a", ["a"]).with_items([item]).with_start(1).with_tight(true);
    let environment = Environment::new("a", "a").with_title("a").with_number("1").with_alt("a");
    let label = CaptionLabel::default().with_name("a").with_number("1");
    let figure = Figure::new("a").with_caption("a").with_label(label.clone()).with_placement(Placement::Left);
    let row = Row::default().cell(Track::Auto, "a").with_align([Align::End]).with_gap(CM);
    let code = Block::code("c", "a").with_id("a").with_lang("de").with_dir(Direction::Rtl).continuing();
    vec![
        paragraph.with_raw(true).with_align(Align::End).with_font(TextStyle::default()).into(),
        heading.with_appendix(true).with_number(1).into(),
        list.with_options(Overrides::default()).into(),
        environment.with_options(Overrides::default()).into(),
        code.with_mark("a", "b").with_space_before(CM),
        table(label).into(),
        figure.with_width(CM).into(),
        math().into(),
        Group::new("a").with_columns(2).into(),
        GalleySettings::default().into(),
        Contents::default().with_depth(1).with_listing(Listing::Tables).into(),
        Block::rule(RuleStyle::default()),
        Block::column_break(),
        Block::page("a"),
        Boxed::new("a").with_style("a").with_options(BlockKeys::default()).with_alt("a").into(),
        row.with_vertical_align(VerticalAlign::Middle).into(),
    ]
}

fn everything() -> Document {
    let printed = Printed::default().with_title("a").with_subtitle("a").with_authors("a");
    let metadata = Metadata::default().with_title("a").with_subtitle("a").with_authors(["a"]).with_date("a");
    let metadata = metadata.with_lang("en").with_dir(Direction::Rtl).with_subject("a").with_keywords(["a"]);
    let metadata = metadata.with_title_block(true).with_toc(true).with_number_headings(true);
    let file = Attachment::new("a").with_name("a").with_description("a").with_media_type("a/b");
    let slot = Slot::new("a").with_markdown("a").read_once().with_offset(CM);
    (blocks().into_iter().fold(Document::default(), Document::block))
        .with_metadata(metadata.with_printed(printed))
        .attachment(file.with_relationship(Relationship::Data).with_factur_x(FacturX::Basic))
        .master("a", Master::default().header(slot))
        .field("a", "b")
        .style_key("a", 1)
}

/// The keys of each object, with those of all objects of one `type` put together.
fn collect_keys(value: &Value, found: &mut Vec<(Option<String>, BTreeSet<String>)>) {
    match value {
        Value::Array(items) => {
            for item in items {
                collect_keys(item, found);
            }
        }
        Value::Object(object) => {
            let kind = object.get("type").and_then(Value::as_str).map(String::from);
            match found.iter_mut().find(|(known, _)| kind.is_some() && *known == kind) {
                Some((_, keys)) => keys.extend(object.keys().cloned()),
                None => found.push((kind, object.keys().cloned().collect())),
            }
            for inner in object.values() {
                collect_keys(inner, found);
            }
        }
        _ => {}
    }
}

/// Each object of the schema that has properties, by the name of its definition.
fn objects<'a>(name: &'a str, schema: &'a Value, found: &mut Vec<(&'a str, &'a Value)>) {
    if schema["properties"].is_object() {
        found.push((name, &schema["properties"]));
    }
    for key in ["anyOf", "oneOf", "allOf"] {
        for choice in schema[key].as_array().into_iter().flatten() {
            objects(name, choice, found);
        }
    }
    if schema["then"].is_object() {
        objects(name, &schema["then"], found);
    }
}

#[test]
fn the_builder_reaches_every_key_of_every_node_of_the_schema() {
    // The macro that declares a set of keys also gives each key its method.
    let is_key_set = |name: &str| {
        ["Keys", "Style", "Settings", "Master", "Overrides", "Shape"].iter().any(|end| name.ends_with(end))
    };
    let of_any_block = ["id", "lang", "dir", "continues", "marks", "space-before"];
    let schema: Value = serde_json::from_str(&reglet::schema::document()).unwrap();
    let (mut nodes, mut built) = (Vec::new(), Vec::new());
    objects("Document", &schema, &mut nodes);
    for (name, definition) in schema["$defs"].as_object().unwrap().iter().filter(|it| !is_key_set(it.0)) {
        objects(name, definition, &mut nodes);
    }
    collect_keys(&serde_json::to_value(everything()).unwrap(), &mut built);
    assert!(nodes.len() > 45, "{} nodes", nodes.len());
    for (name, properties) in nodes {
        let kind = properties["type"]["const"].as_str();
        let is_own = |key: &&String| {
            let is_shared = name == "Block" && kind.is_some() && of_any_block.contains(&key.as_str());
            *key != "$schema" && !is_shared && (kind != Some("galley") || *key == "type")
        };
        let wanted: BTreeSet<String> =
            properties.as_object().unwrap().keys().filter(is_own).cloned().collect();
        let has_all = |(built, keys): &(Option<String>, BTreeSet<String>)| {
            (kind.is_none() || built.as_deref() == kind) && keys.is_superset(&wanted)
        };
        assert!(built.iter().any(has_all), "no {name} {kind:?} has all of {wanted:?}");
    }
}

#[test]
fn the_invoice_made_from_data_has_the_bytes_of_the_one_in_json() {
    let folder = root().join("examples/business");
    let document = parse("invoice.json", &std::fs::read_to_string(folder.join("invoice.json")).unwrap());
    let options = Options::new().resolver(FileResolver::new([folder]).unwrap());
    let expected = Engine::builder().system_fonts(false).build().unwrap().build(&document, &options).unwrap();
    assert!(invoice::build().unwrap() == expected.pdf);
}

#[test]
fn a_family_is_set_alike_by_a_method_by_json_and_by_toml() {
    let document = Document::new("Fonts", "en").paragraph("Text.");
    let pdf = |style: Style| build(&document, &Options::new().style(style)).pdf;
    let expected = pdf(Style::from_toml("[font]\nfamily = 'sans-serif'", "a").unwrap());
    assert!(expected != pdf(Style::default()));
    assert!(expected == pdf(Style::default().font_family("sans-serif")));
    assert!(expected == pdf(Style::from_json(r#"{"font": {"family": "sans-serif"}}"#, "a").unwrap()));
}

#[test]
fn a_fault_of_a_style_in_json_has_its_path() {
    let Err(Error::Document(faults)) = Style::from_json(r#"{"font": {"size": "big"}}"#, "own") else {
        panic!()
    };
    assert_eq!(faults[0].location.path(), Some("$.font.size"));
    assert!(matches!(Style::from_json("[]", "own"), Err(Error::Document(_))));
}
