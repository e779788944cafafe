//! The fonts compiled into the program, described here so that none is parsed before it is used.

use crate::catalog::Entry;

pub(crate) const SERIF: &str = "Libertinus Serif";
pub(crate) const SANS: &str = "Source Sans 3";
pub(crate) const MONO: &str = "DejaVu Sans Mono";
pub(crate) const MATH: &str = "New Computer Modern Math";
pub(crate) const MODERN: &str = "New Computer Modern";

/// Family, weight, italic and file.
const FACES: [(&str, u16, bool, &str); 23] = [
    (SERIF, 400, false, "LibertinusSerif-Regular.otf"),
    (SERIF, 700, false, "LibertinusSerif-Bold.otf"),
    (SERIF, 400, true, "LibertinusSerif-Italic.otf"),
    (SERIF, 700, true, "LibertinusSerif-BoldItalic.otf"),
    (SERIF, 600, false, "LibertinusSerif-Semibold.otf"),
    (SERIF, 600, true, "LibertinusSerif-SemiboldItalic.otf"),
    (MATH, 700, false, "NewCMMath-Bold.otf"),
    (MATH, 450, false, "NewCMMath-Book.otf"),
    (MATH, 400, false, "NewCMMath-Regular.otf"),
    (MODERN, 400, false, "NewCM10-Regular.otf"),
    (MODERN, 700, false, "NewCM10-Bold.otf"),
    (MODERN, 400, true, "NewCM10-Italic.otf"),
    (MODERN, 700, true, "NewCM10-BoldItalic.otf"),
    (MONO, 700, false, "DejaVuSansMono-Bold.ttf"),
    (MONO, 700, true, "DejaVuSansMono-BoldOblique.ttf"),
    (MONO, 400, true, "DejaVuSansMono-Oblique.ttf"),
    (MONO, 400, false, "DejaVuSansMono.ttf"),
    (SANS, 400, false, "SourceSans3-Regular.otf"),
    (SANS, 700, false, "SourceSans3-Bold.otf"),
    (SANS, 400, true, "SourceSans3-It.otf"),
    (SANS, 700, true, "SourceSans3-BoldIt.otf"),
    (SANS, 600, false, "SourceSans3-Semibold.otf"),
    (SANS, 600, true, "SourceSans3-SemiboldIt.otf"),
];

pub(crate) fn entries() -> Vec<Entry> {
    let entry = |(family, weight, italic, file)| {
        Some(Entry::builtin(family, weight, italic, reglet_assets::font(file)?))
    };
    FACES.into_iter().filter_map(entry).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Later releases of a font can change its licence, as New Computer Modern's did.
    #[test]
    fn every_face_is_there_and_none_states_the_gpl() {
        for (.., file) in FACES {
            let face = ttf_parser::Face::parse(reglet_assets::font(file).expect(file), 0).unwrap();
            let mut statements = face.names().into_iter().filter_map(|name| name.to_string());
            assert!(!statements.any(|it| it.contains("GPL") || it.contains("General Public")), "{file}");
        }
    }
}
