//! The `reglet` command, as a function for the program and for the Python package. It is no stable interface.

mod args;
mod build;
mod guard;
mod io;
mod pandoc;
mod report;
mod watch;

use std::ffi::OsString;
use std::io::Write;
use std::path::{Path, PathBuf};

use clap::{CommandFactory, Parser};
use reglet_audit::{inspect, validate};

use crate::Limits;
use args::{Cli, Command, DiagnosticFormat, ReportFormat, Schema};
use report::{Outcome, Reporter, Status};

/// Deeply nested documents are walked recursively, and the main thread's stack is small on some systems.
fn stack_size(limits: &Limits) -> usize {
    limits.nesting_depth.saturating_mul(64 << 10).clamp(16 << 20, 256 << 20) as usize
}

/// Runs the command, whose name is the first argument, and returns its exit code.
///
/// The process should end afterwards, since a build does not free its caches.
pub fn main(arguments: impl IntoIterator<Item = OsString>) -> u8 {
    let status =
        Cli::try_parse_from(arguments).map_or_else(|usage| explain(&usage), |cli| run_with_stack(&cli));
    // Only a Rust program does this as it ends.
    let _ = std::io::stdout().flush();
    status as u8
}

/// Prints a fault in the arguments, or the help or version that they ask for.
fn explain(usage: &clap::Error) -> Status {
    let _ = usage.print();
    if usage.use_stderr() { Status::CallAtFault } else { Status::Done }
}

fn run_with_stack(cli: &Cli) -> Status {
    let spawned = std::thread::scope(|scope| {
        std::thread::Builder::new()
            .stack_size(stack_size(&cli.limits()))
            .spawn_scoped(scope, || run(cli))
            .map(|thread| thread.join())
    });
    spawned.map_or_else(|_| run(cli), |ended| ended.unwrap_or(Status::CallAtFault))
}

fn run(cli: &Cli) -> Status {
    let format =
        if let Command::Build(args) = &cli.command { args.diagnostics } else { DiagnosticFormat::Human };
    let reporter = Reporter::new(format);
    let result = match &cli.command {
        Command::Build(args) => build::run(args, &cli.limits(), &reporter),
        Command::Inspect { file, text } => inspect(file, *text, cli.limits()),
        Command::Validate { files, format } => validate(files, *format, cli.limits()),
        Command::Schema { of: Schema::Document } => show(&crate::schema::document()),
        Command::Schema { of: Schema::Style } => show(&crate::schema::style()),
        Command::Licenses => show(crate::licenses()),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(*shell, &mut Cli::command(), "reglet", &mut script);
            show(&String::from_utf8_lossy(&script))
        }
    };
    result.unwrap_or_else(|message| reporter.call_fault(&message))
}

fn show(text: &str) -> Outcome {
    io::write(Path::new("-"), format!("{}\n", text.trim_end_matches('\n')).as_bytes()).map(|()| Status::Done)
}

fn inspect(file: &Path, as_text: bool, limits: Limits) -> Outcome {
    let bytes = io::read(file, limits.inspect_bytes)?;
    let read = match bytes.len() as u64 > limits.inspect_bytes {
        true => Err(inspect::InspectError::TooManyBytes(limits.inspect_bytes)),
        false => inspect::read(&bytes, &inspect::Options { limits, ..Default::default() }),
    };
    match read {
        Ok(tagged) => show(&if as_text { tagged.root.reading_text() } else { tagged.root.outline() }),
        Err(fault) => {
            report::print(&format!("error: {}: {fault}\n", file.display()));
            Ok(Status::DocumentAtFault)
        }
    }
}

fn validate(files: &[PathBuf], format: ReportFormat, limits: Limits) -> Outcome {
    let report = validate::Validator::find()
        .and_then(|validator| validator.with_limits(limits).validate(files))
        .map_err(|error| error.to_string())?;
    let text = match format {
        ReportFormat::Text => report.to_text(),
        ReportFormat::Json => report.to_json(),
        ReportFormat::Junit => report.to_junit(),
    };
    show(&text).map(|done| if report.passed() { done } else { Status::DocumentAtFault })
}
