//! Prepares the input for pandoc, as LaTeX, as a package of it, and as the XML of a Word file.

#![no_main]
// The command line keeps these modules to itself, and uses more of them.
#![allow(dead_code)]

#[path = "../../src/cli/pandoc/latex/mod.rs"]
mod latex;
#[path = "../../src/cli/pandoc/office/survey.rs"]
mod survey;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    latex::prepared(bytes);
    latex::prepared_include("a.sty", bytes, &latex::own_names(bytes));
    latex::graphics_folders(bytes);
    if let Some(survey) = survey::Survey::of(&String::from_utf8_lossy(bytes), &Default::default()) {
        survey.unboxed();
    }
});
