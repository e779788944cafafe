//! What was left out of a picture or approximated, each said once.

use std::sync::{Mutex, MutexGuard, PoisonError};

#[derive(Default)]
pub struct Notes(Mutex<Vec<String>>);

impl Notes {
    const MAX: usize = 20;

    pub fn add(&self, note: &str) {
        let mut notes = lock(&self.0);
        if notes.len() < Self::MAX && !notes.iter().any(|known| known == note) {
            notes.push(note.to_owned());
        }
    }

    pub fn list(&self) -> Vec<String> {
        lock(&self.0).clone()
    }
}

/// usvg's callbacks must be `Sync`, though only one thread ever calls them.
pub fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
