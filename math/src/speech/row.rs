//! Says a row, where the meaning of a symbol depends on its neighbours and on the brackets around it.

use super::{Setting, Speaker, is_simple, is_stack};
use crate::alphabet;
use crate::class::{Class, Mark, is_bar};
use crate::tree::Element;

/// Letters that are taken for functions before a parenthesis.
const FUNCTION_LETTERS: &str = "fghFGHPOφϕψζΓΦΨ";

/// An element of a row with what is known about it.
struct Item<'a> {
    element: &'a Element,
    /// Its class, by which a bar that has found a partner opens or closes.
    class: Class,
    /// The character of the operator that it is, scripts aside.
    symbol: Option<char>,
    /// The index of the matching bracket.
    partner: Option<usize>,
    /// The innermost bracket that is open before it.
    inside: Option<char>,
}

impl Item<'_> {
    fn ends_operand(&self) -> bool {
        matches!(self.class, Class::Ord | Class::Close | Class::Inner) && !self.is_operator_like()
    }

    fn starts_operand(&self) -> bool {
        matches!(self.class, Class::Ord | Class::Open | Class::Op | Class::Inner) && !self.is_operator_like()
    }

    /// Ordinary to TeX, and still no operand.
    fn is_operator_like(&self) -> bool {
        self.class == Class::Ord
            && (self.symbol.is_some_and(|c| !c.is_alphanumeric()) || self.element.text == ".")
    }

    fn is_name(&self) -> bool {
        let core = self.element.core();
        core.name == "mi" && core.text.chars().all(char::is_alphabetic)
    }

    fn is_vector(&self) -> bool {
        let is_bold = |c| alphabet::unstyled(c).is_some_and(|(_, variant)| variant.starts_with("bold"));
        self.element.core().text.chars().any(|c| c == '∇' || is_bold(c))
            || matches!(Mark::of(self.element), Some(Mark::Accent { .. }))
    }

    fn is_function(&self) -> bool {
        let core = self.element.core();
        let is_letter = core.name == "mi" && core.character().is_some_and(|c| FUNCTION_LETTERS.contains(c));
        is_letter
            || self.class == Class::Op
                && !self.element.has_scripts()
                && core.text.chars().all(char::is_alphabetic)
    }
}

/// Lists what is to be said. Rows that only group are opened, so that brackets are found however they are nested.
fn collect<'a>(children: &'a [Element], items: &mut Vec<Item<'a>>) {
    for element in children {
        let is_silent = element.is_spacing() || element.name == "mphantom" || element.is_empty_row();
        let is_group = matches!(element.name, "mrow" | "mpadded")
            && element.attributes.get("class").is_none()
            && element.style.get("border").is_none()
            && element.class != Some(Class::Op);
        if is_group {
            collect(&element.children, items);
        } else if !is_silent {
            let core = element.core();
            let symbol = core.character().filter(|_| core.name == "mo");
            // `\big(` is ordinary to TeX, and a bracket to a listener.
            let class = match (Class::of(element), symbol.map(Class::of_character)) {
                (Class::Ord, Some(class)) => class,
                (class, _) => class,
            };
            items.push(Item { element, class, symbol, partner: None, inside: None });
        }
    }
}

/// Pairs brackets with brackets and bars with bars.
fn pair(items: &mut [Item]) {
    let mut open: Vec<usize> = Vec::new();
    let is_plain_bar = |item: &Item| item.class == Class::Ord && item.symbol.is_some_and(is_bar);
    for index in 0..items.len() {
        let after_operand = index > 0 && items[index - 1].ends_operand();
        if items[index].class == Class::Close && !matches!(items[index].symbol, Some('!' | '?')) {
            // Bars that are still open here have no partner, except that of a ket.
            while open.pop_if(|&mut bar| is_plain_bar(&items[bar]) && !is_ket(items, bar, index)).is_some() {}
            if let Some(start) = open.pop() {
                join(items, start, index);
            }
        } else if is_plain_bar(&items[index]) {
            match open.pop_if(|&mut bar| after_operand && items[bar].symbol == items[index].symbol) {
                Some(start) => join(items, start, index),
                None => {
                    items[index].inside = open.last().and_then(|&start| items[start].symbol);
                    open.extend(
                        (items[index].inside != Some('⟨') && !is_separator(items, index, after_operand))
                            .then_some(index),
                    );
                }
            }
        } else {
            items[index].inside = open.last().and_then(|&start| items[start].symbol);
            open.extend((items[index].class == Class::Open).then_some(index));
        }
    }
}

fn is_ket(items: &[Item], bar: usize, close: usize) -> bool {
    items[bar].symbol == Some('|') && items[close].symbol == Some('⟩')
}

/// The first bar after the variable of a set is "such that".
fn is_separator(items: &[Item], index: usize, after_operand: bool) -> bool {
    after_operand && items[index].inside == Some('{') && index >= 2 && items[index - 2].symbol == Some('{')
}

fn join(items: &mut [Item], start: usize, end: usize) {
    (items[start].partner, items[start].class) = (Some(end), Class::Open);
    (items[end].partner, items[end].class) = (Some(start), Class::Close);
}

/// The construct that a pair of brackets stands for, if it is more than grouping.
fn construct(open: &Item, close: &Item) -> Option<&'static str> {
    Some(match (open.symbol?, close.symbol?) {
        ('|' | '∣', '|' | '∣') => "#absolute-value",
        ('‖' | '∥', '‖' | '∥') => "#norm",
        ('⌊', '⌋') => "#floor",
        ('⌈', '⌉') => "#ceiling",
        ('|', '⟩') => "#ket",
        ('⟨', '|') => "#bra",
        _ => return None,
    })
}

impl Speaker<'_> {
    pub(super) fn row(&self, children: &[Element], outer: Setting) -> String {
        let mut items = Vec::new();
        collect(children, &mut items);
        if let [only] = items.as_slice() {
            return self.element(only.element, outer);
        }
        pair(&mut items);
        let mut words = String::new();
        let mut index = 0;
        while index < items.len() {
            let (phrase, count) =
                self.bracketed(&items, index).unwrap_or_else(|| (self.item(&items, index, outer), 1));
            words.extend([phrase.as_str(), " "]);
            index += count;
        }
        words
    }

    /// Says a bracket together with the one thing in it, if they have a name, and counts the items that this took.
    fn bracketed(&self, items: &[Item], index: usize) -> Option<(String, usize)> {
        let (open, content) = (&items[index], items.get(index + 1)?.element);
        if open.class != Class::Open || open.element.has_scripts() {
            return None;
        }
        let close = open.partner.filter(|&end| end == index + 2).map(|end| &items[end]);
        let is_applied = index > 0 && items[index - 1].is_function() && open.symbol == Some('(');
        let is_variable =
            index > 0 && items[index - 1].is_name() && open.symbol == Some('(') && content.name == "mi";
        let phrase = if content.name == "mtable" {
            self.table(content, open.symbol)
        } else if is_stack(content) && open.symbol == Some('(') && close.is_some() {
            let simple = content.children.iter().all(is_simple);
            let parts = [self.part(&content.children[0]), self.part(&content.children[1])];
            self.say(if simple { "#choose" } else { "#binomial" }, &[&parts[0], &parts[1]])
        } else if (is_applied || is_variable) && is_simple(content) && !close?.element.has_scripts() {
            let ends_term = items.get(index + 3).is_none_or(|next| next.class == Class::Rel);
            self.say("#of", &[&self.part(content)]) + if ends_term { "" } else { "," }
        } else {
            return None;
        };
        match close {
            Some(close) if close.element.has_scripts() => {
                Some((self.with_scripts(close.element, phrase, Setting::BASE), 3))
            }
            Some(_) => Some((phrase, 3)),
            None if open.partner.is_none() => Some((phrase, 2)),
            // More than the table stands in these brackets.
            None => Some((format!("{} {phrase}", self.part(open.element)), 2)),
        }
    }

    fn item(&self, items: &[Item], index: usize, outer: Setting) -> String {
        let (item, previous, next) =
            (&items[index], index.checked_sub(1).map(|index| &items[index]), items.get(index + 1));
        let setting = Setting {
            after_operand: previous.map_or(outer.after_operand, Item::ends_operand),
            before_operand: next.map_or(outer.before_operand, Item::starts_operand),
            continued: next.map_or(outer.continued, |next| {
                !matches!(next.class, Class::Rel | Class::Punct | Class::Close)
            }),
            ..outer
        };
        if item.partner.is_none()
            && item.symbol == Some('|')
            && let Some(evaluation) = self.evaluation(item.element)
        {
            return evaluation;
        }
        // In a quotient such as ℤ/nℤ a set of numbers is better called by its letter.
        if let Some((letter, "double-struck")) = item
            .element
            .character()
            .and_then(alphabet::unstyled)
            .filter(|_| setting.after_operand && previous.is_some_and(Item::is_name))
        {
            return self.say("#double-struck", &[&self.character(letter)]);
        }
        let special = self.bracket(items, index).or_else(|| self.special(item, setting, previous, next));
        match special {
            Some(phrase) if item.element.has_scripts() => self.with_scripts(item.element, phrase, setting),
            Some(phrase) => phrase,
            None => self.element(item.element, Setting { in_limit: false, ..setting }),
        }
    }

    /// The start or end of a construct such as an absolute value.
    fn bracket(&self, items: &[Item], index: usize) -> Option<String> {
        let partner = items[index].partner?;
        let (start, end) = (index.min(partner), index.max(partner));
        let Some(construct) = construct(&items[start], &items[end]) else {
            let is_applied = index == start
                && start > 0
                && items[start - 1].is_function()
                && items[start].symbol == Some('(');
            return is_applied.then(|| self.say("#of", &[&self.character('(')]));
        };
        let (opening, closing) = self.language.lookup(construct)?.split_once("{0}")?;
        Some(if index == start { opening } else { closing }.into())
    }

    /// An operator whose meaning depends on where it stands.
    fn special(
        &self,
        item: &Item,
        setting: Setting,
        previous: Option<&Item>,
        next: Option<&Item>,
    ) -> Option<String> {
        let is_number = |item: Option<&Item>| item.is_some_and(|item| item.element.core().name == "mn");
        if item.element.text == "." && !is_number(next) {
            return Some(if next.is_some() { self.say("#dot", &[]) } else { String::new() });
        }
        let construct = match (item.symbol?, item.inside) {
            ('−', _)
                if !setting.after_operand
                    && next.is_some()
                    && previous.is_none_or(|previous| previous.symbol != Some('′')) =>
            {
                "#negative"
            }
            ('⋅' | '·', _)
                if setting.after_operand && !previous.into_iter().chain(next).any(Item::is_vector) =>
            {
                "×"
            }
            (':', _) if next.is_some_and(|next| next.symbol == Some('=')) => "#by-definition",
            ('∼', _)
                if next.is_some_and(|next| {
                    next.element.text.starts_with('𝒩')
                        || next.is_name() && next.element.text.chars().count() > 2
                }) =>
            {
                "#distributed"
            }
            ('→', _) if setting.in_limit => "#approaches",
            ('|' | '∣' | ':', Some('{')) if item.partner.is_none() => "#such-that",
            ('|' | '∣', Some('(' | '[')) if item.partner.is_none() => "#given",
            ('∣', Some('⟨')) => "|",
            (',' | ';', None) if next.is_none() => return Some(String::new()),
            _ => return None,
        };
        Some(self.say(construct, &[]))
    }
}
