//! What pandoc misreads, and what it is given instead. `marks.tex` defines the commands that start with `reglet`.

/// Names, the shape of the arguments that go with them (see `Tokens::after`), and what takes their place.
pub type Rule = (&'static str, &'static str, &'static str);

pub const ENVIRONMENTS: &[Rule] = &[
    ("figure figure* sidewaysfigure sidewaysfigure* marginfigure teaserfigure", "[", "reglet-figure"),
    ("SCfigure", "[[", "reglet-figure"),
    ("wrapfigure", "[{[{", "reglet-figure"),
    ("table table* sidewaystable sidewaystable* margintable", "[", "reglet-table"),
    ("wraptable", "[{[{", "reglet-table"),
    ("subfigure subtable", "[[[{", "reglet-part"),
    ("algorithm algorithm* algorithm2e", "[", "reglet-algorithm"),
    ("algorithmic", "[", "reglet-steps"),
    ("listing", "[", "reglet-listing"),
    ("adjustbox", "{", "reglet-box"),
    ("multicols multicols*", "{", "reglet-box"),
    ("tablenotes compactitem", "[", "itemize"),
    ("compactenum", "", "enumerate"),
];

pub const COMMANDS: &[Rule] = &[
    ("cmidrule", "[({", ""),
    ("cline hhline Xhline", "{", ""),
    ("cdashline", "{[", ""),
    ("specialrule", "{{{", r"\hline "),
    ("addlinespace morecmidrules", "[", ""),
    ("rowcolor cellcolor arrayrulecolor", "[{", ""),
    ("makecell thead shortstack", "*[", ""),
    ("cref Cref autoref Autoref vref Vref", "*", r"\autoref"),
    ("crefrange Crefrange", "*", r"\regletrange"),
    ("pageref", "*", r"\regletraw{pageref}"),
    ("nameref", "*", r"\regletraw{nameref}"),
    ("footnotemark", "", r"\regletnotemark"),
    ("footnotetext", "", r"\regletnotetext"),
    ("captionof", "*", r"\regletcaptionof"),
    ("subcaption", "*", r"\regletcaption{}"),
    ("subfloat subfigure subtable", "", r"\regletpart"),
    ("subcaptionbox", "*", r"\regletpartbox"),
];

/// The packages algorithmic and algpseudocode, whose names differ only in case.
pub const STEPS: &[Rule] = &[
    ("state statex", "", r"\regletstep{}{}"),
    ("require", "", r"\regletstep{}{Require:}"),
    ("ensure", "", r"\regletstep{}{Ensure:}"),
    ("input", "", r"\regletstep{}{Input:}"),
    ("output", "", r"\regletstep{}{Output:}"),
    ("return", "", r"\regletstep{}{return}"),
    ("print", "", r"\regletstep{}{print}"),
    ("if", "", r"\regletclause{open}{if}{then}"),
    ("elsif", "", r"\regletclause{turn}{else if}{then}"),
    ("else", "", r"\regletstep{turn}{else}"),
    ("for", "", r"\regletclause{open}{for}{do}"),
    ("forall", "", r"\regletclause{open}{for all}{do}"),
    ("while", "", r"\regletclause{open}{while}{do}"),
    ("loop", "", r"\regletstep{open}{loop}"),
    ("repeat", "", r"\regletstep{open}{repeat}"),
    ("until", "", r"\regletstep{close}{until}"),
    ("function", "", r"\regletroutine{function}"),
    ("procedure", "", r"\regletroutine{procedure}"),
    ("endif", "", r"\regletstep{close}{end if}"),
    ("endfor", "", r"\regletstep{close}{end for}"),
    ("endwhile", "", r"\regletstep{close}{end while}"),
    ("endloop", "", r"\regletstep{close}{end loop}"),
    ("endfunction", "", r"\regletstep{close}{end function}"),
    ("endprocedure", "", r"\regletstep{close}{end procedure}"),
    ("call", "", r"\regletcall"),
    ("comment", "", r"\regletcomment"),
    ("and", "", r"\textbf{and} "),
    ("or", "", r"\textbf{or} "),
    ("not", "", r"\textbf{not} "),
    ("to", "", r"\textbf{to} "),
    ("true", "", r"\textbf{true} "),
    ("false", "", r"\textbf{false} "),
];

/// The package algorithm2e, whose bodies are arguments.
pub const BLOCKS: &[Rule] = &[
    (";", "", r"\regletstep{}{}"),
    ("KwIn", "", r"\regletline{Input:}"),
    ("KwOut", "", r"\regletline{Output:}"),
    ("KwData", "", r"\regletline{Data:}"),
    ("KwResult", "", r"\regletline{Result:}"),
    ("Return KwRet", "", r"\textbf{return} "),
    ("KwTo", "", r"\textbf{to} "),
    ("If uIf lIf", "", r"\regletblock{if}{then}"),
    ("ElseIf uElseIf lElseIf", "", r"\regletblock{else if}{then}"),
    ("Else uElse lElse", "", r"\regletblock{else}{}{}"),
    ("eIf", "", r"\regleteither"),
    ("For lFor", "", r"\regletblock{for}{do}"),
    ("ForEach lForEach", "", r"\regletblock{for each}{do}"),
    ("ForAll", "", r"\regletblock{for all}{do}"),
    ("While lWhile", "", r"\regletblock{while}{do}"),
    ("tcp tcc", "*[", r"\regletcomment"),
    ("SetAlgoLined SetAlgoNoLine SetAlgoVlined DontPrintSemicolon LinesNumbered BlankLine", "", ""),
];

/// The shape and the replacement for a name.
pub fn find(rules: &[Rule], name: &str) -> Option<(&'static str, &'static str)> {
    rules.iter().find(|rule| super::tokens::is_in(rule.0, name)).map(|rule| (rule.1, rule.2))
}

/// Enumitem's `label=(\alph*)` as the package enumerate has it, which is the form that pandoc reads.
pub fn list_label(options: &str) -> Option<String> {
    let label = options
        .split(',')
        .find_map(|option| option.trim().strip_prefix("label")?.trim().strip_prefix('='))?;
    let counters =
        [(r"\alph*", "a"), (r"\Alph*", "A"), (r"\roman*", "i"), (r"\Roman*", "I"), (r"\arabic*", "1")];
    let (counter, first) = counters.into_iter().find(|(counter, _)| label.contains(counter))?;
    let label = label.replace(['{', '}', ' '], "");
    matches!(label.split_once(counter)?, ("", "." | ")") | ("(", ")")).then(|| label.replace(counter, first))
}
