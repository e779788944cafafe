//! Reads a picture of any format.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| reglet_fuzz::decode(bytes));
