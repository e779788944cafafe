//! veraPDF's verdict on one file.

use std::path::PathBuf;

use pyo3::prelude::*;
use reglet_audit::validate::{FlavourReport, ValidateError, Validator};

use crate::job::with_stack;
use crate::limits::Limits;

pyo3::import_exception!(reglet._results, ValidatorError);
pyo3::import_exception!(reglet._results, ValidatorNotFoundError);

/// The report as JSON and as text, in which the file is called `name`, and the name of each standard in it.
#[pyfunction]
pub fn validate(
    py: Python,
    file: PathBuf,
    name: PathBuf,
    program: Option<PathBuf>,
    limits: &Limits,
) -> PyResult<(String, String, Vec<String>)> {
    let check = || {
        let validator = program.map(Validator::at).map_or_else(Validator::find, Ok)?;
        validator.with_limits(limits.0.clone()).validate(&[file])
    };
    let mut report = py.detach(|| with_stack(check))?.map_err(exception)?;
    for file in &mut report.files {
        file.path.clone_from(&name);
    }
    let standards = report.files.iter().flat_map(|file| &file.flavours).map(FlavourReport::standard);
    Ok((report.to_json(), report.to_text(), standards.collect()))
}

fn exception(error: ValidateError) -> PyErr {
    match &error {
        ValidateError::NotFound => ValidatorNotFoundError::new_err(error.to_string()),
        ValidateError::Start { cause, .. } if cause.kind() == std::io::ErrorKind::NotFound => {
            ValidatorNotFoundError::new_err(error.to_string())
        }
        ValidateError::Unreadable { cause, .. } => {
            std::io::Error::new(cause.kind(), error.to_string()).into()
        }
        _ => ValidatorError::new_err(error.to_string()),
    }
}
