//! Limits, given by name.

use pyo3::prelude::*;

use crate::OptionsError;

#[pyclass(frozen)]
pub struct Limits(pub reglet::Limits);

#[pymethods]
impl Limits {
    #[new]
    fn new(changes: Vec<(String, u64)>) -> PyResult<Self> {
        let mut limits = reglet::Limits::default();
        match changes.iter().find(|(name, value)| !limits.set(name, *value)) {
            Some((name, _)) => Err(OptionsError::new_err(format!(
                "there is no limit `{name}`; use one of: {}",
                reglet::Limits::NAMES.join(", ")
            ))),
            None => Ok(Self(limits)),
        }
    }

    #[getter]
    fn input_bytes(&self) -> u64 {
        self.0.input_bytes
    }

    #[getter]
    fn inspect_bytes(&self) -> u64 {
        self.0.inspect_bytes
    }
}
