//! A thread for parsers that recurse, with a stack that holds their deepest input whatever the caller's is.

use crate::{Picture, PictureError};

const STACK_BYTES: usize = 32 << 20;

pub fn run(
    format: &str,
    work: impl FnOnce() -> Result<Picture, PictureError> + Send,
) -> Result<Picture, PictureError> {
    std::thread::scope(|scope| {
        let worker = std::thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, work).map_err(
            |error| {
                PictureError::Unsupported(format!("no thread could be started to read {format}: {error}"))
            },
        )?;
        worker.join().unwrap_or_else(|_| {
            Err(PictureError::Damaged(format!("the {format} file is damaged: it could not be interpreted")))
        })
    })
}
