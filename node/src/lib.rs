//! The native half of the Node package. `lib/` is its only caller, and has checked the types of all values.

mod outcome;
mod request;
mod styles;

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use napi::Env;
use napi::bindgen_prelude::{Either, Object, Uint8Array};
use napi_derive::napi;

use outcome::{Built, Failure, guarded};
use request::{File, Request};
use styles::Styles;

/// The version of the Rust crates.
#[napi]
pub fn version() -> &'static str {
    env!("CARGO_PKG_VERSION")
}

/// The licences and copyright notices of Reglet and of the fonts, patterns and crates in it.
#[napi]
pub fn licenses() -> &'static str {
    reglet::licenses()
}

/// Stops one build: when asked, or when it is freed, as happens when a worker thread is terminated.
#[napi]
#[derive(Default)]
pub struct Brake {
    is_on: Arc<AtomicBool>,
}

#[napi]
impl Brake {
    #[napi(constructor)]
    pub fn new() -> Self {
        Self::default()
    }

    #[napi]
    pub fn apply(&self) {
        self.is_on.store(true, Ordering::Relaxed);
    }
}

impl Drop for Brake {
    fn drop(&mut self) {
        self.apply();
    }
}

#[napi]
pub struct Engine {
    shared: Arc<(reglet::Engine, Styles)>,
}

#[napi(catch_unwind)]
pub fn load_engine(
    font_dirs: Vec<String>,
    fonts: Vec<Uint8Array>,
    system_fonts: bool,
    patterns: Vec<File>,
) -> Either<Engine, Failure> {
    let builder = reglet::Engine::builder().system_fonts(system_fonts);
    let builder = font_dirs.into_iter().fold(builder, |builder, folder| builder.font_dir(folder));
    let builder = fonts.iter().fold(builder, |builder, font| builder.font(&**font));
    let builder = patterns.iter().fold(builder, |builder, file| builder.patterns(&file.name, &*file.data));
    match guarded(|| reglet_job::with_stack(|| builder.build())?) {
        Ok(engine) => Either::A(Engine { shared: Arc::new((engine, Styles::default())) }),
        Err(failure) => Either::B(failure),
    }
}

#[napi]
impl Engine {
    /// Builds on a new thread: those of libuv have too small a stack, and are needed for files and DNS.
    /// The promise is settled when the work has ended, so the caller can bound the number of threads.
    #[napi(catch_unwind)]
    pub fn build<'env>(&self, env: &'env Env, request: Request, brake: &Brake) -> napi::Result<Object<'env>> {
        let (deferred, promise) = env.create_deferred()?;
        let (shared, interrupted) = (self.shared.clone(), brake.is_on.clone());
        let thread = reglet_job::thread_for(request.nesting_depth());
        let (style, job) = request.copy();
        thread.spawn(move || {
            let (engine, styles) = &*shared;
            let result = guarded(|| job(styles.parsed(style)?).build(engine, interrupted));
            deferred.resolve(move |env| match result {
                Ok(output) => Built::new(&env, &output).map(Either::A),
                Err(failure) => Ok(Either::B(failure)),
            });
        })?;
        Ok(promise)
    }
}
