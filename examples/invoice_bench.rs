//! Times one-page invoices from a warm engine, each with other items, and all with one logo and style: JSON in,
//! PDF bytes out.
//!
//! `invoice_bench N` builds N invoices and prints the median milliseconds. `make bench` runs it.

use std::collections::HashMap;
use std::time::Instant;

use reglet::{Engine, Input, Options, Style};
use serde_json::json;

const STYLE: &str = "version = 1\npage.margin-top = '40mm'\ngalley.par-indent = '0pt'";
const ITEMS: [&str; 6] = ["Mooring line", "Fender", "Shackle", "Anchor chain", "Life jacket", "Deck varnish"];

fn invoice(number: usize) -> String {
    let line = |index: usize| (index, 1 + (number + index) % 9, 100 + (number * 37 + index * 411) % 9000);
    let money = |cents: usize| format!("{}.{:02}", cents / 100, cents % 100);
    let row = |(index, count, price): (usize, usize, usize)| {
        [ITEMS[(number + index) % ITEMS.len()].into(), count.to_string(), money(price), money(count * price)]
    };
    let total: usize = (0..12).map(line).map(|(_, count, price)| count * price).sum();
    let logo = json!([{ "type": "image", "src": "logo.svg", "alt": "Logo", "width": "12mm" }]);
    let head = json!({ "type": "row", "widths": ["auto", "1fr"], "cells": [[{ "type": "paragraph", "content": logo }], "Harbour Supplies"] });
    json!({
        "version": 1,
        "metadata": { "title": format!("Invoice {number}"), "lang": "en" },
        "masters": { "default": { "header": { "body": [head] }, "footer": { "body": "IBAN DE02 1203 0000 0000 2020 51" } } },
        "body": [
            { "type": "heading", "level": 1, "content": format!("Invoice {number}") },
            { "type": "paragraph", "content": format!("Customer {}. Please pay within thirty days.", number * 7) },
            {
                "type": "table", "style": "striped", "head": [["Item", "Quantity", "Price", "Amount"]],
                "columns": [{}, { "align": "end" }, { "align": "end" }, { "align": "end" }],
                "body": (0..12).map(line).map(row).collect::<Vec<_>>(), "foot": [["Total", "", "", money(total)]],
            },
        ],
    })
    .to_string()
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let count: usize = std::env::args().nth(1).map_or(Ok(200), |count| count.parse())?;
    let files = HashMap::from([("logo.svg".to_owned(), include_bytes!("business/logo.svg").to_vec())]);
    let options = Options::new().style(Style::from_toml(STYLE, "invoice.toml")?).resolver(files);
    let (engine, input, mut times) = (Engine::new(), Input::new().name("invoice.json"), Vec::new());
    for source in (0..count.max(1)).map(invoice) {
        let start = Instant::now();
        std::hint::black_box(engine.build(&reglet::read(&source, &input)?.document, &options)?);
        times.push(start.elapsed());
    }
    times.sort();
    println!("{:.3} ms for each invoice", times[times.len() / 2].as_secs_f64() * 1000.0);
    Ok(())
}
