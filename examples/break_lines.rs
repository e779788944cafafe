//! Breaks paragraphs given as boxes, glue and penalties, with the breaker that sets documents.
//!
//! It reads one JSON case a line from standard input, and prints one answer a line, to compare with TeX's.
//! `docs/line-breaking.md` gives the format. It uses the internal engine crate, not the stable API.

use std::io::{BufRead, Write};

#[path = "../tests/reglet/tex_cases.rs"]
mod tex_cases;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let mut out = std::io::stdout().lock();
    for line in std::io::stdin().lock().lines() {
        let line = line?;
        if !line.trim().is_empty() {
            let answer = tex_cases::answer(&serde_json::from_str(&line)?).ok_or("a case lacks a field")?;
            writeln!(out, "{answer}")?;
        }
    }
    Ok(())
}
