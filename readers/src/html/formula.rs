//! TeX that a page leaves for MathJax or KaTeX, in an element of the class `math`.

use html5ever::LocalName;
use html5ever::tokenizer::{Tag, TagKind};
use reglet_model::document::Math;

use crate::build::{Builder, Common};

/// Each pair of delimiters, and whether it makes a display.
const DELIMITERS: [(&str, &str, bool); 4] =
    [("\\(", "\\)", false), ("\\[", "\\]", true), ("$$", "$$", true), ("$", "$", false)];

pub fn has_class(tag: &Tag, class: &str) -> bool {
    let list = tag.attrs.iter().find(|attribute| &*attribute.name.local == "class");
    list.is_some_and(|list| list.value.split_ascii_whitespace().any(|own| own == class))
}

pub fn add_tex(tex: &str, is_display: bool, builder: &mut Builder) {
    match tex.trim() {
        "" => {}
        tex if is_display => builder.display_tex(tex, Math::default(), Common::default()),
        tex => builder.inline_tex(tex),
    }
}

pub struct Formula {
    name: LocalName,
    is_display: bool,
    /// The number of open elements of its name.
    depth: usize,
    /// An element with others inside holds a formula that is set already, unless delimiters say otherwise.
    has_markup: bool,
    /// The text since the last tag.
    pub text: String,
}

impl Formula {
    pub fn starting_at(tag: &Tag) -> Option<Self> {
        (matches!(&*tag.name, "span" | "div") && !tag.self_closing && has_class(tag, "math")).then(|| Self {
            name: tag.name.clone(),
            is_display: has_class(tag, "display") || (&*tag.name == "div" && !has_class(tag, "inline")),
            depth: 1,
            has_markup: false,
            text: String::new(),
        })
    }

    /// Adds what came before `tag`, and tells whether the element goes on after it.
    pub fn tag(&mut self, tag: &Tag, builder: &mut Builder) -> bool {
        if tag.name == self.name && !tag.self_closing {
            self.depth = if tag.kind == TagKind::StartTag { self.depth + 1 } else { self.depth - 1 };
        }
        self.has_markup |= self.depth > 0;
        let text = std::mem::take(&mut self.text);
        let delimited = DELIMITERS.iter().find_map(|&(open, close, is_display)| {
            Some((text.trim().strip_prefix(open)?.strip_suffix(close)?, is_display))
        });
        match delimited {
            Some((tex, is_display)) => add_tex(tex, is_display, builder),
            None if self.has_markup => builder.text(&text),
            None => add_tex(&text, self.is_display, builder),
        }
        self.depth > 0
    }
}
