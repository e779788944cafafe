//! Numbers in small letters, as the counters of styles and of CSS print them.

const ROMAN: [(i64, &str); 13] = [
    (1000, "m"),
    (900, "cm"),
    (500, "d"),
    (400, "cd"),
    (100, "c"),
    (90, "xc"),
    (50, "l"),
    (40, "xl"),
    (10, "x"),
    (9, "ix"),
    (5, "v"),
    (4, "iv"),
    (1, "i"),
];

/// i, ii, iii, from 1 to 3,999.
pub fn roman(mut value: i64) -> Option<String> {
    if !(1..4000).contains(&value) {
        return None;
    }
    let mut text = String::new();
    for (worth, letters) in ROMAN {
        text.push_str(&letters.repeat((value / worth) as usize));
        value %= worth;
    }
    Some(text)
}

/// a to z and then aa, from 1 on.
pub fn letters(mut value: i64) -> Option<String> {
    let mut text = String::new();
    while value > 0 {
        text.insert(0, char::from(b'a' + ((value - 1) % 26) as u8));
        value = (value - 1) / 26;
    }
    (!text.is_empty()).then_some(text)
}
