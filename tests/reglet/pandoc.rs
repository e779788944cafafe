//! Word, OpenDocument, reStructuredText and LaTeX, through the real pandoc. `tools/setup` installs both versions.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use reglet_audit::inspect::{self, Element};

use crate::support::{assert_valid, root};

const REPORT: &str = "# Tides\n\nWater *rises* twice[^1] a day.\n\n[^1]: Roughly.\n\n## Gear\n\n- rope\n- chain\n\n\
    Then:\n\n1. moor\n2. wait\n\n| Port | Range |\n|---|--:|\n| North | 4.2 |\n\nSee ![The harbour wall](wall.png){width=2cm} here.\n";

const ARTICLE: &str = r"\documentclass{article}\newcommand{\sq}[1]{#1^2}\title{Squares}\begin{document}
    \section{One} By \eqref{e}, \begin{equation}\label{e} \sq{x} \end{equation} holds.\end{document}";

/// The system's pandoc, and that of the `pypandoc-binary` wheel.
fn pandocs() -> [PathBuf; 2] {
    let pythons = fs::read_dir(root().join("target/venv/lib")).expect("run tools/setup");
    let mut inside = pythons.map(|python| python.unwrap().path().join("site-packages/pypandoc/files/pandoc"));
    ["pandoc".into(), inside.find(|path| path.exists()).expect("run tools/setup")]
}

/// Runs `pandoc FILE -t json --extract-media=m | reglet build - -o report.pdf`.
fn pipe(pandoc: &Path, folder: &Path, file: &str) -> (Vec<u8>, Element) {
    let mut reader = Command::new(pandoc);
    reader.current_dir(folder).args([file, "-t", "json", "--extract-media=m"]).stdout(Stdio::piped());
    let mut reader = reader.spawn().expect("run tools/setup");
    let mut reglet = Command::new(env!("CARGO_BIN_EXE_reglet"));
    reglet.current_dir(folder).args(["build", "-", "-o", "report.pdf"]).stdin(reader.stdout.take().unwrap());
    let run = reglet.output().unwrap();
    assert!(
        reader.wait().unwrap().success() && run.status.success(),
        "{}",
        String::from_utf8_lossy(&run.stderr)
    );
    let pdf = fs::read(folder.join("report.pdf")).unwrap();
    let tree = inspect::read(&pdf, &Default::default()).unwrap().root;
    (pdf, tree)
}

#[track_caller]
fn assert_report(tree: &Element, format: &str) {
    let texts = |role| tree.find_all(role).iter().map(|it| it.text().trim().to_owned()).collect::<Vec<_>>();
    let outline = format!("{format}: {}", tree.outline());
    assert!(texts("H1") == ["Tides"] && texts("H2") == ["Gear"] && texts("Em") == ["rises"], "{outline}");
    assert!(texts("L").len() == 2 && texts("LBody") == ["rope", "chain", "moor", "wait"], "{outline}");
    assert!(texts("TD") == ["North", "4.2"] && texts("Note")[0].ends_with("Roughly."), "{outline}");
    // Pandoc itself drops an OpenDocument picture's description and, in version 2, the table's head.
    if format != "odt" {
        assert_eq!(texts("TH"), ["Port", "Range"], "{outline}");
    }
    if matches!(format, "docx" | "rst") {
        assert_eq!(tree.find_all("Figure")[0].alt.as_deref(), Some("The harbour wall"), "{outline}");
    }
}

#[test]
fn what_pandoc_reads_becomes_a_valid_pdf() {
    let mut files = Vec::new();
    for (version, pandoc) in pandocs().iter().enumerate() {
        let scratch = tempfile::tempdir().unwrap();
        let folder = scratch.path();
        fs::write(folder.join("report.md"), REPORT).unwrap();
        fs::copy(root().join("examples/harbour.png"), folder.join("wall.png")).unwrap();
        for format in ["docx", "odt", "rst", "tex"] {
            let file = format!("report.{format}");
            let written = Command::new(pandoc).current_dir(folder).args(["report.md", "-o", &file]).status();
            assert!(written.expect("run tools/setup").success());
            let (pdf, tree) = pipe(pandoc, folder, &file);
            assert_report(&tree, format);
            files.push((format!("{version}-{format}"), pdf));
        }
        fs::write(folder.join("article.tex"), ARTICLE).unwrap();
        let (pdf, tree) = pipe(pandoc, folder, "article.tex");
        assert!(tree.text().starts_with("SquaresOneBy (1),"), "{}", tree.text());
        assert_eq!(
            tree.find_all("Formula")[0].alt.as_deref().map(|alt| alt.contains("x squared")),
            Some(true)
        );
        files.push((format!("{version}-article"), pdf));
    }
    assert_valid(files);
}

#[test]
fn a_label_typed_into_a_caption_is_not_printed_twice() {
    let folder = tempfile::tempdir().unwrap();
    let table = |caption| format!("| a |\n|-|\n| 1 |\n\n: {caption}\n\n");
    let source = ["Table 1: Tides", "Table 2 Winds", "Table 3.1 Waves", "Table 9: Rain"].map(table).concat();
    fs::write(folder.path().join("a.md"), source).unwrap();
    let (_, tree) = pipe(Path::new("pandoc"), folder.path(), "a.md");
    let captions: Vec<_> = tree.find_all("Caption").iter().map(|caption| caption.text()).collect();
    assert_eq!(captions, ["Table 1. Tides", "Table 2. Winds", "Table 3.1. Waves", "Table 9. Rain"]);
}
