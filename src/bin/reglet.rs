//! The `reglet` command.

fn main() -> std::process::ExitCode {
    reglet::cli::main(std::env::args_os()).into()
}
