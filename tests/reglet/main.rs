//! Tests of the whole product: each builds a PDF and reads it back. One binary keeps the build quick.

mod builder;
mod design;
mod documents;
mod extremes;
mod formulas;
mod ink;
mod latex;
mod library;
mod line_breaking;
mod long_documents;
mod page_breaking;
mod pandoc;
mod support;
mod tex_cases;
mod text;
