//! A stack that is large enough for a document, whatever the caller's is.

/// A document up to this deep is built on the caller's stack.
const SHALLOW: usize = 24;
/// Enough for the frames of any one level, in a build without optimisation.
const STACK_PER_LEVEL: usize = 64 << 10;
/// What a build needs besides.
const BASE_STACK: usize = 2 << 20;

/// Runs `build`, and tells it whether it is on a thread of its own for being deep.
pub fn with_stack<T: Send>(depth: usize, build: impl FnOnce(bool) -> T + Send) -> std::io::Result<T> {
    if depth <= SHALLOW {
        return Ok(build(false));
    }
    let thread = std::thread::Builder::new()
        .stack_size(depth.saturating_mul(STACK_PER_LEVEL).saturating_add(BASE_STACK));
    std::thread::scope(|scope| {
        let ended = thread.spawn_scoped(scope, || build(true))?.join();
        Ok(ended.unwrap_or_else(|panic| std::panic::resume_unwind(panic)))
    })
}
