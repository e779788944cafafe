//! The properties that are read, and their values.

use reglet_model::Color;

use super::syntax::{declarations, pixels, split, without_comments};

const PROPERTIES: [&str; 27] = [
    "background-color",
    "break-after",
    "break-before",
    "clip",
    "clip-path",
    "color",
    "column-count",
    "columns",
    "display",
    "float",
    "font-family",
    "font-style",
    "font-variant",
    "font-weight",
    "height",
    "left",
    "list-style-type",
    "mso-hide",
    "position",
    "quotes",
    "text-align",
    "text-decoration",
    "top",
    "vertical-align",
    "visibility",
    "white-space",
    "width",
];

/// No value that is read is longer, and every element may get a copy.
const LONGEST_VALUE: usize = 200;

/// Values of the properties that are read, without shorthands. A later one wins.
#[derive(Clone, Default)]
pub struct Declared(pub Vec<(&'static str, String)>);

impl Declared {
    /// The normal and the important declarations of a block.
    pub fn read(block: &str) -> [Self; 2] {
        let mut both = [Self::default(), Self::default()];
        for (property, value, is_important) in declarations(block).filter(|it| it.1.len() <= LONGEST_VALUE) {
            both[usize::from(is_important)].declare(&property, &value);
        }
        both
    }

    pub fn read_attribute(style: &str) -> [Self; 2] {
        Self::read(&without_comments(style))
    }

    /// Those of an element's attributes that came from its style.
    pub fn of_pairs(pairs: &[(String, String)]) -> Self {
        let known = |(key, value): &(String, String)| {
            Some((*PROPERTIES.iter().find(|it| *it == key)?, value.clone()))
        };
        Self(pairs.iter().filter_map(known).collect())
    }

    pub fn of_attribute(style: &str) -> Self {
        let [mut normal, important] = Self::read_attribute(style);
        normal.overlay(&important);
        normal
    }

    fn declare(&mut self, property: &str, value: &str) {
        let words = || split(value, b' ');
        match property {
            "font" if value != "inherit" => {
                let find = |is_it: fn(&str) -> bool| words().find(|word| is_it(word)).unwrap_or("normal");
                self.set("font-style", find(|word| matches!(word, "italic" | "oblique")));
                self.set("font-variant", find(|word| word == "small-caps"));
                self.set("font-weight", find(|word| word.starts_with("bold") || word.parse::<u16>().is_ok()));
            }
            "background" => {
                let paint = words().find(|word| color(word).is_some() || word.starts_with("var("));
                self.set("background-color", paint.unwrap_or("transparent"));
            }
            "list-style" => {
                let is_type = |word: &&str| !matches!(*word, "inside" | "outside") && !word.contains('(');
                self.set("list-style-type", words().find(is_type).unwrap_or("initial"));
            }
            "text-decoration-line" => self.set("text-decoration", value),
            "font-variant-caps" => self.set("font-variant", value),
            _ => {
                let property = property.strip_prefix("page-").unwrap_or(property);
                if let Some(known) = PROPERTIES.into_iter().find(|&known| known == property) {
                    self.set(known, value);
                }
            }
        }
    }

    pub fn set(&mut self, property: &'static str, value: &str) {
        self.unset(property);
        self.0.push((property, value.into()));
    }

    pub fn unset(&mut self, property: &str) {
        self.0.retain(|(own, _)| *own != property);
    }

    pub fn overlay(&mut self, other: &Self) {
        for (property, value) in &other.0 {
            self.set(property, value);
        }
    }

    pub fn get(&self, property: &str) -> Option<&str> {
        self.0.iter().find(|(own, _)| *own == property).map(|(_, value)| value.as_str())
    }

    pub fn is_bold(&self) -> Option<bool> {
        match self.get("font-weight")? {
            "bold" | "bolder" => Some(true),
            "normal" | "lighter" | "initial" => Some(false),
            number => Some(number.parse::<u16>().ok()? >= 600),
        }
    }

    pub fn is_italic(&self) -> Option<bool> {
        match self.get("font-style")? {
            "normal" | "initial" => Some(false),
            slant => (slant == "italic" || slant.starts_with("oblique")).then_some(true),
        }
    }

    pub fn is_hidden(&self) -> bool {
        self.get("display") == Some("none")
            || matches!(self.get("visibility"), Some("hidden" | "collapse"))
            || self.get("mso-hide") == Some("all")
    }

    /// Whether it is put where only a screen reader finds it.
    pub fn is_off_screen(&self) -> bool {
        let is = |property, test: fn(f64) -> bool| self.get(property).and_then(pixels).is_some_and(test);
        let is_far = |property| is(property, |offset| offset <= -900.0);
        let is_clipped = self.get("clip").is_some_and(|clip| clip.starts_with("rect"))
            || (is("width", |width| width <= 1.0) && is("height", |height| height <= 1.0));
        self.is_placed() && (is_far("left") || is_far("top") || is_clipped)
    }

    pub fn is_placed(&self) -> bool {
        matches!(self.get("position"), Some("absolute" | "fixed"))
    }

    /// The declaration by which it asks for a layout of its own.
    pub fn layout(&self) -> Option<String> {
        let asks = |(property, value): &&(&str, String)| match *property {
            "float" => matches!(value.as_str(), "left" | "right"),
            "position" => self.is_placed(),
            "display" => matches!(value.as_str(), "flex" | "grid"),
            "columns" | "column-count" => !matches!(value.as_str(), "auto" | "1"),
            _ => false,
        };
        self.0.iter().find(asks).map(|(property, value)| format!("{property}: {value}"))
    }
}

/// A colour as it looks on white; none for one that is wholly transparent.
pub fn color(text: &str) -> Option<Color> {
    let spaced = text.contains('(') && !text.contains(',');
    let text = if spaced {
        text.replace('/', " ").split_whitespace().collect::<Vec<_>>().join(",")
    } else {
        text.into()
    };
    let own = text.parse::<svgtypes::Color>().ok().filter(|own| own.alpha > 0)?;
    let on_white = |channel: u8| 255 - (u16::from(255 - channel) * u16::from(own.alpha) / 255) as u8;
    Some(Color::rgb(on_white(own.red), on_white(own.green), on_white(own.blue)))
}
