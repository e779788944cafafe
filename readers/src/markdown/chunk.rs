//! The code chunks of Quarto and R Markdown. No code is run, so what it would print or draw is reported.

use reglet_model::document::{
    Block, CaptionLabel, CodeBlock, Environment, Figure, Inline, Inlines, Placement,
};
use reglet_model::locale;

use super::{Reader, front_matter};
use crate::attributes::Attributes;
use crate::build::{Common, Container, Owner};
use crate::json::Json;

pub struct Chunk {
    language: String,
    options: Attributes,
    code: String,
}

impl Chunk {
    /// Reads a block whose fence has `{r}` or `{r name, echo=FALSE}`.
    pub fn parse(info: &str, text: &str) -> Option<Self> {
        let head = info.strip_prefix('{')?.strip_suffix('}')?;
        let (language, rest) = head.split_once([' ', ',']).unwrap_or((head, ""));
        if language.is_empty() || !language.bytes().all(|byte| byte.is_ascii_alphanumeric()) {
            return None;
        }
        let option = |line: &'_ str| {
            ["#|", "//|", "%%|", "--|"].iter().find_map(|it| line.strip_prefix(it).map(String::from))
        };
        let lines: Vec<String> = text.lines().map_while(option).collect();
        let mut options = Attributes { pairs: knitr_options(rest), ..Attributes::default() };
        let yaml = lines.join("\n");
        let fields = front_matter::parse(&yaml).unwrap_or_default();
        for (key, value) in fields.entries() {
            let values = value.as_array().unwrap_or(std::slice::from_ref(value));
            let text = values.iter().filter_map(Json::as_str).collect::<Vec<_>>().join(" ");
            options.pairs.push((key.replace('.', "-"), text));
        }
        // Options that cannot be read stay in the code.
        let skipped = if fields.entries().is_empty() { 0 } else { lines.len() };
        let code = text.lines().skip(skipped).collect::<Vec<_>>().join("\n").trim_matches('\n').into();
        Some(Self { language: language.into(), options, code })
    }

    fn is_off(&self, key: &str) -> bool {
        matches!(self.options.get(key), Some("false" | "FALSE" | "F"))
    }

    /// The files that `knitr::include_graphics` shows, which needs no R.
    fn pictures(&self) -> impl Iterator<Item = &str> {
        self.code.split("include_graphics(").skip(1).flat_map(|call| {
            let arguments = call.split(')').next().unwrap_or("");
            arguments.split(['"', '\'']).skip(1).step_by(2).filter(|path| super::picture::is_picture(path))
        })
    }
}

/// `name, echo=FALSE, fig.cap="Tides, by day"`
fn knitr_options(text: &str) -> Vec<(String, String)> {
    let mut quote = None;
    let ends_option = |c: char| {
        if quote.take_if(|quote| *quote == c).is_none() && matches!(c, '"' | '\'') {
            quote.get_or_insert(c);
        }
        c == ',' && quote.is_none()
    };
    let pair = |option: &str| {
        let (key, value) = option.split_once('=').unwrap_or(("label", option));
        (key.trim().replace('.', "-"), value.trim().trim_matches(['"', '\'']).into())
    };
    text.split(ends_option).filter(|option| !option.trim().is_empty()).map(pair).collect()
}

impl Reader<'_> {
    pub(super) fn chunk(&mut self, chunk: &Chunk) {
        if chunk.is_off("include") {
            return;
        }
        if !chunk.is_off("echo") && !chunk.code.is_empty() {
            let code = make!(CodeBlock { text: chunk.code.clone(), language: Some(chunk.language.clone()) });
            let common = Common { id: chunk.options.get("lst-label").map(Into::into), ..Common::default() };
            self.listing(chunk.options.get("lst-cap"), common, |reader, common| {
                reader.builder.block(code, common)
            });
        }
        if chunk.is_off("eval") {
            return;
        }
        let alt = chunk.options.get("fig-alt").unwrap_or("");
        let mut pictures = Inlines::default();
        for path in chunk.pictures() {
            let mut image = Attributes::default().image(path, alt);
            image.width = chunk.options.get("out-width").and_then(crate::attributes::css_length);
            image.location = self.builder.here.clone();
            pictures.extend([Inline::from(image), Inline::text(" ")]);
        }
        if pictures.pop().is_some() {
            return self.output(chunk, Some(Block::paragraph(pictures)));
        }
        let typed = format!("{{{}}}", chunk.language);
        self.site_only(
            "a code chunk of Quarto or knitr",
            &typed,
            "set without its output, and a plot as its alt text",
        );
        let stand_in =
            (!alt.is_empty()).then(|| Environment::new("aside", vec![Block::paragraph(self.phrase(alt))]));
        self.output(chunk, stand_in.map(Block::from));
    }

    /// Sets what a chunk shows, under the caption and the id that references expect.
    fn output(&mut self, chunk: &Chunk, body: Option<Block>) {
        let (options, lang) = (&chunk.options, locale::normalize(self.builder.lang()).unwrap_or_default());
        let id = options.get("label").filter(|id| id.starts_with("fig-") || id.starts_with("tbl-"));
        let caption = options.get("fig-cap").or(options.get("tbl-cap")).or(id.map(|_| ""));
        if body.is_none() && caption.is_none() {
            return;
        }
        let name = options.get("tbl-cap").and(locale::word(&lang, "table"));
        let figure = make!(Figure {
            caption: caption.map(|caption| self.phrase(caption)),
            label: name.map(|name| make!(CaptionLabel { name: Some(name.into()) })),
            placement: caption.is_none().then_some(Placement::Here),
        });
        let common = Common { id: id.map(Into::into), ..Common::default() };
        self.builder.open(Container::Figure(figure.into()), Owner::Syntax, common);
        if let Some(body) = body {
            self.builder.block(body, Common::default());
        }
        self.builder.end();
    }
}
