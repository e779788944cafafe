//! The native half of the Python package. The package's own modules are its only callers.

mod inspect;
mod job;
mod limits;
mod validate;

use std::ffi::OsString;
use std::path::PathBuf;

use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;
use pyo3::types::PyBytes;
use reglet::Error;

use job::Job;

pyo3::import_exception!(reglet._results, BuildTimeoutError);
pyo3::import_exception!(reglet._results, DocumentError);
pyo3::import_exception!(reglet._results, FontError);
pyo3::import_exception!(reglet._results, OptionsError);

fn diagnostics<'py>(py: Python<'py>, diagnostics: &[reglet::Diagnostic]) -> PyResult<Bound<'py, PyAny>> {
    let json = serde_json::to_string(diagnostics).map_err(std::io::Error::from)?;
    py.import("reglet._results")?.call_method1("diagnostics_from_json", (json,))
}

fn exception(py: Python, error: Error) -> PyErr {
    match error {
        Error::Document(found) => diagnostics(py, &found)
            .map_or_else(|error| error, |found| DocumentError::new_err((found.unbind(),))),
        Error::Font(message) => FontError::new_err(message),
        Error::TimedOut => BuildTimeoutError::new_err(error.to_string()),
        Error::Io(error) => error.into(),
        other => OptionsError::new_err(other.to_string()),
    }
}

#[pyclass(frozen)]
struct Style(reglet::Style);

#[pymethods]
impl Style {
    /// A style file's content and name, or the name of a built-in style.
    #[new]
    fn new(py: Python, name: &str, toml: Option<&[u8]>) -> PyResult<Self> {
        let load = || {
            toml.map_or_else(|| reglet::Style::built_in(name), |toml| reglet::Style::from_toml(toml, name))
        };
        py.detach(|| job::with_stack(load))?.map(Self).map_err(|error| exception(py, error))
    }

    #[staticmethod]
    fn from_json(py: Python, json: &str) -> PyResult<Self> {
        let load = || reglet::Style::from_json(json, "style");
        py.detach(|| job::with_stack(load))?.map(Self).map_err(|error| exception(py, error))
    }
}

#[pyclass(frozen)]
struct Engine(reglet::Engine);

#[pymethods]
impl Engine {
    #[new]
    fn new(
        py: Python,
        font_dirs: Vec<PathBuf>,
        fonts: Vec<PyBackedBytes>,
        system_fonts: bool,
        patterns: Vec<(String, PyBackedBytes)>,
    ) -> PyResult<Self> {
        let builder = reglet::Engine::builder().system_fonts(system_fonts);
        let builder = font_dirs.into_iter().fold(builder, |builder, folder| builder.font_dir(folder));
        let builder = fonts.iter().fold(builder, |builder, font| builder.font(&**font));
        let builder = patterns.iter().fold(builder, |builder, (lang, data)| builder.patterns(lang, &**data));
        py.detach(|| job::with_stack(|| builder.build()))?.map(Self).map_err(|error| exception(py, error))
    }

    fn build<'py>(&self, py: Python<'py>, job: Job) -> PyResult<Built<'py>> {
        let output = py.detach(|| job.run(&self.0))?.map_err(|error| exception(py, error))?;
        Ok((
            PyBytes::new(py, &output.pdf),
            diagnostics(py, &output.diagnostics)?,
            output.pages,
            output.id_pages,
        ))
    }
}

/// The file, the warnings, the number of pages, and the page of each id.
type Built<'py> = (Bound<'py, PyBytes>, Bound<'py, PyAny>, usize, std::collections::BTreeMap<String, usize>);

/// The licences and copyright notices of Reglet and of the fonts, patterns and crates in it.
#[pyfunction]
fn licenses() -> &'static str {
    reglet::licenses()
}

/// Runs the command line, and returns its exit code.
#[pyfunction]
fn command(py: Python, arguments: Vec<OsString>) -> u8 {
    py.detach(|| reglet::cli::main(arguments))
}

#[pymodule]
fn _native(module: &Bound<PyModule>) -> PyResult<()> {
    module.add_class::<Engine>()?;
    module.add_class::<Style>()?;
    module.add_class::<inspect::Tagged>()?;
    module.add_class::<limits::Limits>()?;
    module.add_function(wrap_pyfunction!(command, module)?)?;
    module.add_function(wrap_pyfunction!(validate::validate, module)?)?;
    module.add_function(wrap_pyfunction!(licenses, module)?)?;
    module.add("VERSION", env!("CARGO_PKG_VERSION"))
}
