//! Unicode's mathematical alphabets.

/// A `mathvariant`, and where its Latin letters, Greek letters and digits start.
struct Alphabet(&'static str, u32, Option<u32>, Option<u32>);

const ALPHABETS: [Alphabet; 13] = [
    Alphabet("bold", 0x1d400, Some(0x1d6a8), Some(0x1d7ce)),
    Alphabet("italic", 0x1d434, Some(0x1d6e2), None),
    Alphabet("bold-italic", 0x1d468, Some(0x1d71c), Some(0x1d7ce)),
    Alphabet("script", 0x1d49c, None, None),
    Alphabet("bold-script", 0x1d4d0, None, None),
    Alphabet("fraktur", 0x1d504, None, None),
    Alphabet("double-struck", 0x1d538, None, Some(0x1d7d8)),
    Alphabet("bold-fraktur", 0x1d56c, None, None),
    Alphabet("sans-serif", 0x1d5a0, None, Some(0x1d7e2)),
    Alphabet("bold-sans-serif", 0x1d5d4, Some(0x1d756), Some(0x1d7ec)),
    Alphabet("sans-serif-italic", 0x1d608, None, None),
    Alphabet("sans-serif-bold-italic", 0x1d63c, Some(0x1d790), None),
    Alphabet("monospace", 0x1d670, None, Some(0x1d7f6)),
];

const LATIN: &str = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";
const GREEK: &str = "ΑΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡϴΣΤΥΦΧΨΩ∇αβγδεζηθικλμνξοπρςστυφχψω∂ϵϑϰϕϱϖ";
const DIGITS: &str = "0123456789";

/// Letters that were encoded before their alphabets, which have holes for them.
const HOLES: [(&str, &str, &str); 4] = [
    ("italic", "hıȷ", "ℎ𝚤𝚥"),
    ("script", "BEFHILMRego", "ℬℰℱℋℐℒℳℛℯℊℴ"),
    ("fraktur", "CHIRZ", "ℭℌℑℜℨ"),
    ("double-struck", "CHNPQRZ", "ℂℍℕℙℚℝℤ"),
];

impl Alphabet {
    fn blocks(&self) -> impl Iterator<Item = (u32, &'static str)> {
        [(Some(self.1), LATIN), (self.2, GREEK), (self.3, DIGITS)]
            .into_iter()
            .filter_map(|(start, letters)| Some((start?, letters)))
    }
}

fn counterpart(c: char, from: &str, to: &str) -> Option<char> {
    from.chars().zip(to.chars()).find(|pair| pair.0 == c).map(|pair| pair.1)
}

/// The character `c` in the alphabet that `variant` names, or `c` itself if that has none.
pub(crate) fn styled(c: char, variant: &str) -> char {
    let hole = HOLES.iter().filter(|hole| hole.0 == variant).find_map(|hole| counterpart(c, hole.1, hole.2));
    let regular = || {
        ALPHABETS.iter().find(|alphabet| alphabet.0 == variant)?.blocks().find_map(|(start, letters)| {
            char::from_u32(start + letters.chars().position(|letter| letter == c)? as u32)
        })
    };
    hole.or_else(regular).unwrap_or(c)
}

/// The plain character and the variant of a character of a mathematical alphabet.
pub(crate) fn unstyled(c: char) -> Option<(char, &'static str)> {
    if c < 'ℂ' {
        return None;
    }
    HOLES.iter().find_map(|hole| Some((counterpart(c, hole.2, hole.1)?, hole.0))).or_else(|| {
        ALPHABETS.iter().find_map(|alphabet| {
            let letter = |(start, letters): (u32, &str)| {
                letters.chars().nth(u32::from(c).checked_sub(start)? as usize)
            };
            Some((alphabet.blocks().find_map(letter)?, alphabet.0))
        })
    })
}
