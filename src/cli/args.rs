//! The command line's grammar.

use std::path::PathBuf;
use std::time::Duration;

use clap::{Args, Parser, Subcommand, ValueEnum, ValueHint};

use crate::{Format, Length, Limits, Standard};

/// Typesets Markdown, HTML and JSON as tagged, accessible PDF.
///
/// Exit code 0: done, perhaps with warnings. 1: a document is at fault. 2: the call or the environment is.
#[derive(Parser)]
#[command(name = "reglet", version)]
pub struct Cli {
    #[command(subcommand)]
    pub command: Command,
    /// Change a limit on the work that an input can cause, such as `image-pixels=200000000`
    #[arg(long, global = true, value_name = "NAME=N", value_parser = limit)]
    limit: Vec<(usize, u64)>,
}

#[derive(Subcommand)]
pub enum Command {
    /// Make a PDF
    Build(Box<Build>),
    /// Print the structure tree of any tagged PDF
    Inspect {
        /// The PDF, or - for standard input
        file: PathBuf,
        /// Print its text in reading order instead
        #[arg(long)]
        text: bool,
    },
    /// Check PDFs with veraPDF against the standards that they claim
    Validate {
        /// The PDFs
        #[arg(required = true)]
        files: Vec<PathBuf>,
        /// The form of the report
        #[arg(long, value_enum, default_value = "text")]
        format: ReportFormat,
    },
    /// Print the JSON Schema of documents or of styles
    Schema {
        /// Which schema
        #[arg(value_enum, default_value = "document")]
        of: Schema,
    },
    /// Print the licences of Reglet and of the fonts, patterns and crates in it
    Licenses,
    /// Print a completion script for a shell
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
}

#[derive(Args)]
pub struct Build {
    /// Markdown, HTML or JSON files, others that pandoc reads, or - for standard input. With -o they are the chapters of one document
    #[arg(required = true, value_name = "INPUT")]
    pub inputs: Vec<PathBuf>,
    /// The PDF, or - for standard output [default: the first input's name, ending in .pdf]
    #[arg(short, long, value_name = "FILE")]
    pub output: Option<PathBuf>,
    /// Make one PDF of each input in this folder, in parallel
    #[arg(long, value_name = "DIR", conflicts_with = "output", value_hint = ValueHint::DirPath)]
    pub out_dir: Option<PathBuf>,
    /// ua-1, ua-2, wtpdf, a-2a, a-3a, a-4 or a-4f, separated by commas [default: ua-1]
    #[arg(long, value_name = "LIST", value_delimiter = ',')]
    pub standard: Vec<Standard>,
    /// markdown, html, json, pandoc or epub [default: by extension and content]
    #[arg(long, value_name = "FORMAT")]
    pub from: Option<Format>,
    /// A style file, or default, report or book
    #[arg(long, value_name = "FILE")]
    pub style: Option<PathBuf>,
    /// The names of tags: latex, latex-2026 or standard [default: latex]
    #[arg(long, value_name = "SET")]
    pub tags: Option<String>,
    /// The title, in place of the document's own
    #[arg(long)]
    pub title: Option<String>,
    /// The language as a BCP 47 tag, in place of the document's own
    #[arg(long)]
    pub lang: Option<String>,
    /// A name such as a4, a5 or letter, or a size such as 150mmx230mm [default: a4]
    #[arg(long, value_name = "SIZE")]
    pub paper: Option<String>,
    /// The margin on all sides [default: 25mm]
    #[arg(long, value_name = "LENGTH")]
    pub margin: Option<Length>,
    /// The size of the text [default: 11pt]
    #[arg(long, value_name = "LENGTH", value_parser = font_size)]
    pub font_size: Option<Length>,
    /// Add a table of contents
    #[arg(long)]
    pub toc: bool,
    /// Number the headings
    #[arg(long)]
    pub number_headings: bool,
    /// Embed a file in the PDF
    #[arg(long, value_name = "FILE")]
    pub attach: Vec<PathBuf>,
    /// Also use the fonts in this folder
    #[arg(long, value_name = "DIR", value_hint = ValueHint::DirPath)]
    pub font_dir: Vec<PathBuf>,
    /// Never use the system's fonts
    #[arg(long)]
    pub no_system_fonts: bool,
    /// Hyphenate a language by a TeX or LibreOffice file of patterns, such as `ro=hyph-ro.tex`
    #[arg(long, value_name = "LANG=FILE", value_parser = patterns)]
    pub patterns: Vec<(String, PathBuf)>,
    /// Read pictures only inside this folder [default: the working directory and the input's folder]
    #[arg(long, value_name = "DIR", value_hint = ValueHint::DirPath)]
    pub root: Vec<PathBuf>,
    /// An author, in place of the document's; give it again for each
    #[arg(long, value_name = "NAME")]
    pub author: Vec<String>,
    /// The web address that relative links start from
    #[arg(long, value_name = "URL", value_parser = web_address)]
    pub base_url: Option<String>,
    /// Read all of an HTML page, with its menus, and not only its main content
    #[arg(long)]
    pub whole_page: bool,
    /// Make the form controls of an HTML page fields that can be filled in
    #[arg(long)]
    pub forms: bool,
    /// Make every warning an error
    #[arg(long)]
    pub strict: bool,
    /// The form of diagnostics on standard error; json is one object a line
    #[arg(long, value_enum, value_name = "FORM", default_value = "human")]
    pub diagnostics: DiagnosticFormat,
    /// The most threads to use [default: one for each core]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(..=1024))]
    pub threads: Option<u16>,
    /// Give up on a document after so many seconds
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    pub timeout: Option<Duration>,
    /// Build again whenever an input, a picture or the style changes
    #[arg(long)]
    pub watch: bool,
    /// Print each environment and each line as it was set, on standard error
    #[arg(long)]
    pub trace: bool,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum DiagnosticFormat {
    Human,
    Json,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum ReportFormat {
    Text,
    Json,
    Junit,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Schema {
    Document,
    Style,
}

/// A font size with no unit is in points.
fn font_size(text: &str) -> Result<Length, crate::ParseError> {
    format!("{text}pt").parse().or_else(|_| text.parse())
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let duration = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    duration.ok_or("write a number of seconds, such as 2.5")
}

fn patterns(text: &str) -> Result<(String, PathBuf), &'static str> {
    let (lang, file) = text.split_once('=').ok_or("write LANG=FILE, such as ro=hyph-ro.tex")?;
    Ok((lang.into(), file.into()))
}

fn limit(text: &str) -> Result<(usize, u64), String> {
    let (name, value) = text.split_once('=').ok_or("write NAME=N")?;
    let value = value.parse().map_err(|_| format!("`{value}` is not a whole number"))?;
    let index = Limits::NAMES.iter().position(|known| *known == name);
    Ok((
        index
            .ok_or_else(|| format!("there is no limit `{name}`; use one of: {}", Limits::NAMES.join(", ")))?,
        value,
    ))
}

impl Cli {
    pub fn limits(&self) -> Limits {
        let mut limits = Limits::default();
        for &(index, value) in &self.limit {
            limits.set(Limits::NAMES[index], value);
        }
        limits
    }
}

fn web_address(text: &str) -> Result<String, &'static str> {
    let is_one = ["http://", "https://"].iter().any(|scheme| text.starts_with(scheme));
    is_one.then(|| text.into()).ok_or("write an address that starts with `https://`")
}
