//! `reglet build`.

mod batch;

use std::io::IsTerminal;
use std::ops::ControlFlow;
use std::path::{Path, PathBuf};
use std::sync::Mutex;
use std::time::Instant;

use crate::cli::args::Build;
use crate::cli::guard;
use crate::cli::io::{self, Target, is_stream};
use crate::cli::pandoc::{self, Media, WithMedia};
use crate::cli::report::{self, Outcome, Reporter, Status};
use crate::cli::watch::{Noting, Watched};
use crate::document::{Attachment, Document};
use crate::{
    Diagnostic, Engine, Error, FileResolver, Format, Input, Limits, Location, Options, Resolver, Style,
};

/// One round of building.
struct Run<'a> {
    args: &'a Build,
    limits: &'a Limits,
    engine: &'a Engine,
    reporter: &'a Reporter,
    options: Options,
    style: Style,
    watched: &'a Watched,
}

pub fn run(args: &Build, limits: &Limits, reporter: &Reporter) -> Outcome {
    let engine = engine(args, limits)?;
    if args.watch && args.inputs.iter().chain(&args.output).any(|path| is_stream(path)) {
        return Err("--watch needs files, not standard input or output".into());
    }
    loop {
        let watched = Watched::default();
        for path in args
            .inputs
            .iter()
            .chain(&args.style)
            .chain(&args.attach)
            .chain(args.patterns.iter().map(|(_, path)| path))
        {
            watched.add(path);
            if is_stream(path) {
                watched.add(Path::new("/dev/stdin"));
            }
        }
        let outcome = match style(args, limits).and_then(|style| Ok((options(args, limits, &style)?, style)))
        {
            Ok((options, style)) => {
                Run { args, limits, engine: &engine, reporter, options, style, watched: &watched }.all()
            }
            Err(error) => Ok(reporter.failure(&error)),
        };
        if !args.watch {
            // Freeing the caches word by word would take longer than the system takes to do it.
            std::mem::forget(engine);
            return outcome;
        }
        let status = outcome.unwrap_or_else(|message| reporter.call_fault(&message));
        report::print(if status == Status::Done {
            "built; watching for changes\n"
        } else {
            "failed; watching for changes\n"
        });
        watched.wait();
    }
}

fn engine(args: &Build, limits: &Limits) -> Result<Engine, String> {
    let mut builder = Engine::builder().system_fonts(!args.no_system_fonts);
    for folder in &args.font_dir {
        builder = builder.font_dir(folder);
    }
    for (lang, path) in &args.patterns {
        let data = io::read(path, limits.input_bytes)?;
        if data.len() as u64 > limits.input_bytes {
            return Err(format!("`{}` is larger than the limit `input-bytes`", path.display()));
        }
        builder = builder.patterns(lang, data);
    }
    builder.build().map_err(|error| error.to_string())
}

fn style_file(path: &Path, limit: u64) -> Result<Style, Error> {
    let (toml, name) = (io::read(path, limit).map_err(Error::Options)?, path.to_string_lossy());
    if toml.len() as u64 > limit {
        return Err(Error::Document(vec![Diagnostic::limit(
            &Location::in_file(&name),
            "input-bytes",
            limit,
        )]));
    }
    Style::from_toml(toml, &name)
}

fn style(args: &Build, limits: &Limits) -> Result<Style, Error> {
    let mut style = match args.style.as_deref() {
        None => Style::default(),
        Some(path) if path.is_file() || path.extension().is_some() || path.components().count() > 1 => {
            style_file(path, limits.input_bytes)?
        }
        Some(name) => Style::built_in(&name.to_string_lossy())?,
    };
    style = args.paper.iter().try_fold(style, |style, paper| style.paper(paper))?;
    style = args.tags.iter().try_fold(style, |style, tags| style.tags(tags))?;
    style = args.margin.into_iter().fold(style, Style::margin);
    Ok(args.font_size.into_iter().fold(style, Style::font_size))
}

fn options(args: &Build, limits: &Limits, style: &Style) -> Result<Options, Error> {
    if let Some(missing) = args.attach.iter().find(|path| !path.is_file()) {
        return Err(Error::Options(format!("cannot attach `{}`: there is no such file", missing.display())));
    }
    let mut options =
        Options::new().standards(args.standard.clone()).style(style.clone()).limits(limits.clone());
    options = args.title.iter().fold(options, Options::title).threads(args.threads.unwrap_or(0).into());
    if let Some(epoch) = std::env::var("SOURCE_DATE_EPOCH").ok().filter(|epoch| !epoch.is_empty()) {
        options = options.timestamp(epoch.parse().map_err(|_| {
            Error::Options(format!("SOURCE_DATE_EPOCH is `{epoch}`, not a number of seconds"))
        })?);
    }
    options.check().map(|()| options.strict(args.strict).trace(args.trace))
}

/// Files named on the command line are read wherever they are; those named by a document, only inside the roots.
struct Files(Noting, Vec<PathBuf>);

const ATTACHED: &str = "\0attached/";

impl Resolver for Files {
    fn read(&self, path: &str, from: Option<&str>, limit: u64) -> std::io::Result<Vec<u8>> {
        match path.strip_prefix(ATTACHED).and_then(|index| self.1.get(index.parse::<usize>().ok()?)) {
            Some(named) => io::read(named, limit).map_err(std::io::Error::other),
            None => self.0.read(path, from, limit),
        }
    }
}

impl Run<'_> {
    fn all(self) -> Outcome {
        let (args, first) = (self.args, &self.args.inputs[0]);
        if let Some(folder) = &args.out_dir {
            return self.each(folder);
        }
        let output = match &args.output {
            Some(output) if is_stream(output) && std::io::stdout().is_terminal() => {
                return Err("standard output is a terminal; redirect it, or name a file with -o".into());
            }
            Some(output) => output.clone(),
            None if is_stream(first) => {
                return Err("name the PDF with -o, or write `-o -` for standard output".into());
            }
            None => first.with_extension("pdf"),
        };
        let reporter = self.reporter.clone();
        let options = self.options.clone().on_progress(move |progress| {
            reporter.stage(progress);
            ControlFlow::Continue(())
        });
        self.one(&args.inputs, &output, options, None)
    }

    /// Builds one PDF, and moves it to its place or leaves it `waiting`.
    fn one<'p>(
        &self,
        inputs: &[PathBuf],
        output: &'p Path,
        options: Options,
        waiting: Option<&Mutex<Vec<Target<'p>>>>,
    ) -> Outcome {
        guard::check(output, self.watched)?;
        let deadline = self.args.timeout.and_then(|timeout| Instant::now().checked_add(timeout));
        let (options, mut media) = (deadline.into_iter().fold(options, Options::deadline), Media::default());
        let (document, mut diagnostics) = self.read(inputs, &mut media)?;
        let Some(document) = document else {
            return Ok(self.reporter.failure(&Error::Document(diagnostics)));
        };
        let (options, mut target) =
            (options.resolver(WithMedia(media, self.files(inputs)?)), Target::new(output));
        let streamed = match diagnostics.iter().any(Diagnostic::is_error) {
            true => self.engine.stream(document, &options, std::io::sink()),
            false => self.engine.stream(document, &options, &mut target),
        };
        let built = match streamed {
            Ok(built) => built,
            Err(error) => {
                self.reporter.diagnostics(&diagnostics);
                return match error {
                    Error::Io(error) => Err(io::cannot_write(output, &error)),
                    other => Ok(self.reporter.failure(&other)),
                };
            }
        };
        diagnostics.extend(built.diagnostics);
        self.reporter.diagnostics(&diagnostics);
        if diagnostics.iter().any(Diagnostic::is_error) {
            return Ok(Status::DocumentAtFault);
        }
        report::print(built.trace.as_deref().unwrap_or(""));
        target.close().map_err(|error| io::cannot_write(output, &error))?;
        let Some(mut waiting) = waiting.and_then(|it| it.lock().ok()) else { return self.commit(target) };
        waiting.push(target);
        Ok(Status::Done)
    }

    fn commit(&self, target: Target) -> Outcome {
        let output = target.path();
        guard::check(output, self.watched)?;
        target.commit().map(|()| Status::Done).map_err(|error| io::cannot_write(output, &error))
    }

    /// Reads every input, so that the faults of all are reported.
    fn read(
        &self,
        inputs: &[PathBuf],
        media: &mut Media,
    ) -> Result<(Option<Document>, Vec<Diagnostic>), String> {
        let (args, mut chapters, mut diagnostics) = (self.args, Vec::new(), Vec::new());
        for path in inputs {
            let name = if is_stream(path) { "stdin".into() } else { path.to_string_lossy() };
            let (mut source, mut from) = (io::read(path, self.limits.input_bytes)?, args.from);
            if let Some(format) = pandoc::format(Some(&name), &source).filter(|_| from.is_none()) {
                let job = pandoc::Job {
                    name: &name,
                    format,
                    files: &self.files(inputs)?.0,
                    limit: self.limits.input_bytes,
                };
                let Some(json) = pandoc::convert(&job, &source, media, &mut diagnostics)? else { continue };
                (source, from) = (json, Some(Format::Pandoc));
            }
            let input = Input::new().limits(self.limits.clone()).name(name);
            let input = args.lang.iter().fold(from.into_iter().fold(input, Input::format), Input::lang);
            let input = args.base_url.iter().fold(input, Input::base_url).resolver(self.files(inputs)?);
            let input = input.forms(args.forms).whole_page(args.whole_page).style(&self.style);
            match crate::read(source, &input) {
                Ok(parsed) => {
                    let gives_title = chapters.is_empty() && args.title.is_none();
                    chapters.push(parsed.document);
                    diagnostics.extend(
                        parsed.diagnostics.into_iter().filter(|it| gives_title || it.code != "guessed-title"),
                    );
                }
                Err(error) => diagnostics.extend_from_slice(error.diagnostics()),
            }
            if diagnostics.last().is_some_and(|it| it.code == "limit") {
                break;
            }
        }
        let mut diagnostics = crate::repeats::merge(diagnostics);
        // The build goes on after a strict warning, to find the others.
        if args.strict {
            for diagnostic in &mut diagnostics {
                diagnostic.severity = crate::Severity::Error;
            }
        }
        let document = (chapters.len() == inputs.len()).then(|| self.amend(self.join(chapters)));
        Ok((document, diagnostics))
    }

    /// With `--title`, the first input is a chapter like the others.
    fn join(&self, mut chapters: Vec<Document>) -> Document {
        if let (Some(title), [first, _, ..]) = (&self.args.title, &chapters[..]) {
            let mut front = Document::default();
            (front.metadata, front.location) = (first.metadata.clone(), first.location.clone());
            (front.metadata.title, front.metadata.title_block) = (Some(title.clone()), true);
            chapters.insert(0, front);
        }
        crate::join(chapters)
    }

    fn amend(&self, mut document: Document) -> Document {
        let metadata = &mut document.metadata;
        metadata.toc = self.args.toc.then_some(true).or(metadata.toc);
        metadata.number_headings = self.args.number_headings.then_some(true).or(metadata.number_headings);
        if !self.args.author.is_empty() {
            (metadata.authors, metadata.printed.authors) = (self.args.author.clone(), None);
        }
        for (index, path) in self.args.attach.iter().enumerate() {
            let mut attachment = Attachment::default();
            (attachment.src, attachment.name) =
                (format!("{ATTACHED}{index}"), path.file_name().map(|name| name.to_string_lossy().into()));
            document.attachments.push(attachment);
        }
        document
    }

    fn files(&self, inputs: &[PathBuf]) -> Result<Files, String> {
        let folders = inputs.iter().filter_map(|input| input.parent()).filter(|folder| folder.is_dir());
        let books: Vec<PathBuf> = inputs.iter().filter_map(|input| book_folder(input)).collect();
        let folders = folders.chain(books.iter().map(PathBuf::as_path));
        let resolver = match &self.args.root[..] {
            [] => {
                // If it is the folder of one chapter, it has that chapter's pictures, and no other's.
                let here = Path::new(".").canonicalize().ok();
                let is_here = |input: &PathBuf| input.with_file_name(".").canonicalize().ok() == here;
                let shared = (inputs.len() == 1 || !inputs.iter().any(is_here)).then_some(".");
                FileResolver::new(shared).and_then(|it| it.allowing(folders.chain([Path::new(".")])))
            }
            roots => FileResolver::new(roots),
        };
        let resolver = resolver.map_err(|error| format!("cannot use the root folder: {error}"))?;
        Ok(Files(Noting(resolver, self.watched.clone()), self.args.attach.clone()))
    }
}

/// The folder of an mdBook's `book.toml`, whose chapters include files from beside their own folder.
fn book_folder(input: &Path) -> Option<PathBuf> {
    let above = input.parent().filter(|_| input.ends_with("SUMMARY.md"))?.join("..");
    above.join("book.toml").is_file().then_some(above)
}
