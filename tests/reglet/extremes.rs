//! Extreme values of every key, which random bytes seldom spell, and faults that random documents have shown.

use reglet::{Error, Input, Options, Standard, Style};
use serde_json::Value;

use crate::support::{ENGINE, build, markdown, prose, root};

const LENGTHS: [&str; 8] = ["0pt", "1sp", "-99999pt", "99999pt", "-40pt", "300pt", "1e30em", "-900%"];
const NUMBERS: [i64; 10] =
    [0, 1, -1, 255, 65535, 10_000, -10_000, i32::MAX as i64, i32::MIN as i64, i64::MAX];
const FACTORS: [f64; 4] = [0.0, -3.5, 1e-30, 1e30];

struct Dice(u64);

impl Dice {
    fn roll(&mut self, sides: usize) -> usize {
        self.0 = self.0.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        (self.0 >> 33) as usize % sides
    }

    fn pick<T: Copy>(&mut self, values: &[T]) -> T {
        values[self.roll(values.len())]
    }

    /// An extreme value of the same kind.
    fn extreme(&mut self, value: &Value) -> Value {
        match value {
            Value::Bool(flag) => (!flag).into(),
            Value::Number(number) if number.is_f64() => self.pick(&FACTORS).into(),
            Value::Number(_) => self.pick(&NUMBERS).into(),
            Value::String(text) if text.contains(" plus ") => {
                let [natural, stretch, shrink] = [(); 3].map(|()| self.pick(&LENGTHS));
                format!("{natural} plus {stretch} minus {shrink}").into()
            }
            Value::String(text) if text.parse::<reglet::Length>().is_ok() => self.pick(&LENGTHS).into(),
            Value::Array(items) => items.iter().map(|item| self.extreme(item)).collect(),
            other => other.clone(),
        }
    }
}

fn leaves(value: &Value, pointer: &str) -> Vec<String> {
    match value {
        Value::Object(keys) => {
            keys.iter().flat_map(|(key, it)| leaves(it, &format!("{pointer}/{key}"))).collect()
        }
        Value::Array(items) => items
            .iter()
            .enumerate()
            .flat_map(|(index, it)| leaves(it, &format!("{pointer}/{index}")))
            .collect(),
        _ => vec![pointer.into()],
    }
}

/// Changes so many values, but none that the reader would refuse.
fn extreme_document(json: &str, dice: &mut Dice, changes: usize) -> String {
    let mut document: Value = serde_json::from_str(json).unwrap();
    let pointers = leaves(&document, "");
    for _ in 0..changes {
        let mut changed = document.clone();
        let value = changed.pointer_mut(&pointers[dice.roll(pointers.len())]).unwrap();
        *value = dice.extreme(value);
        if reglet::read(changed.to_string(), &Input::new()).is_ok() {
            document = changed;
        }
    }
    document.to_string()
}

/// The values that it changes are spelled alike in TOML and in JSON.
fn extreme_style(toml: &str, dice: &mut Dice, changes: usize) -> String {
    let mut lines: Vec<String> = toml.lines().map(String::from).collect();
    for _ in 0..changes {
        let (mut changed, index) = (lines.clone(), dice.roll(lines.len()));
        let Some((key, Ok(value))) = lines[index].split_once(" = ").map(|(key, it)| (key, it.parse())) else {
            continue;
        };
        changed[index] = format!("{key} = {}", dice.extreme(&value));
        if Style::from_toml(changed.join("\n"), "style.toml").is_ok() {
            lines = changed;
        }
    }
    lines.join("\n")
}

/// A PDF or a diagnostic is right. A panic is not.
fn survives(source: &str, toml: &str, standard: Standard) -> bool {
    let options = Options::new().standards([standard]).style(Style::from_toml(toml, "style.toml").unwrap());
    let build = || ENGINE.build(&reglet::read(source, &Input::new())?.document, &options);
    matches!(
        std::panic::catch_unwind(std::panic::AssertUnwindSafe(build)),
        Ok(Ok(_) | Err(Error::Document(_)))
    )
}

/// `REGLET_SEEDS=2000` searches further.
#[test]
fn no_extreme_value_causes_a_panic() {
    let read = |name: &str| std::fs::read_to_string(root().join(name)).unwrap();
    let (json, toml, report) =
        (read("fixtures/frozen/0.1.json"), read("fixtures/frozen/0.1.toml"), read("examples/report.md"));
    let fails = |&seed: &u64| {
        let dice = &mut Dice(seed.wrapping_mul(0x9e37_79b9_7f4a_7c15));
        let (source, style) = match seed % 4 {
            0 => (json.clone(), extreme_style(&toml, dice, 20)),
            1 => (report.clone(), extreme_style(&toml, dice, 20)),
            _ => (extreme_document(&json, dice, 50), String::new()),
        };
        !survives(&source, &style, dice.pick(&[Standard::Ua1, Standard::Ua2]))
    };
    let seeds = std::env::var("REGLET_SEEDS").map_or(24, |seeds| seeds.parse().unwrap());
    assert_eq!((0..seeds).filter(fails).collect::<Vec<_>>(), [0u64; 0]);
}

#[test]
fn a_shaded_head_that_is_taller_than_the_page_flows_over_pages() {
    let table = markdown(&format!("| {} |\n|-|\n| last |", prose(1, 600)));
    let style = Style::built_in("report").unwrap().paper("120mm x 120mm").unwrap();
    let built = build(&table, &Options::new().style(style));
    assert_eq!(built.diagnostics, []);
    assert!(built.pages.len() > 2 && (0..built.pages.len() - 1).all(|page| built.lines(page).len() > 5));
}
