//! Makes the business invoice from data: `cargo run --example business_invoice invoice.pdf`.

use std::error::Error;
use std::path::Path;

use reglet::document::{
    Align, Attachment, Block, Cell, Column, FacturX, Image, Inline, Inlines, Master, Metadata, Paragraph,
    QrCode, Row, Slot, Table, TableStyle, Track, VerticalAlign,
};
use reglet::template::BlockKeys;
use reglet::{Color, Document, Engine, FileResolver, Length, Options, TextStyle};
use serde::Deserialize;
use serde_json::json;

const SELLER: &str = "Harbour Supplies GmbH";
const NAVY: Color = Color::rgb(0x12, 0x3c, 0x5a);
const GREY: Color = Color::rgb(0x55, 0x60, 0x6b);
const REST: Track = Track::Fraction(1.0);

#[derive(Deserialize)]
struct Invoice {
    number: String,
    date: String,
    facts: Vec<[String; 2]>,
    due: String,
    iban: String,
    customer: Vec<String>,
    /// In percent.
    vat: u64,
    items: Vec<Item>,
}

#[derive(Deserialize)]
struct Item {
    name: String,
    quantity: u64,
    cents: u64,
}

fn money(cents: u64) -> String {
    let mut euros = (cents / 100).to_string();
    for place in (1..euros.len()).rev().skip(2).step_by(3) {
        euros.insert(place, ',');
    }
    format!("{euros}.{:02}", cents % 100)
}

fn font(size: f64, color: Color) -> TextStyle {
    TextStyle::default().size(Length::pt(size)).color(color)
}

/// Lines, of which the first is bold.
fn address(lines: &[impl AsRef<str>]) -> Block {
    let line = |(index, text): (usize, &str)| match index {
        0 => vec![Inline::strong(text)],
        _ => vec![Inline::line_break(), Inline::text(text)],
    };
    Block::paragraph(lines.iter().map(AsRef::as_ref).enumerate().flat_map(line).collect::<Inlines>())
}

fn header(title: &str) -> Slot {
    let logo = Inline::from(Image::decorative("logo.svg").with_width(Length::mm(12.0)));
    let name = Paragraph::new("Harbour Supplies").with_font(font(15.0, NAVY).weight(700u16));
    let row = Row::default()
        .cell(Track::Auto, logo)
        .cell(REST, Block::from(name))
        .cell(Track::Auto, format!("{title}, page {{page}} of {{pages}}"))
        .with_align([Align::Start, Align::Start, Align::End])
        .with_gap(Length::mm(3.0))
        .with_vertical_align(VerticalAlign::Middle);
    Slot::new(Block::from(row)).with_offset(Length::mm(15.0)).read_once()
}

fn footer() -> Slot {
    let row = Row::default()
        .cell(REST, address(&[SELLER, "Kaistraße 12", "24103 Kiel, Germany"]))
        .cell(REST, address(&["Contact", "+49 431 000000", "office@example.com"]))
        .cell(REST, address(&["Bank and tax", "IBAN {iban}", "VAT no. DE123456789"]));
    let look = BlockKeys::default().border_top(Length::pt(0.5)).border_color(NAVY).padding_y(Length::mm(1.5));
    Slot::new(Block::boxed(look.body_font(font(8.0, GREY)), Block::from(row)))
        .with_offset(Length::mm(12.0))
        .read_once()
}

/// A table of names and values, as yet with no rows.
fn facts() -> Table {
    let look = TableStyle::default()
        .padding_x(Length::pt(0.0))
        .padding_y(Length::em(0.1))
        .align(Align::Justify)
        .font(TextStyle::default().size(Length::em(1.0)))
        .row_header_font(TextStyle::default().weight(400u16).color(GREY));
    let columns = [Column::default(), Column::default().with_align(Align::End)];
    Table::default().with_style("plain").with_options(look).with_row_headers(1).with_columns(columns)
}

fn parties(invoice: &Invoice) -> Row {
    let customer = [
        Paragraph::new("Bill to").with_font(font(8.0, GREY)).into(),
        address(&invoice.customer).with_space_before(Length::pt(0.0)),
    ];
    let dates = invoice.facts.iter().cloned().fold(facts(), Table::row).row(["Due", &invoice.due]);
    Row::default().cell(REST, customer).cell(Track::Fixed(Length::mm(62.0)), Block::from(dates))
}

fn items(invoice: &Invoice) -> Table {
    let figures = |width| Column::default().with_width(Length::mm(width)).with_align(Align::End);
    let balance = |words: &str| [Cell::spanning(4, 1, words).with_align(Align::End), "{subtotal}".into()];
    let mut table = Table::new(["No.", "Item", "Quantity", "Unit price", "Amount"])
        .with_style("items")
        .with_row_headers(2)
        .with_columns([figures(11.0), Column::default(), figures(20.0), figures(24.0), figures(26.0)])
        .continued_foot_row(balance("Carried forward"))
        .continued_head_row(balance("Brought forward"));
    let mut subtotal = 0;
    for (number, item) in (1..).zip(&invoice.items) {
        let amount = item.quantity * item.cents;
        subtotal += amount;
        let cells = [number.to_string(), item.name.clone(), item.quantity.to_string(), money(item.cents)];
        let last = Cell::from(money(amount)).with_mark("subtotal", money(subtotal));
        table = table.row(cells.map(Cell::from).into_iter().chain([last]));
    }
    table
}

fn totals(invoice: &Invoice, net: u64, total: u64) -> Block {
    let label =
        Paragraph::new(Inline::strong("Total to pay")).with_font(TextStyle::default().color(Color::BLACK));
    let table = facts()
        .row(["Net amount", &money(net)])
        .row([format!("VAT at {}%", invoice.vat), money(total - net)])
        .row([label.into(), Block::paragraph(Inline::strong(format!("€ {}", money(total))))]);
    let look = BlockKeys::default()
        .width(Length::mm(70.0))
        .align(Align::End)
        .background(Color::rgb(0xee, 0xf3, 0xf7))
        .padding_x(Length::mm(3.0))
        .padding_y(Length::mm(2.0))
        .radius(Length::mm(2.0));
    Block::boxed(look, Block::from(table))
}

fn payment(Invoice { number, due, iban, .. }: &Invoice, total: u64) -> Row {
    let amount = format!("€ {}", money(total));
    let (account, sum) = (iban.replace(' ', ""), money(total).replace(',', ""));
    let code = QrCode::new(format!("BCD\n002\n1\nSCT\n\n{SELLER}\n{account}\nEUR{sum}\n\n\n{number}"))
        .with_size(Length::mm(30.0))
        .with_alt(format!("Payment code for a transfer of {amount}"));
    let unbroken = iban.replace(' ', "\u{a0}");
    let terms = format!(" by {due} to IBAN {unbroken}, with the reference {number}.");
    let words = [
        Block::paragraph([Inline::text("Please transfer "), Inline::strong(amount), Inline::text(terms)]),
        Block::paragraph(
            "Scan the code with your banking app to fill in the transfer. \
             This PDF also holds the invoice as Factur-X data for your accounts.",
        ),
    ];
    Row::default().cell(REST, words).cell(Track::Auto, Inline::from(code)).with_gap(Length::mm(10.0))
}

fn house_style() -> Document {
    let heading = |size| font(size, NAVY).weight(700u16);
    let items = TableStyle::default()
        .align(Align::Justify)
        .rule(Length::pt(0.0))
        .row_rule(Length::pt(0.0))
        .foot_rule(Length::pt(0.6))
        .rule_color(NAVY)
        .stripe(Color::rgb(0xf3, 0xf6, 0xf9))
        .head_background(NAVY)
        .header_font(TextStyle::default().weight(700u16).color(Color::WHITE))
        .row_header_font(TextStyle::default().weight(400u16))
        .foot_font(TextStyle::default().weight(700u16))
        .padding_y(Length::em(0.35));
    Document::default()
        .style_key("para-instance", "ragged")
        .style_key("font", TextStyle::default().family("sans-serif").size(Length::pt(10.0)))
        .style_key("galley", json!({"par-indent": "0pt", "interpar-vspace": "0.5lh"}))
        .style_key("link", TextStyle::default().color(NAVY).underline(true))
        .style_key("page", json!({"margin": "20mm", "margin-top": "38mm", "margin-bottom": "32mm"}))
        .style_key("heading.1", json!({"font": heading(20.0), "snap": false, "before": "1.5lh"}))
        .style_key("heading.2", json!({"font": heading(12.0), "snap": false}))
        .style_key("table-style.items", items)
}

fn document(invoice: &Invoice) -> Document {
    let title = format!("Invoice {}", invoice.number);
    let net: u64 = invoice.items.iter().map(|item| item.quantity * item.cents).sum();
    let total = net + (net * invoice.vat + 50) / 100;
    let metadata = Metadata::default().with_title(&title).with_lang("en-GB").with_date(&invoice.date);
    let data = Attachment::new("invoice.xml").with_factur_x(FacturX::Basic);
    house_style()
        .with_metadata(metadata.with_authors([SELLER]))
        .field("iban", &invoice.iban)
        .field("subtotal", money(0))
        .attachment(data.with_description("The invoice as data"))
        .master("default", Master::default().header(header(&title)).footer(footer()))
        .block(parties(invoice))
        .heading(1, title)
        .paragraph("Thank you for your order. All prices are in euros, before VAT.")
        .block(items(invoice))
        .block(totals(invoice, net, total))
        .heading(2, "How to pay")
        .block(payment(invoice, total))
}

/// The PDF, from the data and the logo beside this program.
pub fn build() -> Result<Vec<u8>, Box<dyn Error>> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("examples/business");
    let invoice = serde_json::from_slice(&std::fs::read(folder.join("data/invoice.json"))?)?;
    let options = Options::new().resolver(FileResolver::new([folder])?).strict(true);
    Ok(Engine::builder().system_fonts(false).build()?.build(&document(&invoice), &options)?.pdf)
}

fn main() -> Result<(), Box<dyn Error>> {
    Ok(std::fs::write(std::env::args_os().nth(1).unwrap_or("invoice.pdf".into()), build()?)?)
}
