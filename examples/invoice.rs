//! Writes invoice.pdf: `cargo run --example invoice`.

use reglet::document::{Align, Cell, Inline, Table};
use reglet::{Document, Engine, Options, Standard};

fn main() -> Result<(), reglet::Error> {
    let items = [("Paper, 90 g, ream", 4, 600), ("Thread binding", 2, 1250), ("Delivery", 1, 490)];
    let euros = |cents: u32| format!("€{}.{:02}", cents / 100, cents % 100);

    let mut table = Table::new(["Item", "Quantity", "Amount"]).align([Align::Start, Align::End, Align::End]);
    for (item, quantity, price) in items {
        table = table.row([item, &quantity.to_string(), &euros(quantity * price)]);
    }
    let total = items.iter().map(|(_, quantity, price)| quantity * price).sum();

    let invoice = Document::new("Invoice 1042", "en-GB")
        .heading(1, "Invoice 1042")
        .paragraph([Inline::text("Please pay by "), Inline::strong("31 March"), Inline::text(".")])
        .block(table.foot_row([Cell::spanning(2, 1, "Total"), Inline::strong(euros(total)).into()]));

    let output = Engine::new().build(&invoice, &Options::new().standards([Standard::A3a]).strict(true))?;
    Ok(std::fs::write("invoice.pdf", output.pdf)?)
}
