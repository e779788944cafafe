//! A report written for people, for programs, and for CI servers.

use std::fmt::Write;

use quick_xml::escape::escape;

use super::{Failure, FileReport, FlavourReport, Report};
use crate::printable;

const UNCLAIMED: &str = "No claim to a standard was found in the file, so it was checked as PDF/UA-1.";

impl Report {
    /// A line for each file and standard, each failure explained, and a total.
    pub fn to_text(&self) -> String {
        let mut out = String::new();
        for (file, verdict) in self.verdicts() {
            let word = if verdict.compliant { "PASS" } else { "FAIL" };
            let _ =
                writeln!(out, "{word} {}: {}", printable(&file.path.to_string_lossy()), verdict.standard());
            for line in details(file, verdict) {
                let _ = writeln!(out, "  {line}");
            }
        }
        let (passed, total) = (self.files.iter().filter(|file| file.passed()).count(), self.files.len());
        let _ = writeln!(out, "{passed} of {total} {} passed", if total == 1 { "file" } else { "files" });
        out
    }

    /// The whole report as a JSON object.
    pub fn to_json(&self) -> String {
        let report = serde_json::json!({
            "version": 1,
            "passed": self.passed(),
            "verapdf_version": self.verapdf_version,
            "files": self.files,
        });
        format!("{report:#}\n")
    }

    /// JUnit XML: a test case for each file and standard.
    pub fn to_junit(&self) -> String {
        let count = |wanted: fn(&FlavourReport) -> bool| self.verdicts().filter(|(_, v)| wanted(v)).count();
        let totals = format!(
            r#"name="reglet validate" tests="{}" failures="{}" errors="{}""#,
            count(|_| true),
            count(|verdict| !verdict.compliant && verdict.error.is_none()),
            count(|verdict| verdict.error.is_some()),
        );
        let mut out = format!(
            "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites {totals}>\n  <testsuite {totals}>\n"
        );
        for (file, verdict) in self.verdicts() {
            out += &test_case(file, verdict);
        }
        out + "  </testsuite>\n</testsuites>\n"
    }

    fn verdicts(&self) -> impl Iterator<Item = (&FileReport, &FlavourReport)> {
        self.files.iter().flat_map(|file| file.flavours.iter().map(move |verdict| (file, verdict)))
    }
}

fn test_case(file: &FileReport, verdict: &FlavourReport) -> String {
    let path = xml_text(&file.path.to_string_lossy());
    let start =
        format!(r#"    <testcase classname="{path}" name="{}" file="{path}""#, xml_text(&verdict.standard()));
    if verdict.compliant {
        return start + "/>\n";
    }
    let (kind, message) = match (&verdict.error, verdict.failures.len()) {
        (Some(error), _) => ("error", xml_text(error)),
        (None, 1) => ("failure", "1 rule is broken".to_owned()),
        (None, count) => ("failure", format!("{count} rules are broken")),
    };
    let body: Vec<String> = details(file, verdict).iter().map(|line| xml_text(line)).collect();
    format!("{start}>\n      <{kind} message=\"{message}\">{}</{kind}>\n    </testcase>\n", body.join("\n"))
}

fn xml_text(text: &str) -> String {
    escape(printable(text).replace(['\u{fffe}', '\u{ffff}'], "\u{fffd}")).into_owned()
}

fn details(file: &FileReport, verdict: &FlavourReport) -> Vec<String> {
    let mut lines = Vec::from_iter(verdict.error.clone());
    if !file.claimed && verdict.error.is_none() {
        lines.push(UNCLAIMED.to_owned());
    }
    lines.extend(verdict.failures.iter().flat_map(explain));
    lines.iter().map(|line| printable(line)).collect()
}

fn explain(failure: &Failure) -> Vec<String> {
    let Failure { specification, clause, test, count, .. } = failure;
    let summary = failure.explanation.as_ref().or(failure.message.as_ref()).unwrap_or(&failure.description);
    let places = if *count == 1 { String::new() } else { format!(" ({count} places)") };
    let mut lines = vec![format!("- {summary}{places}")];
    lines.extend(failure.fix.iter().map(|fix| format!("  fix: {fix}")));
    lines.push(format!("  rule: {specification}, {clause}, test {test}: {}", failure.description));
    lines.extend(
        failure.message.iter().filter(|message| *message != summary).map(|m| format!("  found: {m}")),
    );
    lines.extend(failure.contexts.iter().map(|context| format!("  at: {context}")));
    lines
}
