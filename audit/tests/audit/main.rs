//! Tests of reading PDF files back, and of validating them with the real veraPDF.

mod limits;
mod producers;
mod sketch;
mod structure;
mod text;
mod validation;
