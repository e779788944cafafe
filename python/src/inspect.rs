//! A structure tree that stays in Rust. Python names an element by its place, so that neither side recurses.

use std::collections::BTreeMap;

use pyo3::exceptions::PyIndexError;
use pyo3::prelude::*;
use reglet_audit::inspect::{self, Element, InspectError, Kid};

use crate::job::with_stack;
use crate::limits::Limits;

pyo3::import_exception!(reglet._results, InspectionError);

/// The index among its parent's kids of each element on the way from the root.
type Place = Vec<usize>;

/// The page, the address, the description and the page linked to.
type Annotation<'a> = (usize, Option<&'a str>, Option<&'a str>, Option<usize>);

/// What an element says of itself, by the names of the fields of Python's `Element`.
#[derive(IntoPyObject)]
struct Entries<'a> {
    tag: &'a str,
    role: &'a str,
    namespace: Option<&'a str>,
    id: Option<&'a str>,
    alt: Option<&'a str>,
    actual_text: Option<&'a str>,
    lang: Option<&'a str>,
    title: Option<&'a str>,
    expansion: Option<&'a str>,
    classes: &'a [String],
    attributes: &'a BTreeMap<String, String>,
    refs: &'a [String],
}

#[pyclass(frozen)]
pub struct Tagged(inspect::Tagged);

#[pymethods]
impl Tagged {
    #[new]
    fn new(py: Python, pdf: &[u8], limits: &Limits) -> PyResult<Self> {
        let options = inspect::Options { limits: limits.0.clone(), ..Default::default() };
        let most = options.limits.inspect_bytes;
        let read = || match pdf.len() as u64 > most {
            true => Err(InspectError::TooManyBytes(most)),
            false => inspect::read(pdf, &options),
        };
        py.detach(|| with_stack(read))?.map(Self).map_err(|error| InspectionError::new_err(reason(&error)))
    }

    /// The title, the language and the number of pages.
    fn summary(&self) -> (Option<&str>, Option<&str>, usize) {
        (self.0.title.as_deref(), self.0.lang.as_deref(), self.0.pages.len())
    }

    fn entries(&self, place: Place) -> PyResult<Entries<'_>> {
        self.at(&place).map(|element| Entries {
            tag: &element.name,
            role: &element.role,
            namespace: element.namespace.as_deref(),
            id: element.id.as_deref(),
            alt: element.alt.as_deref(),
            actual_text: element.actual_text.as_deref(),
            lang: element.lang.as_deref(),
            title: element.title.as_deref(),
            expansion: element.expansion.as_deref(),
            classes: &element.classes,
            attributes: &element.attributes,
            refs: &element.refs,
        })
    }

    /// The indexes of the kids that are elements.
    fn children(&self, place: Place) -> PyResult<Vec<usize>> {
        let kids = self.at(&place)?.kids.iter().enumerate();
        Ok(kids.filter_map(|(index, kid)| matches!(kid, Kid::Element(_)).then_some(index)).collect())
    }

    fn annotations(&self, place: Place) -> PyResult<Vec<Annotation<'_>>> {
        Ok(self.at(&place)?.kids.iter().filter_map(annotation).collect())
    }

    /// The name, the relationship and the content of each associated file.
    fn files(&self, place: Place) -> PyResult<Vec<(&str, &str, &[u8])>> {
        Ok(self
            .at(&place)?
            .files
            .iter()
            .map(|file| (&*file.name, &*file.relationship, &*file.data))
            .collect())
    }

    fn pages(&self, py: Python, place: Place) -> PyResult<Vec<usize>> {
        self.view(py, &place, |element| element.pages().into_iter().map(|page| page + 1).collect())
    }

    fn text(&self, py: Python, place: Place) -> PyResult<String> {
        self.view(py, &place, Element::text)
    }

    fn reading_text(&self, py: Python, place: Place) -> PyResult<String> {
        self.view(py, &place, Element::reading_text)
    }

    fn outline(&self, py: Python, place: Place) -> PyResult<String> {
        self.view(py, &place, Element::outline)
    }

    fn shape(&self, py: Python, place: Place) -> PyResult<String> {
        self.view(py, &place, Element::shape)
    }
}

impl Tagged {
    fn at(&self, place: &[usize]) -> PyResult<&Element> {
        place.iter().try_fold(&self.0.root, |parent, &index| match parent.kids.get(index) {
            Some(Kid::Element(element)) => Ok(element),
            _ => Err(PyIndexError::new_err("there is no such element")),
        })
    }

    fn view<T: Send>(&self, py: Python, place: &[usize], view: fn(&Element) -> T) -> PyResult<T> {
        self.at(place).map(|element| py.detach(|| view(element)))
    }
}

/// Dropping a deep tree from the top would overflow the small stack of a Python thread.
impl Drop for Tagged {
    fn drop(&mut self) {
        let mut pending = std::mem::take(&mut self.0.root.kids);
        while let Some(kid) = pending.pop() {
            if let Kid::Element(mut element) = kid {
                pending.append(&mut element.kids);
            }
        }
    }
}

fn annotation(kid: &Kid) -> Option<Annotation<'_>> {
    let Kid::Annotation { page, uri, contents, target_page, .. } = kid else { return None };
    Some((page + 1, uri.as_deref(), contents.as_deref(), target_page.map(|page| page + 1)))
}

/// The messages about limits name an option of the command line, which a Python program does not have.
fn reason(error: &InspectError) -> String {
    let past = |name, most| {
        format!("this PDF is past the limit `{name}` of {most}. If you trust it, raise that in `limits`")
    };
    match error {
        InspectError::TooManyElements(most) => past("inspect-elements", most),
        InspectError::TooManyBytes(most) => past("inspect-bytes", most),
        other => other.to_string(),
    }
}
