//! What a list tells a screen reader of its labels: PDF's `ListNumbering`.

use reglet_model::document::Item;
use reglet_style::numbering::fill;

use crate::compose::kernel::Composer;

/// Says how the open `L` is numbered, by the template of its labels, unless its class names a kind of label.
pub fn tag_numbering(composer: &mut Composer, class: Option<&str>, template: &str, first: Option<&Item>) {
    let list = composer.tree.current();
    let of_class =
        class.and_then(|class| composer.style.class_map.get(class)?.attributes.get("ListNumbering"));
    let own = match (of_class.map(String::as_str), first) {
        (Some("Description"), _) => "Description",
        (Some(named), _) if !matches!(named, "None" | "Ordered" | "Unordered") => return,
        (_, Some(Item { label: Some(label), .. })) => of_label(&label.plain_text()),
        (_, Some(Item { checked: Some(_), .. })) if of_template(template).is_none() => "Unordered",
        _ => of_template(template).unwrap_or_else(|| of_label(template)),
    };
    composer.tree.attributes(list).list_numbering = Some(own);
}

/// The last counter in a label is the list's own.
fn of_template(template: &str) -> Option<&'static str> {
    let mut last = None;
    fill(template, |name| {
        last = of_digit(name).or(last);
        None
    });
    last
}

fn of_digit(first: &str) -> Option<&'static str> {
    Some(match first {
        "a" => "LowerAlpha",
        "A" => "UpperAlpha",
        "i" => "LowerRoman",
        "I" => "UpperRoman",
        _ if !first.is_empty() && first.bytes().all(|byte| byte.is_ascii_digit()) => "Decimal",
        _ => return None,
    })
}

/// Goes by the label of the first item.
fn of_label(label: &str) -> &'static str {
    match label.trim() {
        "•" | "·" | "●" | "∙" => "Disc",
        "◦" | "○" => "Circle",
        "▪" | "■" | "□" | "▫" => "Square",
        other => other
            .split(['.', '(', ')', '[', ']'])
            .rfind(|it| !it.is_empty())
            .and_then(of_digit)
            .unwrap_or("Unordered"),
    }
}
