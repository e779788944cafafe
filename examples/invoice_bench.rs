//! Times one-page invoices from a warm engine, each with other items, and all with one logo and style: JSON in,
//! PDF bytes out.
//!
//! `invoice_bench N THREADS` builds N invoices, and prints the median milliseconds and the number a second.
//! `make bench` runs it.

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
    let argument = |index, usual| std::env::args().nth(index).map_or(Ok(usual), |it| it.parse::<usize>());
    let (count, threads) = (argument(1, 200)?.max(1), argument(2, 1)?.max(1));
    let files = HashMap::from([("logo.svg".to_owned(), include_bytes!("business/logo.svg").to_vec())]);
    let options = Options::new().style(Style::from_toml(STYLE, "invoice.toml")?).resolver(files).threads(1);
    let (engine, input, start) = (Engine::new(), Input::new().name("invoice.json"), Instant::now());
    let timed = |source: String| {
        let start = Instant::now();
        std::hint::black_box(engine.build(&reglet::read(source, &input)?.document, &options)?);
        Ok::<_, reglet::Error>(start.elapsed())
    };
    let share = |first: usize| (first..count).step_by(threads).map(invoice).map(timed).collect::<Vec<_>>();
    let times: Result<Vec<_>, _> = std::thread::scope(|scope| {
        let running: Vec<_> = (0..threads).map(|first| scope.spawn(move || share(first))).collect();
        running.into_iter().flat_map(|it| it.join().expect("a build does not panic")).collect()
    });
    let (mut times, rate) = (times?, count as f64 / start.elapsed().as_secs_f64());
    times.sort();
    println!("{:.3} ms for each invoice, {rate:.0} a second", times[count / 2].as_secs_f64() * 1000.0);
    Ok(())
}
