//! Reads HTML.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| reglet_fuzz::read(bytes, reglet_readers::Format::Html));
