//! The verdicts, and reading them from veraPDF's XML report.

use std::collections::HashMap;
use std::path::{Path, PathBuf};

use serde::{Serialize, Serializer};

use super::advice::advice;
use crate::xml::{self, Subtree};

const CONTEXTS_KEPT: usize = 3;

/// The verdicts on a set of files.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Report {
    /// The version of veraPDF's core library. Empty if it was not run.
    pub verapdf_version: String,
    /// The files, in the order given.
    pub files: Vec<FileReport>,
}

/// The verdicts on one file.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct FileReport {
    /// The path as given.
    #[serde(serialize_with = "lossy")]
    pub path: PathBuf,
    /// Whether the file claims a standard. If not, it was checked as PDF/UA-1.
    pub claimed: bool,
    /// One verdict for each standard, ordered by flavour.
    pub flavours: Vec<FlavourReport>,
}

/// The verdict on one file by one standard.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct FlavourReport {
    /// veraPDF's name for the standard, such as `ua1`.
    pub flavour: String,
    /// Whether the file was checked to the end and broke no rule.
    pub compliant: bool,
    /// Why the file could not be checked to the end.
    pub error: Option<String>,
    /// The rules broken.
    pub failures: Vec<Failure>,
}

/// A rule that a file breaks.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Failure {
    /// The standard that has the rule, such as `ISO 14289-1:2014`.
    pub specification: String,
    /// The clause of that standard.
    pub clause: String,
    /// veraPDF's number for the rule within the clause.
    pub test: u32,
    /// The rule in veraPDF's words.
    pub description: String,
    /// veraPDF's message about the first place that breaks it.
    pub message: Option<String>,
    /// The fault in plain words, for the common rules.
    pub explanation: Option<String>,
    /// What to do about it, for the common rules.
    pub fix: Option<String>,
    /// How many places break it.
    pub count: u64,
    /// The first of those places, as veraPDF's paths through the file.
    pub contexts: Vec<String>,
}

impl Report {
    /// Whether every file meets every standard that it was checked against.
    pub fn passed(&self) -> bool {
        self.files.iter().all(FileReport::passed)
    }
}

impl FileReport {
    /// Whether the file meets every standard that it was checked against.
    pub fn passed(&self) -> bool {
        self.flavours.iter().all(|verdict| verdict.compliant)
    }
}

impl FlavourReport {
    pub(super) fn unchecked(flavour: &str, error: String) -> Self {
        Self { flavour: flavour.to_owned(), compliant: false, error: Some(error), failures: Vec::new() }
    }

    /// The standard's usual name, such as `PDF/UA-1`.
    pub fn standard(&self) -> String {
        match self.flavour.as_str() {
            "wt1a" => "WTPDF 1.0 Accessibility".to_owned(),
            "wt1r" => "WTPDF 1.0 Reuse".to_owned(),
            other => other
                .strip_prefix("ua")
                .map_or_else(|| format!("PDF/A-{other}"), |part| format!("PDF/UA-{part}")),
        }
    }
}

fn lossy<S: Serializer>(path: &Path, serializer: S) -> Result<S::Ok, S::Error> {
    serializer.serialize_str(&path.to_string_lossy())
}

/// Reads veraPDF's version and its verdict on each of `paths`.
pub(super) fn parse(
    output: &str,
    flavour: &str,
    paths: &[&Path],
) -> Result<(String, Vec<FlavourReport>), String> {
    // The JVM may print warnings ahead of the report.
    let start = output.find("<report").ok_or("there is no XML report in its output")?;
    let nodes = xml::parse(&output[start..]).map_err(|error| error.to_string())?;
    let report = Subtree::new(&nodes);
    let core = report.all("releaseDetails").find(|details| details.value("id") == "core");
    let jobs: Vec<Subtree> = report.all("job").collect();
    if jobs.len() != paths.len() {
        return Err(format!("it reported on {} of {} files", jobs.len(), paths.len()));
    }
    // A name comes back changed from a container or if the JVM cannot decode it, and then only its position identifies it.
    let by_name: HashMap<&Path, Subtree> =
        jobs.iter().map(|job| (Path::new(job.value("name")), *job)).collect();
    let named = |path: &Path| by_name.get(std::path::absolute(path).ok()?.as_path());
    let verdicts = paths.iter().zip(&jobs).map(|(path, job)| verdict(*named(path).unwrap_or(job), flavour));
    Ok((core.map_or("", |core| core.value("version")).to_owned(), verdicts.collect()))
}

fn verdict(job: Subtree, flavour: &str) -> FlavourReport {
    let Some(validation) = job.all("validationReport").next() else {
        let cause = job.value("exceptionMessage");
        return FlavourReport::unchecked(
            flavour,
            format!("veraPDF could not read the file. {cause}").trim().into(),
        );
    };
    let status = validation.value("jobEndStatus");
    let error = (!matches!(status, "" | "normal")).then(|| format!("veraPDF stopped early: {status}"));
    let mut failures: Vec<Failure> =
        validation.all("rule").filter(|rule| rule.value("status") == "failed").map(failure).collect();
    // veraPDF lists rules in hash order.
    failures.sort_by_cached_key(|failure| {
        let numbers: Vec<u32> = failure.clause.split('.').map_while(|part| part.parse().ok()).collect();
        (failure.specification.clone(), numbers, failure.clause.clone(), failure.test)
    });
    let compliant = validation.value("isCompliant") == "true" && error.is_none();
    FlavourReport { flavour: flavour.to_owned(), compliant, error, failures }
}

fn failure(rule: Subtree) -> Failure {
    let (specification, clause) = (rule.value("specification"), rule.value("clause"));
    let test = rule.value("testNumber").parse().unwrap_or(0);
    let advice = advice(specification, clause, test);
    Failure {
        specification: specification.to_owned(),
        clause: clause.to_owned(),
        test,
        description: rule.value("description").to_owned(),
        message: rule.all("errorMessage").next().map(|message| message.text().to_owned()),
        explanation: advice.map(|advice| advice.explanation.to_owned()),
        fix: advice.map(|advice| advice.fix.to_owned()),
        count: rule.value("failedChecks").parse().unwrap_or(1),
        contexts: rule.all("context").take(CONTEXTS_KEPT).map(|context| context.text().to_owned()).collect(),
    }
}
