//! Tests of the whole product: each builds a PDF and reads it back. One binary keeps the build quick.

mod documents;
mod formulas;
mod pandoc;
mod support;
mod tex_cases;
mod text;
