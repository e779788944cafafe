//! The small pictures that an engine's builds have used last, such as a logo, so that each is decoded once.

use std::collections::VecDeque;
use std::sync::{Arc, Mutex};

use reglet_graphics::Picture;
use reglet_model::Limits;

const MOST_PICTURES: usize = 64;
/// Of the files and the pictures together.
const MOST_BYTES: usize = 8 << 20;

struct Kept {
    /// The whole file is compared, so no document can ever get another's picture.
    file: Box<[u8]>,
    page: Option<usize>,
    limits: Limits,
    picture: Arc<Picture>,
    bytes: usize,
}

/// The latest comes first.
#[derive(Default)]
pub struct SharedPictures(Mutex<VecDeque<Kept>>);

impl SharedPictures {
    pub(super) fn get(&self, file: &[u8], page: Option<usize>, limits: &Limits) -> Option<Arc<Picture>> {
        let mut entries = self.0.lock().ok()?;
        let index =
            entries.iter().position(|it| *it.file == *file && it.page == page && it.limits == *limits)?;
        let entry = entries.remove(index)?;
        entries.push_front(entry);
        Some(entries[0].picture.clone())
    }

    pub(super) fn keep(&self, file: &[u8], page: Option<usize>, limits: &Limits, picture: &Arc<Picture>) {
        let bytes = file.len() + picture.bytes();
        let Some(mut entries) = self.0.lock().ok().filter(|_| bytes <= MOST_BYTES / 2) else { return };
        entries.push_front(Kept {
            file: file.into(),
            page,
            limits: limits.clone(),
            picture: picture.clone(),
            bytes,
        });
        while entries.len() > MOST_PICTURES || entries.iter().map(|it| it.bytes).sum::<usize>() > MOST_BYTES {
            entries.pop_back();
        }
    }
}
