//! What goes back to JavaScript. A failure is a value, since the classes of the errors are defined there.

use std::panic::{AssertUnwindSafe, catch_unwind};

use napi::Env;
use napi::bindgen_prelude::{Buffer, BufferSlice};
use napi_derive::napi;
use reglet::{Error, Output};
use serde_json::json;

#[napi(object, object_from_js = false)]
pub struct Built {
    pub pdf: Buffer,
    /// The rest of the output, as JSON.
    pub report: String,
}

impl Built {
    pub fn new(env: &Env, output: &Output) -> napi::Result<Self> {
        // Memory that Rust owns could not be transferred to another thread.
        let pdf = BufferSlice::copy_from(env, &output.pdf)?.into_buffer(env)?;
        let report =
            json!({ "diagnostics": output.diagnostics, "pages": output.pages, "idPages": output.id_pages });
        Ok(Self { pdf, report: report.to_string() })
    }
}

#[napi(object, object_from_js = false)]
pub struct Failure {
    pub kind: String,
    pub message: String,
    /// As JSON.
    pub diagnostics: String,
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        let kind = match error {
            Error::Document(_) => "document",
            Error::Options(_) => "options",
            Error::Font(_) => "font",
            _ => "other",
        };
        let diagnostics = json!(error.diagnostics()).to_string();
        Self { kind: kind.into(), message: error.to_string(), diagnostics }
    }
}

/// Turns a panic into a failure like any other, so that the promise is always settled.
pub fn guarded<T>(work: impl FnOnce() -> Result<T, Error>) -> Result<T, Failure> {
    let result = catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|panic| {
        let cause = panic.downcast_ref::<String>().map(String::as_str).or(panic.downcast_ref().copied());
        Err(std::io::Error::other(format!("a bug in Reglet: {}", cause.unwrap_or("a panic"))).into())
    });
    result.map_err(Failure::from)
}
