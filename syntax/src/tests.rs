use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::Class::{self, *};
use crate::Highlighter;
use crate::languages::LANGUAGES;

#[track_caller]
fn check(language: &str, code: &str, expected: &[(&str, Class)]) {
    let spans = Highlighter.classify(language, code);
    let found: Vec<_> = spans.into_iter().map(|(range, class)| (&code[range], class)).collect();
    assert_eq!(found, expected);
}

fn first_names() -> impl Iterator<Item = &'static str> {
    LANGUAGES.iter().filter_map(|(names, _)| names.split(' ').next())
}

#[test]
fn info_strings_name_a_language_by_their_first_word() {
    for info in ["rust", "Rust", "rust,ignore", "rs title=\"a\"", "{.rust}", "language-rust"] {
        check(info, "let", &[("let", Keyword)]);
    }
    for info in ["", "text", "plain", "no-such-language"] {
        check(info, "let x = \"a\"; // b", &[]);
    }
}

#[test]
fn no_name_belongs_to_two_languages() {
    let mut names: Vec<_> = LANGUAGES.iter().flat_map(|(names, _)| names.split(' ')).collect();
    names.sort_unstable();
    assert_eq!(names.windows(2).find(|pair| pair[0] == pair[1]), None);
}

#[test]
fn rust() {
    check(
        "rust",
        "#[a(b = \"]\")] fn f<'a>(x: u8)",
        &[("#[a(b = \"]\")]", Attribute), ("fn", Keyword), ("f", Function), ("'a", Attribute), ("u8", Type)],
    );
    check(
        "rust",
        r##"m!(r#"a"b"#, '"', b'\'')"##,
        &[("m!", Function), (r##"r#"a"b"#"##, String), ("'\"'", String), (r"b'\''", String)],
    );
    check(
        "rust",
        "/* a /* b */\n\nc */ 0..1.5e-3",
        &[("/* a /* b */", Comment), ("c */", Comment), ("0", Number), ("1.5e-3", Number)],
    );
}

#[test]
fn other_programming_languages() {
    check(
        "py",
        "@a\ndef f(): '''x\n#y''' # z",
        &[
            ("@a", Attribute),
            ("def", Keyword),
            ("f", Function),
            ("'''x", String),
            ("#y'''", String),
            ("# z", Comment),
        ],
    );
    check(
        "ts",
        "let a: string = /[/']/g; b / c / p.catch()",
        &[("let", Keyword), ("string", Type), ("/[/']/g", String), ("catch", Function)],
    );
    check(
        "c++",
        "#include <map>\nR\"x(\")x\"",
        &[("#include", Attribute), ("<map>", String), ("R\"x(\")x\"", String)],
    );
    check("sql", "Select 'a\\' -- b", &[("Select", Keyword), ("'a\\'", String), ("-- b", Comment)]);
}

#[test]
fn shells() {
    check(
        "sh",
        "A=1 ls a#b \\\n x | wc $N # c",
        &[("A", Attribute), ("ls", Function), ("wc", Function), ("$N", Attribute), ("# c", Comment)],
    );
    check(
        "sh",
        "cat <<E\nit's\nE\nls",
        &[("cat", Function), ("E", String), ("it's", String), ("E", String), ("ls", Function)],
    );
    for language in ["console", "bash"] {
        check(
            language,
            "$ ls\nit's 1\n$ pwd",
            &[("$", Comment), ("ls", Function), ("$", Comment), ("pwd", Function)],
        );
    }
    check(
        "Dockerfile",
        "FROM a\n# b\nRUN c \\\n d",
        &[("FROM", Keyword), ("# b", Comment), ("RUN", Keyword), ("c", Function)],
    );
    check(
        "make",
        "A := b\nall: c\n\tcc $@",
        &[("A", Attribute), ("all", Function), ("cc", Function), ("$@", Attribute)],
    );
}

#[test]
fn data_formats() {
    check("json", r#"{"a": ["b", null]}"#, &[("\"a\"", Attribute), ("\"b\"", String), ("null", Keyword)]);
    check(
        "toml",
        "[a.b] # c\nd-e = [\n['#', 1]]",
        &[("[a.b]", Type), ("# c", Comment), ("d-e", Attribute), ("'#'", String), ("1", Number)],
    );
    check(
        "yaml",
        "- a: |\n    b: c\n  d: it's http://e # f",
        &[("a", Attribute), ("b: c", String), ("d", Attribute), ("it's http://e", String), ("# f", Comment)],
    );
    check("ini", "[a]\nb = 2\n; c", &[("[a]", Type), ("b", Attribute), ("2", Number), ("; c", Comment)]);
}

#[test]
fn markup_and_text() {
    check(
        "html",
        "<a b='>'>it's &lt;<script>if</script>",
        &[
            ("a", Keyword),
            ("b", Attribute),
            ("'>'", String),
            ("&lt;", Number),
            ("script", Keyword),
            ("if", Keyword),
            ("script", Keyword),
        ],
    );
    check(
        "css",
        "#a { top: -5%; color: #fff }",
        &[("#a", Type), ("top", Attribute), ("-5%", Number), ("color", Attribute), ("#fff", Number)],
    );
    check(
        "diff",
        "--- a\n@@ 1\n-b\n+c\n d",
        &[("--- a", Comment), ("@@ 1", Attribute), ("-b", Deleted), ("+c", Inserted)],
    );
    check("md", "# A\n`b` [c](d)", &[("# A", Keyword), ("`b`", String), ("(d)", Attribute)]);
    check(
        "tex",
        r"\begin{a}\% % b",
        &[(r"\begin", Keyword), ("a", Type), (r"\%", Keyword), ("% b", Comment)],
    );
}

#[test]
fn a_very_long_line_is_left_plain() {
    check("js", &format!("if\n{}\nelse", "1,".repeat(500_000)), &[("if", Keyword), ("else", Keyword)]);
}

const PIECES: &[&str] = &[
    "\"", "'", "`", "\\", "\n", "\r", " ", "\t", "é", "語", "/", "*", "#", "[", "]", "{", "}", "(", ")", "<",
    ">", "-", "$", "@", ":", "=", "!", "&", "|", ".", ";", "%", ",", "r", "R", "b", "1", "e", "fn ", "<!--",
    "<script>", "<style>", "<<", "$ ", "- ",
];

proptest! {
    #![proptest_config(ProptestConfig { cases: 2000, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn ranges_are_sorted_whole_and_within_lines(pieces in prop::collection::vec(prop::sample::select(PIECES), 0..30)) {
        let code = pieces.concat();
        for language in first_names() {
            let mut end = 0;
            for (range, _) in Highlighter.classify(language, &code) {
                prop_assert!(end <= range.start && range.start < range.end, "{language}");
                end = range.end;
                prop_assert!(code.get(range).is_some_and(|text| !text.contains('\n')), "{language}");
            }
        }
    }
}
