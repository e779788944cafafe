//! Acts on the markers in the converter's output, and takes out what it adds for the sake of browsers.

use std::mem::take;

use super::{ESCAPE, Extension, MARKER};
use crate::class::Class;
use crate::tree::{DIGIT_SPACE, Element, Role};
use crate::{alphabet, mathml};

/// Restores the characters that were hidden from the converter, and the plain spaces between words.
pub(super) fn unescape(root: &mut Element) {
    root.visit_mut(&mut |element| {
        if element.name != "mtext" {
            return;
        }
        let decode = |(index, part): (usize, &str)| match u32::from_str_radix(part, 16)
            .ok()
            .and_then(char::from_u32)
        {
            Some(c) if index % 2 == 1 => c.to_string(),
            _ => part.to_owned(),
        };
        let characters: Vec<char> =
            element.text.split(ESCAPE).enumerate().map(decode).collect::<String>().chars().collect();
        let is_word = |index: Option<usize>| {
            index.and_then(|index| characters.get(index)).is_some_and(|&c| c != '\u{a0}')
        };
        let restore = |(index, &c): (usize, &char)| {
            if c == '\u{a0}' && is_word(index.checked_sub(1)) && is_word(Some(index + 1)) { ' ' } else { c }
        };
        element.text = characters.iter().enumerate().map(restore).collect();
    });
}

pub(super) fn finish(root: &mut Element, extensions: &[Extension]) {
    for child in &mut root.children {
        finish_element(child, extensions);
    }
    open_sole_row(root);
}

fn open_sole_row(element: &mut Element) {
    while let [only] = element.children.as_mut_slice()
        && only.is_plain_row()
    {
        element.children = take(&mut only.children);
    }
}

fn finish_element(element: &mut Element, extensions: &[Extension]) {
    for child in &mut element.children {
        finish_element(child, extensions);
    }
    if element.name == "mrow" {
        join_digit_groups(&mut element.children);
    }
    match marker(element).and_then(|index| extensions.get(index)) {
        Some(extension) => *element = apply(extension, element.children.swap_remove(0)),
        None => tidy(element),
    }
}

/// Makes one number of `1{,}000`, and of `1\,000`.
fn join_digit_groups(children: &mut Vec<Element>) {
    for child in take(children) {
        if let [.., number, between] = children.as_mut_slice()
            && (number.name, child.name) == ("mn", "mn")
            && let Some(separator) = group_separator(&number.text, between, &child.text)
        {
            number.text.extend([separator, &child.text]);
            children.pop();
        } else {
            children.push(child);
        }
    }
}

fn group_separator(before: &str, between: &Element, after: &str) -> Option<&'static str> {
    if between.text == "," && between.class == Some(Class::Ord) {
        return Some(",");
    }
    let is_thin = between.name == "mspace"
        && between.attributes.get("width").is_some_and(|width| width.starts_with("0.166"));
    // Only the last group of a decimal fraction may be short.
    let digits = after.bytes().take_while(u8::is_ascii_digit).count();
    let is_group = digits == 3 || (before.contains('.') && digits == after.len() && digits < 3);
    (is_thin && is_group).then_some(DIGIT_SPACE)
}

fn marker(element: &Element) -> Option<usize> {
    let script = element.children.get(1).filter(|_| element.name == "mover")?;
    script.text.strip_prefix(MARKER)?.parse().ok()
}

fn wrap(name: &'static str, content: Element) -> Element {
    let mut wrapper = Element::new(name, vec![content]);
    open_sole_row(&mut wrapper);
    wrapper
}

fn apply(extension: &Extension, mut content: Element) -> Element {
    match extension {
        Extension::Atom(class, role) => {
            if content.role.is_some() || content.class == Some(Class::Inner) {
                content = Element::new("mrow", vec![content]);
            }
            content.class = Some(*class);
            content.role.clone_from(role);
            describe_class(&mut content);
        }
        Extension::Sized(class, height) => {
            content.class = Some(*class);
            content.attributes.set("minsize", *height);
            content.attributes.set("maxsize", *height);
            describe_class(&mut content);
        }
        Extension::Fenced => {
            content.class = Some(Class::Inner);
            let last = content.children.len().saturating_sub(1);
            for (index, class, form) in [(0, Class::Open, "prefix"), (last, Class::Close, "postfix")] {
                if let Some(fence) = content.children.get_mut(index) {
                    fence.class = Some(class);
                    fence.attributes.set("form", form);
                    fence.attributes.set("stretchy", "true");
                }
            }
        }
        Extension::Middle => {
            content.class = Some(Class::Ord);
            content.attributes.set("stretchy", "true");
        }
        Extension::Enclose(notation) => {
            content = wrap("mrow", content);
            content.class = Some(Class::Ord);
            mathml::enclose(&mut content, notation);
        }
        Extension::Padded(attributes, style) => {
            content = wrap("mpadded", content);
            (content.attributes, content.style) = (attributes.clone(), style.clone());
        }
        Extension::Background(color) => {
            let [red, green, blue] = color.channels();
            content = wrap("mrow", content);
            content.attributes.set("mathbackground", format!("#{red:02x}{green:02x}{blue:02x}"));
            content.style.set("padding", "0.3em");
        }
        Extension::Literal(element) => content = element.clone(),
        Extension::Table(template) => content = fill_table(template.clone(), content),
    }
    content
}

/// Says in MathML's terms what the class and role of an operator mean.
fn describe_class(operator: &mut Element) {
    if operator.name != "mo" {
        return;
    }
    let (left, right) = match operator.class {
        Some(Class::Op | Class::Inner) => ("0.1667em", "0.1667em"),
        Some(Class::Bin) => ("0.2222em", "0.2222em"),
        Some(Class::Rel) => ("0.2778em", "0.2778em"),
        Some(Class::Punct) => ("0", "0.1667em"),
        _ => ("0", "0"),
    };
    operator.attributes.set("lspace", left);
    operator.attributes.set("rspace", right);
    if let Some(Role::Limits { movable }) = operator.role {
        operator.attributes.set("movablelimits", movable.to_string());
    }
}

fn fill_table(mut table: Element, mut converted: Element) -> Element {
    if table.name == "mrow" {
        let cell = converted.children.first_mut().and_then(|row| row.children.first_mut());
        return Element::group(cell.map(|cell| take(&mut cell.children)).unwrap_or_default());
    }
    for (row, converted) in table.children.iter_mut().zip(converted.children) {
        for (cell, converted) in row.children.iter_mut().zip(converted.children) {
            cell.children = converted.children;
            open_sole_row(cell);
        }
    }
    table
}

fn tidy(element: &mut Element) {
    let is_filler =
        |space: &Element| space.name == "mspace" && space.attributes.is_empty() && space.style.is_empty();
    match (element.name, element.children.as_mut_slice()) {
        ("mrow", [space, name]) if is_filler(space) => *element = take(name),
        // An extensible arrow, between spaces that its class already gives it.
        ("mrow", [before, arrow, after]) if is_extensible_arrow(before, arrow, after) => {
            arrow.children[0].attributes.set("stretchy", "true");
            *element = take(arrow);
        }
        ("mover" | "munder", [label, space]) if space.name == "mspace" => *element = take(label),
        ("mover" | "munder", [_, line]) if line.text == "\u{332}" => {
            line.text = if element.name == "mover" { "‾" } else { "_" }.into();
        }
        ("msub" | "msup" | "msubsup", [base, ..]) if matches!(base.role, Some(Role::Limits { .. })) => {
            element.name = match element.name {
                "msub" => "munder",
                "msup" => "mover",
                _ => "munderover",
            };
        }
        ("mpadded", _) if element.attributes.get("height").is_some() => element.attributes.set("depth", "0"),
        ("msqrt" | "mphantom", _) => open_sole_row(element),
        ("mi", _) if element.text.chars().all(is_styled_digit) => element.name = "mn",
        _ => {}
    }
}

fn is_extensible_arrow(before: &Element, arrow: &Element, after: &Element) -> bool {
    let is_thick =
        |space: &Element| space.attributes.get("width").is_some_and(|width| width.starts_with("0.277"));
    is_thick(before)
        && is_thick(after)
        && matches!(arrow.name, "mover" | "munderover")
        && arrow.children[0].name == "mo"
        && arrow.children[1].children.first().is_some_and(|pad| pad.name == "mspace")
}

fn is_styled_digit(c: char) -> bool {
    alphabet::unstyled(c).is_some_and(|(plain, _)| plain.is_ascii_digit())
}
