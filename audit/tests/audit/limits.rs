//! Files that are unsound, or that ask for too much work.

use lopdf::{Document, EncryptionState, EncryptionVersion, Permissions};
use reglet_audit::inspect::{InspectError, Options, read};

use crate::sketch::Sketch;

const MEGABYTE: u64 = 1 << 20;

fn options(bytes: u64) -> Options {
    let mut options = Options::default();
    options.limits.inspect_bytes = bytes;
    options
}

#[track_caller]
fn assert_too_large(pdf: &[u8]) {
    assert_eq!(read(pdf, &options(MEGABYTE)).unwrap_err(), InspectError::TooManyBytes(MEGABYTE));
}

fn nested(depth: u32) -> Sketch {
    let chain = (100..100 + depth).map(|number| (number, format!("<</S/Div/K {} 0 R>>", number + 1)));
    chain.fold(Sketch::new("").object(6, "<</K 100 0 R>>"), |sketch, (number, div)| {
        sketch.object(number, &div)
    })
}

fn encrypted(user_password: &str) -> Vec<u8> {
    let mut document =
        Document::load_mem(&Sketch::showing("(secret)Tj").with_trailer("/ID[(a)(a)]")).unwrap();
    let (owner_password, permissions) = ("owner", Permissions::all());
    let version = EncryptionVersion::V2 {
        document: &document,
        owner_password,
        user_password,
        key_length: 128,
        permissions,
    };
    let state = EncryptionState::try_from(version).unwrap();
    document.encrypt(&state).unwrap();
    let mut pdf = Vec::new();
    document.save_to(&mut pdf).unwrap();
    pdf
}

#[test]
fn each_kind_of_unreadable_file_has_its_error() {
    let error = |pdf: &[u8]| read(pdf, &Options::default()).unwrap_err();
    assert_eq!(error(b""), InspectError::NotPdf);
    assert!(matches!(error(b"%PDF-1.7\n1 0 obj<<"), InspectError::Damaged(_)));
    assert_eq!(Sketch::new("").object(1, "<</Type/Catalog/Pages 2 0 R>>").error(), InspectError::Untagged);
    assert_eq!(error(&encrypted("key")), InspectError::Encrypted);
}

#[test]
fn a_file_that_opens_without_a_password_is_read() {
    assert_eq!(read(&encrypted(""), &Options::default()).unwrap().root.text(), "secret");
}

#[test]
fn cycles_end() {
    assert!(matches!(Sketch::new("").object(7, "<</S/P/K 7 0 R>>").error(), InspectError::Damaged(_)));
    assert!(matches!(
        Sketch::new("/X Do").stream(8, "/Subtype/Form", "/X Do").error(),
        InspectError::Damaged(_)
    ));
    let pages =
        Sketch::new("").object(2, "<</Type/Pages/Kids[2 0 R 3 0 R]>>").catalog("/Names<</Dests 2 0 R>>");
    assert_eq!(pages.read().pages.len(), 1);
}

#[test]
fn the_deepest_tree_fits_a_test_threads_stack() {
    let root = nested(1200).read().root;
    assert_eq!(root.clone(), root);
    assert_eq!(root.outline().lines().count(), 1200);
    assert_eq!(nested(1201).error(), InspectError::TooDeep(1200));
}

#[test]
fn elements_are_counted() {
    let mut options = Options::default();
    options.limits.inspect_elements = 10;
    assert!(read(&nested(10).bytes(), &options).is_ok());
    assert_eq!(read(&nested(11).bytes(), &options).unwrap_err(), InspectError::TooManyElements(10));
}

#[test]
fn decompression_is_bounded_in_every_kind_of_stream() {
    let blank = " ".repeat(2 << 20);
    assert_too_large(&Sketch::new(&blank).bytes());
    assert_too_large(&Sketch::new("").metadata(&blank).bytes());
    assert_too_large(&Sketch::new("").stream(10, "/Type/ObjStm/N 0/First 0", &blank).bytes());

    let index = Sketch::new("").stream(10, "/Type/XRef/Size 11/W[1 2 1]/Root 1 0 R", vec![0; 2 << 20]);
    let mut pdf = index.bytes();
    let find = |pdf: &[u8], word: &[u8]| pdf.windows(word.len()).position(|window| window == word).unwrap();
    let start = find(&pdf, b"10 0 obj");
    pdf.truncate(find(&pdf, b"xref\n"));
    pdf.extend(format!("startxref\n{start}\n%%EOF\n").bytes());
    assert_too_large(&pdf);
}

#[test]
fn small_pieces_count_together() {
    let blank = " ".repeat(100_000);
    let streams =
        (10..30).fold(Sketch::new(""), |sketch, n| sketch.stream(n, "/Type/ObjStm/N 0/First 0", &blank));
    assert_too_large(&streams.bytes());

    let calls = |name: &str| format!("/{name} Do ").repeat(1000);
    let forms =
        Sketch::new(&calls("X")).stream(8, "/Subtype/Form", calls("Y")).stream(9, "/Subtype/Form", "");
    assert_too_large(&forms.bytes());

    let doubling = |n: u32| format!("<</S/Div/K[{0} 0 R {0} 0 R]>>", n + 1);
    assert_too_large(&(7..70).fold(Sketch::new(""), |sketch, n| sketch.object(n, &doubling(n))).bytes());
    assert_too_large(&Sketch::new(&"0 ".repeat(100_000)).bytes());
}

#[test]
fn cut_or_altered_files_give_a_result_or_an_error() {
    let sound =
        Sketch::showing("[(a)-5<62>]TJ").object(7, "<</S/P/Pg 3 0 R/K[0<</S/Em/A<</B[1]>>>>]>>").bytes();
    let mut readable = 0;
    for at in 0..sound.len() {
        let mut altered = sound.clone();
        altered[at] = b"(<[9/\0"[at % 6];
        for pdf in [&sound[..at], &altered] {
            readable +=
                usize::from(read(pdf, &options(MEGABYTE)).is_ok_and(|tagged| tagged.root.text() == "ab"));
        }
    }
    assert!(readable > 0 && readable < 2 * sound.len());
}
