use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};
use reglet_readers::{ReadOptions, read};

use crate::outcome;

fn nested(open: &str, middle: &str, close: &str, depth: usize) -> String {
    open.repeat(depth) + middle + &close.repeat(depth)
}

#[test]
fn every_format_reaches_the_same_depth() {
    let json = |open, close, depth| format!(r#"{{"version":1,"body":{}}}"#, nested(open, "[]", close, depth));
    let pandoc = |depth| {
        format!(
            r#"{{"pandoc-api-version":[1,23],"blocks":{}}}"#,
            nested(r#"[{"t":"BlockQuote","c":"#, "[]", "}]", depth)
        )
    };
    let notes = |depth| (0..depth).map(|n| format!("[^{n}]\n\n[^{n}]: ")).collect::<String>() + "a";
    for (depth, expected) in [(200, &[][..]), (201, &["limit"]), (3000, &["limit"])] {
        for (name, input) in [
            ("a.md", nested("> ", "a", "", depth)),
            ("a.md", nested("- ", "a", "", depth)),
            ("a.md", nested("::: quote\n", "a\n", ":::\n", depth)),
            ("a.md", notes(depth)),
            ("a.html", nested("<table><tr><td>", "a", "", depth)),
            ("a.html", nested("<b>", "a", "", depth)),
            ("a.json", json(r#"[{"type":"table","body":[[{"body":"#, "}]]}]", depth)),
            ("a.json", pandoc(depth)),
        ] {
            let codes: Vec<_> = outcome(name, &input).1.iter().map(|fault| fault.code).collect();
            assert_eq!(codes, expected, "{depth} levels of {}", &input[..60]);
        }
    }
}

#[test]
fn input_past_the_size_limit_is_refused() {
    let mut options = ReadOptions::default();
    options.limits.input_bytes = 3;
    assert!(read(b"abc", &options).0.is_some());
    assert_eq!(read(b"abcd", &options).1[0].code, "limit");
}

const STRUCTURE: &str = "\n|\n\n|\n> |\n- |\n1. |\n# |\n: |\n::: note\n|\n:::\n|*|**|~~|`|\"|'|$$|\n$$\n|<div>|</div>|<p>|</p>|<b>|</b>|\
    <table>|</table>|<tr>|</tr>|<td>|</td>|<th>|<ul>|</ul>|<li>|</li>|<dl>|<dt>|<dd>|<h1>|</h1>|<pre>|</pre>|<details>|\
    <summary>|</summary>|<a href=u>|</a>|<code>|<br>|<center>|<span lang=de>|<x>";
const MORE: &str = "[|]|(|)|{|}|![|[^a]|\n[^a]: |{#a}|{.b c=d}|é|\\|<|>|&|&amp;|\n\\|-\\|\n|\t|    |\n```\n|---\n|http://a|@|www.|$|:|\
    <svg>|</svg>|<math>|</math>|<script>|</script>|<!--|-->|<caption>|<figure>|<thead>|\n::: table |\n::: figure\n|Table:|a|\n===\n";

fn pieces(lists: &[&'static str]) -> impl Strategy<Value = Vec<&'static str>> + use<> {
    prop::collection::vec(
        prop::sample::select(lists.iter().flat_map(|list| list.split('|')).collect::<Vec<_>>()),
        0..40,
    )
}

proptest! {
    #![proptest_config(Config { cases: 1500, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() })]

    #[test]
    fn no_word_is_lost_however_things_nest(pieces in pieces(&[STRUCTURE])) {
        let input: String = pieces.iter().enumerate().map(|(n, piece)| format!("{piece}w{n}x")).collect();
        for name in ["a.md", "a.html"] {
            let text = serde_json::to_string(&outcome(name, &input).0.unwrap()).unwrap();
            let lost = (0..pieces.len()).find(|n| !text.contains(&format!("w{n}x")));
            prop_assert_eq!(lost, None, "{}: {:?}", name, input);
        }
    }

    #[test]
    fn any_mixture_is_read(pieces in pieces(&[STRUCTURE, MORE, MORE])) {
        for name in ["a.md", "a.html"] {
            prop_assert!(outcome(name, pieces.concat().replace('\\', "|")).0.is_some());
            prop_assert!(outcome(name, pieces.concat()).0.is_some());
        }
    }
}
