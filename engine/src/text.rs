//! The characters that text may not bring onto a page.

pub fn is_space(c: char) -> bool {
    matches!(c, ' ' | '\t'..='\r' | '\u{85}' | '\u{2028}' | '\u{2029}')
}

/// Characters that no PDF text may have.
pub fn is_forbidden(c: char) -> bool {
    (c.is_control() && !is_space(c)) || matches!(c, '\u{feff}' | '\u{fffe}' | '\u{ffff}')
}

/// Text for one line, which is set after composition: no forbidden characters, and single spaces.
pub fn cleaned(text: &str) -> String {
    let allowed: String = text.chars().filter(|&c| !is_forbidden(c)).collect();
    allowed.split(is_space).filter(|word| !word.is_empty()).collect::<Vec<_>>().join(" ")
}
