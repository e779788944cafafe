//! `reglet build --out-dir`: a PDF for each input, side by side.

use std::collections::HashSet;
use std::path::{Path, PathBuf};
use std::sync::Mutex;
use std::sync::atomic::{AtomicUsize, Ordering};

use super::Run;
use crate::cli::guard;
use crate::cli::io::is_stream;
use crate::cli::report::{Outcome, Status};

impl Run<'_> {
    /// Builds each input on its own. One that fails does not stop the others.
    pub(super) fn each(&self, folder: &Path) -> Outcome {
        std::fs::create_dir_all(folder)
            .map_err(|error| format!("cannot make `{}`: {error}", folder.display()))?;
        let (inputs, next) = (&self.args.inputs, AtomicUsize::new(0));
        let outputs: Vec<PathBuf> = output_names(inputs).iter().map(|name| folder.join(name)).collect();
        // An old PDF in the folder may be another input's picture. It is then replaced only when all have been read.
        let must_wait = outputs.iter().any(|output| output.exists())
            && guard::may_read_pdf(inputs, self.limits.input_bytes);
        let waiting = Mutex::new(Vec::new());
        let cores = std::thread::available_parallelism().map_or(1, usize::from);
        let threads = self.args.threads.filter(|&threads| threads > 0).map_or(cores, usize::from);
        let work = || {
            let indices = std::iter::repeat_with(|| next.fetch_add(1, Ordering::Relaxed))
                .take_while(|&index| index < inputs.len());
            let build = |index: usize| {
                self.reporter.progress("documents", index, inputs.len());
                let options = self.options.clone().threads((threads / inputs.len()).max(1));
                let waiting = (must_wait && outputs[index].exists()).then_some(&waiting);
                let outcome = self.one(&inputs[index..=index], &outputs[index], options, waiting);
                outcome.unwrap_or_else(|message| self.reporter.call_fault(&message))
            };
            indices.map(build).max().unwrap_or(Status::Done)
        };
        let status = std::thread::scope(|scope| {
            let spawn = |_| {
                std::thread::Builder::new()
                    .stack_size(crate::cli::stack_size(self.limits))
                    .spawn_scoped(scope, work)
                    .ok()
            };
            let helpers: Vec<_> = (1..threads.min(inputs.len())).filter_map(spawn).collect();
            let own = work();
            helpers
                .into_iter()
                .map(|helper| helper.join().unwrap_or(Status::CallAtFault))
                .fold(own, Status::max)
        });
        let commit =
            |target| self.commit(target).unwrap_or_else(|message| self.reporter.call_fault(&message));
        Ok(waiting.into_inner().unwrap_or_default().into_iter().map(commit).fold(status, Status::max))
    }
}

/// Each input's name, ending in `.pdf`. Inputs of the same name get `-2`, `-3` and so on.
fn output_names(inputs: &[PathBuf]) -> Vec<String> {
    let stem = |input: &PathBuf| {
        if is_stream(input) {
            "stdin".into()
        } else {
            input.file_stem().unwrap_or_default().to_string_lossy().into_owned()
        }
    };
    let own: HashSet<String> = inputs.iter().map(|input| stem(input).to_lowercase()).collect();
    let mut counts = std::collections::HashMap::new();
    let name = |stem: String| {
        let count = counts.entry(stem.to_lowercase()).or_insert(0);
        *count += 1;
        while *count > 1 && own.contains(&format!("{stem}-{count}").to_lowercase()) {
            *count += 1;
        }
        if *count == 1 { format!("{stem}.pdf") } else { format!("{stem}-{count}.pdf") }
    };
    inputs.iter().map(stem).map(name).collect()
}
