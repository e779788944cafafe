//! Numbers every paragraph at its start and at its end, and logs each. Writes `paragraph_numbers.pdf`.
//!
//! The numbers are for the author, so they are artifacts: a screen reader passes over them.

use std::cell::RefCell;
use std::rc::Rc;

use reglet::document::Inline;
use reglet::hooks::{Hooks, Horizontal};
use reglet::{Color, Engine, Input, Length, Options, Style, TextStyle};

const SOURCE: &str = r#"{
  "version": 1,
  "metadata": { "title": "Paragraph numbers", "lang": "en" },
  "body": [
    { "type": "paragraph", "content": "Hooks run where a paragraph starts and where it ends. The numbers that they add here take no room, so every line breaks just where it would without them." },
    { "type": "paragraph", "content": [
      "A paragraph can hold a box, ",
      { "type": "minipage", "width": "36mm", "body": [{ "type": "environment", "name": "center", "body": "with a paragraph of its own," }] },
      " and then go on to its end."
    ] },
    { "type": "list", "items": [{ "body": "Each item of a list has a paragraph too." }] }
  ]
}"#;

/// Paragraphs nest, so the numbers of those that have not ended are a stack.
#[derive(Default)]
struct Numbers {
    count: usize,
    open: Vec<usize>,
}

fn log(paragraph: &Horizontal, number: usize, level: usize, event: &str) {
    let at = paragraph.position();
    println!("paragraph {number}, level {level}: {event} in {}, {}", at.environment, at.location);
}

fn mark(margin: &mut Horizontal, text: String) {
    let tiny_red = TextStyle::default().size(Length::em(0.55)).color(Color::rgb(200, 0, 0));
    margin.artifact(|hidden| hidden.push(Inline::styled(tiny_red, text)));
}

fn main() -> Result<(), reglet::Error> {
    let (mut hooks, numbers) = (Hooks::new(), Rc::new(RefCell::new(Numbers::default())));
    let shared = Rc::clone(&numbers);
    hooks.begin("numbers", move |paragraph| {
        let Numbers { count, open } = &mut *shared.borrow_mut();
        *count += 1;
        open.push(*count);
        log(paragraph, *count, open.len(), "starts");
        paragraph.lap_before(|margin| mark(margin, format!("{count}\u{a0}")));
    });
    hooks.end("numbers", move |paragraph| {
        let open = &mut numbers.borrow_mut().open;
        let Some(number) = open.pop() else { return };
        log(paragraph, number, open.len() + 1, "ends");
        paragraph.lap_after(|margin| mark(margin, format!("\u{a0}{number}")));
    });

    let document = reglet::read(SOURCE, &Input::new().name("numbers.json"))?.document;
    let options = Options::new().style(Style::default().paper("a5")?);
    let output = Engine::new().build_with_hooks(&document, &options, hooks)?;
    Ok(std::fs::write("paragraph_numbers.pdf", output.pdf)?)
}
