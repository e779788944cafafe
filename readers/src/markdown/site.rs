//! The warning for syntax that only its generator can expand.

use crate::build::Builder;

pub fn warn(builder: &mut Builder, syntax: &str, typed: &str, result: &str) {
    let typed: String = typed.lines().next().unwrap_or("").chars().take(60).collect();
    // The message is the same in every file, so that the files of one build share a warning.
    let message = format!("{syntax} needs its generator, so each is {result}");
    let help = format!("build from what the generator writes, or replace `{typed}` and its like");
    builder.warn("template-syntax", message, help);
}
