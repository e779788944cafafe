//! A warning that repeats is given once, with a count.

use std::collections::HashMap;

use crate::Diagnostic;

/// Up to so many of a warning are each worth their place.
const FEW: usize = 3;

pub(crate) fn merge(mut diagnostics: Vec<Diagnostic>) -> Vec<Diagnostic> {
    let mut counts: HashMap<(&str, String), usize> = HashMap::new();
    for warning in diagnostics.iter().filter(|it| !it.is_error()) {
        *counts.entry((warning.code, warning.message.clone())).or_default() += 1;
    }
    diagnostics.retain_mut(|it| match counts.get_mut(&(it.code, it.message.clone())) {
        Some(0) => false,
        Some(count) if *count > FEW => {
            it.message += &format!(" (here and in {} more places)", std::mem::take(count) - 1);
            true
        }
        _ => true,
    });
    diagnostics
}
