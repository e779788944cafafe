//! TeX's classes of atom, and what a character does as an operator or an accent.

use unicode_math_class::MathClass;

use crate::tree::{Element, Role};

/// In the order of the spacing table in chapter 18 of The TeXbook.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Class {
    Ord,
    Op,
    Bin,
    Rel,
    Open,
    Close,
    Punct,
    Inner,
}

const FUNCTIONS: [&str; 24] = [
    "arccos", "arcsin", "arctan", "arg", "cos", "cosh", "cot", "coth", "csc", "deg", "dim", "exp", "hom",
    "ker", "lg", "ln", "log", "sec", "sgn", "sin", "sinh", "tan", "tanh", "tr",
];
const FUNCTIONS_WITH_LIMITS: [&str; 10] =
    ["det", "gcd", "inf", "lim", "liminf", "limsup", "max", "min", "Pr", "sup"];

impl Class {
    /// Unicode's class of a character, except where TeX has always had another.
    pub fn of_character(c: char) -> Self {
        match c {
            '/' | '\\' | '.' | '⋮' | '%' | '&' | '#' | '@' | '⊤' | '∠' | '⁄' => Self::Ord,
            '…' | '⋯' | '⋱' | '⋰' => Self::Inner,
            '!' | '?' | '⌝' | '⌟' | '⎱' => Self::Close,
            '⌜' | '⌞' | '⎰' => Self::Open,
            ':' | '∴' | '∵' => Self::Rel,
            '*' | '†' | '‡' | '⨿' | '⊺' | '◯' | '•' | '∖' | '⊲' | '⊳' => Self::Bin,
            '◃' | '▹' | '◁' | '▷' | '△' | '▽' => Self::Bin,
            _ => match unicode_math_class::class(c) {
                Some(MathClass::Binary | MathClass::Vary) => Self::Bin,
                Some(MathClass::Relation) => Self::Rel,
                Some(MathClass::Large) => Self::Op,
                Some(MathClass::Opening) => Self::Open,
                Some(MathClass::Closing) => Self::Close,
                Some(MathClass::Punctuation) => Self::Punct,
                _ => Self::Ord,
            },
        }
    }

    /// The class of an element before its neighbours have had their say.
    pub fn of(element: &Element) -> Self {
        if let Some(class) = element.class {
            return class;
        }
        let text = element.text.as_str();
        match element.name {
            "mo" => Self::of_operator(element),
            "mi" if element.character().map(Self::of_character) == Some(Self::Inner) => Self::Inner,
            "mi" if FUNCTIONS.contains(&text) || FUNCTIONS_WITH_LIMITS.contains(&text) => Self::Op,
            _ if element.has_scripts() => Self::of(&element.children[0]),
            _ => element.sole_child().map_or(Self::Ord, Self::of),
        }
    }

    fn of_operator(operator: &Element) -> Self {
        let Some(first) = operator.text.chars().next() else { return Self::Ord };
        match (operator.text.as_str(), operator.attributes.get("form")) {
            ("mod", _) => Self::Bin,
            ("...", _) => Self::Inner,
            ("d" | "ⅆ", _) => Self::Ord,
            (_, Some("prefix")) if is_delimiter(first) => Self::Open,
            (_, Some("postfix")) if is_delimiter(first) => Self::Close,
            _ if first.is_alphabetic() => Self::Op,
            _ => Self::of_character(first),
        }
    }
}

/// Brackets and bars: what grows with its neighbours unless told otherwise.
pub(crate) fn is_delimiter(c: char) -> bool {
    is_bar(c) || matches!(unicode_math_class::class(c), Some(MathClass::Opening | MathClass::Closing))
}

pub(crate) fn is_bar(c: char) -> bool {
    matches!(c, '|' | '‖' | '∣' | '∥' | '⦀')
}

/// Whether an operator is larger in display style and centred on the axis.
pub(crate) fn is_large(operator: &Element) -> bool {
    let large = |c| unicode_math_class::class(c) == Some(MathClass::Large);
    operator.name == "mo"
        && operator.character().is_some_and(|c| operator.attributes.flag("largeop").unwrap_or(large(c)))
}

pub(crate) fn is_integral(c: char) -> bool {
    matches!(c, '∫'..='∳' | '⨋'..='⨜')
}

/// Whether the limits of `base` become scripts outside display style.
pub(crate) fn has_movable_limits(base: &Element) -> bool {
    if let Some(Role::Limits { movable }) = base.role {
        return movable;
    }
    let base = base.unwrapped();
    base.attributes.flag("movablelimits").unwrap_or_else(|| {
        FUNCTIONS_WITH_LIMITS.contains(&base.text.as_str())
            || is_large(base) && !base.character().is_some_and(is_integral)
    })
}

/// A script that marks its base instead of standing apart from it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Mark {
    /// The combining form of an accent, and whether it grows with its base.
    Accent { combining: char, wide: bool },
    /// An overline or underline.
    Line,
    /// A horizontal brace or bracket.
    Brace(char),
}

impl Mark {
    /// The mark that the script of an `mover` or `munder` makes, if it is one.
    pub fn of(element: &Element) -> Option<Self> {
        let (over, attribute) = match element.name {
            "mover" => (true, "accent"),
            "munder" => (false, "accentunder"),
            _ => return None,
        };
        let script = element.children[1].unwrapped();
        let c = script.character().filter(|_| script.name == "mo")?;
        let stretchy = script.attributes.flag("stretchy");
        let accent = element.attributes.flag(attribute);
        match c {
            '⏞' | '⏟' | '⎴' | '⎵' | '⏜' | '⏝' | '⏠' | '⏡' => Some(Self::Brace(c)),
            '¯' | '‾' | '_' | '―' | '\u{305}' | '\u{332}' if stretchy != Some(false) || !over => {
                Some(Self::Line)
            }
            _ if accent == Some(false) => None,
            _ => {
                let combining = combining_form(c, over).or(Some(c).filter(|_| accent == Some(true)))?;
                Some(Self::Accent {
                    combining,
                    wide: stretchy.unwrap_or(element.children[0].unwrapped().character().is_none()),
                })
            }
        }
    }
}

fn combining_form(c: char, over: bool) -> Option<char> {
    Some(match (c, over) {
        ('\u{300}'..='\u{36f}' | '\u{20d0}'..='\u{20ef}', _) => c,
        ('`' | 'ˋ', true) => '\u{300}',
        ('´' | 'ˊ', true) => '\u{301}',
        ('^' | 'ˆ', true) => '\u{302}',
        ('~' | '˜', true) => '\u{303}',
        ('¯' | '‾' | 'ˉ', true) => '\u{304}',
        ('˘', true) => '\u{306}',
        ('˙' | '.', true) => '\u{307}',
        ('¨', true) => '\u{308}',
        ('˚', true) => '\u{30a}',
        ('ˇ', true) => '\u{30c}',
        ('↼', true) => '\u{20d0}',
        ('⇀', true) => '\u{20d1}',
        ('←', true) => '\u{20d6}',
        ('→', true) => '\u{20d7}',
        ('↔', true) => '\u{20e1}',
        ('~' | '˜', false) => '\u{330}',
        ('↔', false) => '\u{34d}',
        ('←', false) => '\u{20ee}',
        ('→', false) => '\u{20ef}',
        _ => return None,
    })
}
