//! Content that pandoc passed on without understanding it.

use reglet_model::document::{Contents, Listing};

use super::Reader;
use crate::build::{Common, tex_reference};
use crate::json::Node;
use crate::source::Source;

/// LaTeX's commands for characters, each with its text.
const SYMBOLS: &str = "textendash=– textemdash=— dots=… ldots=… textellipsis=… textbullet=• textperiodcentered=· \
    textquoteleft=‘ textquoteright=’ textquotedblleft=“ textquotedblright=” textquotesingle=' textquotedbl=\" \
    guillemotleft=« guillemotright=» textbackslash=\\ textasciitilde=~ textasciicircum=^ textunderscore=_ textbar=| \
    textless=< textgreater=> slash=/ textdegree=° textcelsius=℃ textmu=µ textpm=± texttimes=× textdiv=÷ textminus=− \
    textperthousand=‰ textonehalf=½ textonequarter=¼ textthreequarters=¾ S=§ textsection=§ P=¶ textparagraph=¶ dag=† \
    textdagger=† ddag=‡ textdaggerdbl=‡ copyright=© textcopyright=© textregistered=® texttrademark=™ pounds=£ \
    textsterling=£ euro=€ texteuro=€ textyen=¥ textcent=¢ textdollar=$ textnumero=№ checkmark=✓ textrightarrow=→ \
    textleftarrow=← ss=ß ae=æ AE=Æ oe=œ OE=Œ o=ø O=Ø aa=å AA=Å l=ł L=Ł TeX=TeX LaTeX=LaTeX BibTeX=BibTeX \
    quad=\u{2003} qquad=\u{2003}\u{2003} enspace=\u{2002} thinspace=\u{202f} nobreakspace=\u{a0}";

/// Commands that print nothing.
const SILENT: &str = "noindent centering maketitle bigskip medskip smallskip vspace vfill sloppy relax protect \
    frontmatter mainmatter backmatter newcommand renewcommand providecommand DeclareMathOperator";

const DISPLAYS: [&str; 7] = ["equation", "align", "gather", "eqnarray", "multline", "flalign", "displaymath"];

impl Reader<'_> {
    /// Reads `[format, text]`.
    pub(super) fn raw(&mut self, content: &Node) {
        let (format, text) = (content.at(0), content.at(1));
        let (format, text) = (self.string(&format), self.string(&text));
        if format.starts_with("html") {
            let mut source = Source::new(text, &self.builder.here, 1);
            self.html.feed(text, &mut self.builder, &mut source, 0..text.len());
        } else if format == "org" && text.starts_with("#+") {
            // A setting, which Org itself does not print.
        } else if !(matches!(format, "tex" | "latex") && (self.formula(text.trim()) || self.command(text))) {
            let start: String = text.chars().take(40).collect();
            let message = format!("raw {format} was left out: `{}`", start.replace('\n', " "));
            self.builder.warn("raw-content", message, "write it in a form that pandoc understands");
        }
    }

    fn formula(&mut self, tex: &str) -> bool {
        let is_display = |rest: &str| DISPLAYS.iter().any(|name| rest.starts_with(name));
        let between =
            |mark| tex.strip_prefix(mark)?.strip_suffix(mark).filter(|inner: &&str| !inner.contains('$'));
        let whole = tex.strip_prefix("\\begin{").is_some_and(is_display).then_some(tex);
        let found = whole.or_else(|| between("$$")).or_else(|| between("$"));
        found.map(|tex| self.builder.display_tex(tex, Default::default(), Default::default())).is_some()
    }

    /// Acts on a command, and tells whether it is known.
    fn command(&mut self, tex: &str) -> bool {
        let Some(command) = tex.trim().strip_prefix('\\') else { return false };
        let (name, rest) =
            command.split_at(command.find(|c: char| !c.is_ascii_alphabetic()).unwrap_or(command.len()));
        let mut list = |of| self.builder.block(make!(Contents { of }), Common::default());
        match name {
            "tableofcontents" => list(Listing::Headings),
            "listoffigures" => list(Listing::Figures),
            "listoftables" => list(Listing::Tables),
            "appendix" => self.in_appendix = true,
            _ if SILENT.split(' ').any(|silent| silent == name) && !tex.trim().contains('\n') => {}
            _ => match (tex_reference(tex), symbol(name, rest)) {
                (Some(reference), _) => self.builder.reference(reference),
                (_, Some(text)) => self.builder.text(&text),
                _ => return self.builder.tex_break(tex),
            },
        }
        true
    }
}

/// Pandoc takes digits or a group after an unknown command for its argument.
fn symbol(name: &str, rest: &str) -> Option<String> {
    let (_, symbol) =
        SYMBOLS.split(' ').filter_map(|pair| pair.split_once('=')).find(|(own, _)| *own == name)?;
    (!rest.contains('\\')).then(|| format!("{symbol}{}", rest.trim_start().replace(['{', '}'], "")))
}
