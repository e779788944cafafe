//! Claims, and the reports that veraPDF writes.

use std::path::{Path, PathBuf};
use std::sync::LazyLock;

use reglet_audit::validate::{Report, ValidateError, Validator, claimed_flavours};
use reglet_model::Limits;

use crate::producers::{CHROMIUM, TYPST};
use crate::sketch::Sketch;

const UA: &str = r#"xmlns:pdfuaid="http://www.aiim.org/pdfua/ns/id/""#;
const A: &str = r#"xmlns:pdfaid="http://www.aiim.org/pdfa/ns/id/""#;

fn save(name: &str, pdf: &[u8]) -> PathBuf {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("audit");
    std::fs::create_dir_all(&folder).unwrap();
    std::fs::write(folder.join(name), pdf).unwrap();
    folder.join(name)
}

fn validator() -> Validator {
    Validator::for_tests(concat!(env!("CARGO_MANIFEST_DIR"), "/.."))
}

/// A sound file; a broken one that claims two standards; one that claims none; and one that is no PDF.
static REPORT: LazyLock<Report> = LazyLock::new(|| {
    let claims = format!(r#"<rdf:Description rdf:about="" {UA} {A} pdfuaid:part="1" pdfaid:part="4"/>"#);
    let broken = Sketch::new("/Figure<</MCID 0>>BDC 0 0 9 9 re f EMC 0 0 5 5 re f 9 9 5 5 re f")
        .object(7, "<</Type/StructElem/S/Figure/P 6 0 R/Pg 3 0 R/K 0>>")
        .metadata(&claims);
    let files = [
        save("sound é.pdf", TYPST),
        save("broken & 'bad'.pdf", &broken.bytes()),
        save("unclaimed.pdf", CHROMIUM),
        save("notes.txt", b"Not a PDF"),
    ];
    validator().validate(&files).unwrap()
});

#[test]
fn claims_are_read_from_attributes_and_elements() {
    let claims =
        |xmp: &str| claimed_flavours(&Sketch::new("").metadata(xmp).bytes(), &Limits::default()).unwrap();
    let attributes =
        format!(r#"<rdf:Description {UA} {A} pdfuaid:part="1" pdfaid:part="3" pdfaid:conformance="A"/>"#);
    assert_eq!(claims(&attributes), ["ua1", "3a"]);
    let elements = format!(
        r#"<rdf:Description {UA} {A} xmlns:d="http://pdfa.org/declarations/"><pdfuaid:part> 2 </pdfuaid:part>
        <pdfaid:part>4</pdfaid:part><pdfaid:conformance>F</pdfaid:conformance><d:declarations><rdf:Bag>
        <rdf:li><d:conformsTo>http://pdfa.org/declarations/wtpdf#reuse1.0</d:conformsTo></rdf:li>
        <rdf:li d:conformsTo="http://pdfa.org/declarations/wtpdf#accessibility1.0"/>
        </rdf:Bag></d:declarations></rdf:Description>"#
    );
    assert_eq!(claims(&elements), ["ua2", "wt1a", "wt1r", "4f"]);
    assert!(claims(&format!(r#"<rdf:Description {UA} pdfuaid:part="--help" part="1"/>"#)).is_empty());
    assert!(claims(&"<a>".repeat(100_000)).is_empty());
}

#[test]
fn a_sound_file_passes() {
    let file = &REPORT.files[0];
    assert!(file.claimed && file.passed(), "{}", REPORT.to_text());
    assert_eq!(file.flavours[0].standard(), "PDF/UA-1");
}

#[test]
fn a_broken_file_fails_each_standard_that_it_claims() {
    assert!(!REPORT.passed());
    let [archival, accessible] = REPORT.files[1].flavours.as_slice() else { panic!("{}", REPORT.to_text()) };
    assert_eq!((archival.flavour.as_str(), archival.compliant, accessible.compliant), ("4", false, false));
    let rule =
        |clause, test| accessible.failures.iter().find(|f| f.clause == clause && f.test == test).unwrap();
    let figure = rule("7.3", 1);
    assert_eq!(figure.specification, "ISO 14289-1:2014");
    assert!(figure.explanation.as_ref().unwrap().contains("alternative text"));
    assert!(figure.description.contains("Figure") && figure.contexts[0].contains("Figure"));
    assert!(rule("7.1", 3).count >= 2);
}

#[test]
fn files_without_a_claim_or_a_verdict_say_so() {
    let (unclaimed, unreadable) = (&REPORT.files[2], &REPORT.files[3]);
    assert!(!unclaimed.claimed && unclaimed.flavours[0].flavour == "ua1");
    assert!(!unreadable.passed() && unreadable.flavours[0].error.is_some());
    let text = REPORT.to_text();
    assert!(
        text.contains("unclaimed.pdf: PDF/UA-1\n  No claim") && text.ends_with("1 of 4 files passed\n"),
        "{text}"
    );
}

#[test]
fn json_and_junit_carry_the_verdicts() {
    let json: serde_json::Value = serde_json::from_str(&REPORT.to_json()).unwrap();
    assert_eq!(json["passed"], false);
    assert_eq!(json["files"][0]["flavours"][0]["compliant"], true);
    assert!(json["verapdf_version"].as_str().unwrap().starts_with("1."));

    let junit = REPORT.to_junit();
    assert!(junit.contains(r#"tests="5" failures="3" errors="1""#), "{junit}");
    assert!(junit.contains("broken &amp; &apos;bad&apos;.pdf"));
    let mut reader = quick_xml::Reader::from_str(&junit);
    while reader.read_event().unwrap() != quick_xml::events::Event::Eof {}
}

#[test]
fn a_file_past_a_limit_fails_without_reaching_verapdf() {
    let mut limits = Limits::default();
    limits.inspect_bytes = 100;
    let report =
        Validator::at("absent".into()).with_limits(limits).validate(&[save("large.pdf", TYPST)]).unwrap();
    assert!(!report.passed() && report.to_text().contains("inspect-bytes"));
}

#[test]
fn faults_of_the_environment_are_errors_and_not_verdicts() {
    let files = [save("any.pdf", TYPST)];
    let at = |program: &str| Validator::at(program.into());
    assert!(matches!(at("./absent").validate(&files), Err(ValidateError::Start { .. })));
    assert!(matches!(at(env!("CARGO")).validate(&files), Err(ValidateError::NoReport { .. })));
    assert!(matches!(at("./absent").validate(&["absent.pdf".into()]), Err(ValidateError::Unreadable { .. })));
}
