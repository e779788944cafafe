//! The marks, such as `¶`, by which a web page's headings link to themselves.

use reglet_model::document::{Inline, Inlines};
use unicode_properties::{GeneralCategoryGroup, UnicodeGeneralCategory};

/// Takes the marks from both ends of a heading that is more than a mark.
pub fn remove(content: &mut Inlines) {
    let is_wording = |inline: &Inline| match inline {
        Inline::Text(text) => !text.trim_ascii().is_empty(),
        Inline::Span(anchor) => !anchor.content.is_empty(),
        _ => !is_mark(inline),
    };
    let (Some(first), Some(last)) =
        (content.iter().position(is_wording), content.iter().rposition(is_wording))
    else {
        return;
    };
    if !content[..first].iter().chain(&content[last..]).any(is_mark) {
        return;
    }
    if let Inline::Text(text) = &mut content[first] {
        *text = text.trim_ascii_start().into();
    }
    if let Inline::Text(text) = &mut content[last] {
        *text = text.trim_ascii_end().into();
    }
    let mut index = 0;
    content.retain(|inline| {
        index += 1;
        (first..=last).contains(&(index - 1)) || matches!(inline, Inline::Span(_))
    });
}

fn is_mark(inline: &Inline) -> bool {
    let is_of_word =
        |c: char| c.is_alphanumeric() || c.general_category_group() == GeneralCategoryGroup::Mark;
    let says_nothing = |inline: &Inline| match inline {
        Inline::Text(text) => !text.contains(is_of_word),
        Inline::Image(image) => image.decorative,
        _ => false,
    };
    matches!(inline, Inline::Link(link) if link.target.starts_with('#') && link.content.iter().all(says_nothing))
}
