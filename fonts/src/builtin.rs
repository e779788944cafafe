//! The fonts compiled into the program, described here so that none is parsed before it is used.

use crate::catalog::Entry;

pub(crate) const SERIF: &str = "Libertinus Serif";
pub(crate) const MONO: &str = "DejaVu Sans Mono";
pub(crate) const MATH: &str = "New Computer Modern Math";
pub(crate) const MODERN: &str = "New Computer Modern";

/// Family, weight and italic, in the order of `typst_assets::fonts`.
const FACES: [(&str, u16, bool); 17] = [
    (SERIF, 400, false),
    (SERIF, 700, false),
    (SERIF, 400, true),
    (SERIF, 700, true),
    (SERIF, 600, false),
    (SERIF, 600, true),
    (MATH, 700, false),
    (MATH, 450, false),
    (MATH, 400, false),
    (MODERN, 400, false),
    (MODERN, 700, false),
    (MODERN, 400, true),
    (MODERN, 700, true),
    (MONO, 700, false),
    (MONO, 700, true),
    (MONO, 400, true),
    (MONO, 400, false),
];

pub(crate) fn entries() -> Vec<Entry> {
    let faces = FACES.into_iter().zip(typst_assets::fonts());
    faces.map(|((family, weight, italic), data)| Entry::builtin(family, weight, italic, data)).collect()
}
