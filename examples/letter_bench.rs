//! Times a one-page letter from a warm engine, with new text each time: Markdown in, PDF bytes out.
//!
//! `letter_bench N` builds N letters and prints the median milliseconds. `make bench` runs it.

use std::time::Instant;

use reglet::{Engine, Input, Options};

const SYLLABLES: [&str; 24] = [
    "the", "an", "or", "in", "pro", "con", "ment", "ly", "ter", "ous", "wa", "gi", "ful", "sk", "be", "vi",
    "qu", "ex", "dy", "jo", "ch", "al", "e", "zo",
];

/// A paragraph of 80 made-up words. Most of the longer ones are new to the engine.
fn paragraph(state: &mut u64) -> String {
    let mut next = |bound: usize| {
        *state = state.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        (*state >> 33) as usize % bound
    };
    let word =
        |_| (0..[1, 1, 2, 2, 2, 3, 4][next(7)]).map(|_| SYLLABLES[next(SYLLABLES.len())]).collect::<String>();
    (0..80).map(word).collect::<Vec<_>>().join(" ") + "."
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let count: usize = std::env::args().nth(1).map_or(Ok(200), |count| count.parse())?;
    let (engine, options, input) = (Engine::new(), Options::new(), Input::new().name("letter.md"));
    let (mut state, mut times) = (1, Vec::new());
    for number in 0..count.max(1) {
        let body = [(); 3].map(|()| paragraph(&mut state)).join("\n\n");
        let letter = format!(
            "---\nlang: en\n---\n\n# Notice {number}\n\nDear reader,\n\n{body}\n\nYours faithfully\n"
        );
        let start = Instant::now();
        std::hint::black_box(engine.build(&reglet::read(&letter, &input)?.document, &options)?);
        times.push(start.elapsed());
    }
    times.sort();
    println!("{:.3} ms for each letter", times[times.len() / 2].as_secs_f64() * 1000.0);
    Ok(())
}
