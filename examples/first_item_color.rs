//! Sets the first paragraph of each bulleted list in blue. Writes `first_item_color.pdf`.

use reglet::document::Block;
use reglet::hooks::Hooks;
use reglet::{Color, Document, Engine, Options, TextStyle};

fn main() -> Result<(), reglet::Error> {
    let mut hooks = Hooks::new();
    // A change of font ends with its paragraph, so nothing has to change it back.
    hooks.environment_begin("itemize", "first-item", |list| {
        list.next_begin(|paragraph| paragraph.font(&TextStyle::default().color(Color::rgb(0, 70, 190))));
    });

    let document = Document::new("Packing list", "en")
        .heading(1, "Packing list")
        .heading(2, "For the boat")
        .block(Block::bullets(["Life jackets, one each", "A chart of the estuary", "Spare rope"]))
        .heading(2, "For the walk home")
        .block(Block::bullets(["Dry socks", "A torch"]));

    let output = Engine::new().build_with_hooks(&document, &Options::new(), hooks)?;
    Ok(std::fs::write("first_item_color.pdf", output.pdf)?)
}
