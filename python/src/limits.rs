//! Limits, given by name.

use pyo3::prelude::*;

use crate::OptionsError;

#[pyclass(frozen)]
pub struct Limits(pub reglet::Limits);

#[pymethods]
impl Limits {
    #[new]
    fn new(changes: Vec<(String, u64)>) -> PyResult<Self> {
        reglet_job::limits(&changes).map(Self).map_err(|error| OptionsError::new_err(error.to_string()))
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
