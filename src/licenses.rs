//! The notices that go with a copy of Reglet.

/// The licences and copyright notices of Reglet and of all that it embeds: fonts, hyphenation patterns,
/// colour profiles and Rust crates. A program that links Reglet can show this to meet their terms.
///
/// ```
/// assert!(reglet::licenses().contains("SIL OPEN FONT LICENSE"));
/// ```
pub fn licenses() -> &'static str {
    cfg_select! {
        feature = "all-patterns" => concat!(include_str!("../NOTICE"), "\n", include_str!("../NOTICE-all-patterns")),
        _ => include_str!("../NOTICE"),
    }
}
