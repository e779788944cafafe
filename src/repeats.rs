//! A warning that repeats is given once, with a count. The command line has this file too, to count across inputs.

use std::collections::HashMap;

use super::Diagnostic;

/// Up to so many of a warning are each worth their place.
const FEW: usize = 3;
const BEFORE_COUNT: &str = " (here and in ";
const AFTER_COUNT: &str = " more places)";

/// What makes two warnings the same, and the number of places that this one stands for.
fn identity(warning: &Diagnostic) -> ((&'static str, String), usize) {
    let counted = warning.message.strip_suffix(AFTER_COUNT).and_then(|it| it.rsplit_once(BEFORE_COUNT));
    let counted = counted.and_then(|(message, more)| Some((message, more.parse::<u32>().ok()?)));
    let (message, more) = counted.unwrap_or((&warning.message, 0));
    ((warning.code, message.into()), more as usize + 1)
}

pub(crate) fn merge(mut diagnostics: Vec<Diagnostic>) -> Vec<Diagnostic> {
    let mut counts: HashMap<_, usize> = HashMap::new();
    for (key, places) in diagnostics.iter().filter(|it| !it.is_error()).map(identity) {
        *counts.entry(key).or_default() += places;
    }
    diagnostics.retain_mut(|it| {
        let (key, _) = identity(it);
        match counts.get_mut(&key).filter(|_| !it.is_error()) {
            Some(0) => return false,
            Some(count) if *count > FEW => {
                it.message = format!("{}{BEFORE_COUNT}{}{AFTER_COUNT}", key.1, std::mem::take(count) - 1);
            }
            _ => {}
        }
        true
    });
    diagnostics
}
