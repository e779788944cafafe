//! The number that is typed at the start of a note, which gets one of Reglet's.

/// The first text of a note without the label of its call, or the dot that a link back has left.
pub fn without_label<'a>(text: &'a str, call: &str) -> &'a str {
    let (text, label) = (text.trim_start(), call.trim().trim_matches(['[', ']', '(', ')']));
    let after = text.trim_start_matches(['[', '(']).strip_prefix(label).filter(|_| !label.is_empty());
    // A bare number may be a word of the note, as in "1 Kings".
    let is_sign = !label.contains(char::is_alphanumeric);
    let rest = after.unwrap_or(text).strip_prefix(['.', ')', ']', ':']).or(after.filter(|_| is_sign));
    let stands_apart = |rest: &&str| {
        rest.chars().next().is_none_or(char::is_whitespace) && !rest.trim_start().starts_with('.')
    };
    rest.filter(stands_apart).map_or(text, str::trim_start)
}
