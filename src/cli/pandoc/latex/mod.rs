//! What LaTeX needs before and after pandoc reads it.

mod definitions;
mod rewrite;
mod rules;
mod tokens;

use std::collections::HashSet;

const BEGIN: &[u8] = br"\begin{document}";

/// Preambles and packages redefine these for their look, in ways that hide their meaning from pandoc.
const STRUCTURAL: &str = "part chapter section subsection subsubsection paragraph subparagraph \
    title author maketitle caption footnote cite citep citet bibliography";

/// Commands that print nothing, or only steer a layout that Reglet does anew.
const SILENT: &str = "addcontentsline addtocounter addtolength addvspace allowbreak arraybackslash arraystretch \
    backmatter balance baselineskip begingroup bgroup bibliographystyle bigskip boldmath captionsetup center centering \
    cleardoublepage clearpage cmidrule color DeclareMathOperator def definecolor egroup else endgroup enlargethispage \
    expandafter fi FloatBarrier flushbottom fontsize footnotesize frontmatter fussy global graphicspath hfil hfill \
    hline hskip hspace huge Huge hyphenation ignorespaces indent index itemsep label large Large LARGE leavevmode let \
    linebreak linespread long mainmatter makeatletter makeatother maketitle markboth markright medskip newcommand \
    newcounter newlength newpage nobreak noindent nolinebreak nopagebreak normalfont normalsize null numberwithin \
    onecolumn pagebreak pagenumbering pagestyle par parindent parskip phantomsection protect providecommand quad qquad \
    raggedbottom raggedleft raggedright refstepcounter relax renewcommand rmfamily scriptsize selectfont setcounter \
    setlength sffamily sloppy small smallskip stepcounter tabcolsep tabletypesize tablewidth thispagestyle tiny \
    columnwidth crefname Crefname extracolsep linewidth textwidth twocolumn unskip vfil vfill vskip vspace xspace";

/// What a preamble can hold that is printed.
const FRONT_MATTER: &str = "address affil affiliation email institute keywords";

fn find(source: &[u8], wanted: &[u8]) -> Option<usize> {
    let mut start = 0;
    for line in source.split_inclusive(|&byte| byte == b'\n') {
        let comment = (0..line.len()).find(|&at| line[at] == b'%' && !line[..at].ends_with(b"\\"));
        let code = &line[..comment.unwrap_or(line.len())];
        if let Some(at) = code.windows(wanted.len()).position(|window| window == wanted) {
            return Some(start + at);
        }
        start += line.len();
    }
    None
}

/// The source with the prelude, and with each line where it was.
pub fn prepared(source: &[u8]) -> Vec<u8> {
    let source = source.strip_prefix(b"\xef\xbb\xbf").unwrap_or(source);
    let source = &as_text(source, |text| rewrite::rewritten(text, &own_names(source)));
    let (preamble, body) = source.split_at(find(source, BEGIN).unwrap_or(0));
    let names = || STRUCTURAL.split(' ');
    let saved: String = names().map(|name| format!(r"\let\regletown{name}\{name}")).collect();
    let restored: String = names().map(|name| format!(r"\let\{name}\regletown{name}")).collect();
    let [marks, prelude] = [include_str!("marks.tex"), include_str!("prelude.tex")]
        .map(|file| file.lines().filter(|line| !line.starts_with('%')).collect::<String>());
    let (start, middle) = (saved + "{}" + &marks, restored + &prelude);
    [start.as_bytes(), preamble, middle.as_bytes(), &disguised(body)].concat()
}

pub fn own_names(source: &[u8]) -> HashSet<String> {
    definitions::own_names(&String::from_utf8_lossy(source))
}

pub fn is_package(path: &str) -> bool {
    path.ends_with(".sty")
}

/// What pandoc is handed for an included file. Code for a listing stays as it is.
pub fn prepared_include(path: &str, content: &[u8], own_names: &HashSet<String>) -> Vec<u8> {
    match path.rsplit_once('.').map(|(_, extension)| extension) {
        Some("sty") => as_text(content, |text| rewrite::rewritten(&definitions::plain_part(text), own_names)),
        Some("tex" | "ltx" | "tikz" | "bbl") => as_text(content, |text| rewrite::rewritten(text, own_names)),
        _ => content.into(),
    }
}

/// Changes text that is in UTF-8 or in an encoding of single bytes, and leaves it in that.
fn as_text(source: &[u8], change: impl Fn(&str) -> String) -> Vec<u8> {
    match std::str::from_utf8(source) {
        Ok(text) => change(text).into(),
        Err(_) => {
            let text: String = source.iter().copied().map(char::from).collect();
            change(&text).chars().map(|c| c as u8).collect()
        }
    }
}

/// Older pandocs rewrite these environments, and lose which lines have numbers. `document.lua` restores the names.
fn disguised(body: &[u8]) -> Vec<u8> {
    let Ok(text) = std::str::from_utf8(body) else { return body.into() };
    let disguise = |text: String, name: &str| {
        let [begin, end] = ["begin", "end"].map(|side| format!(r"\{side}{{{name}}}"));
        // One end may be in a macro.
        if text.matches(&begin).count() != text.matches(&end).count() {
            return text;
        }
        text.replace(&begin, &format!(r"\[\regletbegin{{{name}}}"))
            .replace(&end, &format!(r"\regletend{{{name}}}\]"))
    };
    ["equation", "align", "gather", "multline", "eqnarray", "eqnarray*"]
        .into_iter()
        .fold(text.into(), disguise)
        .into()
}

/// The line of `\begin{document}`.
pub fn preamble_lines(source: &[u8]) -> u64 {
    find(source, BEGIN).map_or(0, |at| source[..at].split(|&byte| byte == b'\n').count() as u64)
}

/// The folders of `\graphicspath{{a/}{b/}}`.
pub fn graphics_folders(source: &[u8]) -> Vec<String> {
    let Some(start) = find(source, br"\graphicspath") else { return Vec::new() };
    let text = String::from_utf8_lossy(&source[start..source.len().min(start + 2000)]);
    let groups = text.split_once('{').map_or("", |(_, groups)| groups).split('}');
    groups.map_while(|group| Some(group.split_once('{')?.1.trim().to_owned())).collect()
}

/// The name of what pandoc skipped, if a reader of the original would miss it.
pub fn lost(skipped: &str, in_preamble: bool) -> Option<String> {
    let Some(rest) = skipped.strip_prefix('\\') else {
        return (!in_preamble).then(|| skipped.lines().next().unwrap_or("").chars().take(40).collect());
    };
    let name = rest.split(|c: char| !c.is_ascii_alphabetic()).next().unwrap_or("");
    let is_in = |list: &str| tokens::is_in(list, name);
    match name {
        _ if in_preamble && !is_in(FRONT_MATTER) => None,
        // Of an unknown environment pandoc skips the two ends and keeps the content, or else skips it whole.
        "begin" if rest.contains(r"\end{") => skipped.split_inclusive('}').next().map(String::from),
        "begin" | "end" | "" => None,
        _ if is_in(SILENT) => None,
        _ => Some(format!("\\{name}")),
    }
}
