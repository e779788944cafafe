//! The `reglet` command.

mod args;
mod build;
mod guard;
mod io;
mod pandoc;
#[path = "../../repeats.rs"]
mod repeats;
mod report;
mod watch;

use std::path::{Path, PathBuf};
use std::process::ExitCode;

use clap::{CommandFactory, Parser};
use reglet::{Diagnostic, Limits};
use reglet_audit::{inspect, validate};

use args::{Cli, Command, DiagnosticFormat, ReportFormat, Schema};
use report::{Outcome, Reporter, Status};

/// Deeply nested documents are walked recursively, and the main thread's stack is small on some systems.
fn stack_size(limits: &Limits) -> usize {
    limits.nesting_depth.saturating_mul(64 << 10).clamp(16 << 20, 256 << 20) as usize
}

fn main() -> ExitCode {
    let cli = Cli::parse();
    let spawned = std::thread::scope(|scope| {
        std::thread::Builder::new()
            .stack_size(stack_size(&cli.limits()))
            .spawn_scoped(scope, || run(&cli))
            .map(|thread| thread.join())
    });
    ExitCode::from(spawned.map_or_else(|_| run(&cli), |ended| ended.unwrap_or(Status::CallAtFault)) as u8)
}

fn run(cli: &Cli) -> Status {
    let format =
        if let Command::Build(args) = &cli.command { args.diagnostics } else { DiagnosticFormat::Human };
    let reporter = Reporter::new(format);
    let result = match &cli.command {
        Command::Build(args) => build::run(args, &cli.limits(), &reporter),
        Command::Inspect { file, text } => inspect(file, *text, cli.limits()),
        Command::Validate { files, format } => validate(files, *format, cli.limits()),
        Command::Schema { of: Schema::Document } => show(&reglet::schema::document()),
        Command::Schema { of: Schema::Style } => show(&reglet::schema::style()),
        Command::Licenses => show(reglet::licenses()),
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
