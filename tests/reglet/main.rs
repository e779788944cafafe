//! Tests of the whole product: each builds a PDF and reads it back. One binary keeps the build quick.

mod documents;
mod extremes;
mod library;
mod formulas;
mod pandoc;
mod line_breaking;
mod page_breaking;
mod latex;
mod support;
mod tex_cases;
mod text;
