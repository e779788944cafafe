//! A list of names, written as one string.

use std::collections::HashSet;
use std::sync::OnceLock;

use rustc_hash::FxBuildHasher;

pub(crate) struct Names {
    spaced: &'static str,
    set: OnceLock<HashSet<&'static str, FxBuildHasher>>,
}

impl Names {
    /// The names are in lower case.
    pub const fn new(spaced: &'static str) -> Self {
        Self { spaced, set: OnceLock::new() }
    }

    /// The name, in whatever case it is asked for.
    pub fn find(&self, name: &str) -> Option<&'static str> {
        let set = self.set.get_or_init(|| self.spaced.split(' ').collect());
        let has_capitals = name.bytes().any(|byte| byte.is_ascii_uppercase());
        if has_capitals { set.get(&*name.to_ascii_lowercase()) } else { set.get(name) }.copied()
    }
}
