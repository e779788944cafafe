//! Tests of the whole product: each builds a PDF and reads it back. One binary keeps the build quick.

mod line_breaking;
mod support;
mod tex_cases;
