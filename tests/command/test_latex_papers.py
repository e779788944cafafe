"""LaTeX as papers are written, with both versions of pandoc."""

from pathlib import Path

import pytest

from program import DOT, write
from test_pandoc import built, latex, pandoc, tree

__all__ = ["pandoc"]

TABULAR = r"\begin{tabular}{ll}h&i\\\hline 3&4\end{tabular}"


def test_a_package_gives_its_plain_macros_and_not_its_looks():
    package = r"""\ProvidesPackage{conf}\newif\ifdraft\draftfalse
        \renewcommand{\small}{\@setfontsize\small\@ixpt\@xpt}
        \def\keywords#1{\par{\rightskip=0pt plus1cm\def\and{, }#1}}
        \renewenvironment{abstract}{\vskip 1in\centerline{Summary}}{}
        \newcommand{\badge}{\@badge}\RequirePackage{more}
        \ifdraft\def\state{draft}\else\def\state{final}\fi"""
    write("conf.sty", package)
    write("more.sty", r"\newcommand{\tool}[1]{Kiln #1}")
    body = (
        r"\begin{abstract}Short\end{abstract}{\small \tool{two}} is \state. \badge \keywords{clay \and fire}"
    )
    done, text = built(latex(body, r"\usepackage{conf}"))
    assert text == "T Abstract Short Kiln two is final. Keywords: clay · fire"
    assert [r"`\badge`" in warning["message"] for warning in done.diagnostics] == [True]


def test_a_size_that_the_preamble_redefines_is_only_a_size():
    preamble = r"\makeatletter\def\small{\@setfontsize\small{9}{10}}\makeatother"
    assert built(latex(r"One {\small two}", preamble))[1] == "T One two"


@pytest.mark.parametrize("package", [r"\def\one{\two}\def\two{\one}", r"\def\one{\end{quote}}"])
def test_a_package_that_pandoc_cannot_cope_with_is_done_without(package):
    write("bad.sty", package)
    done, text = built(latex(r"Text \one", r"\usepackage{bad}"))
    assert (text, done.codes) == ("T Text", ["pandoc", "raw-content"]) and "`bad.sty`" in done.stderr


def test_every_float_keeps_its_caption_and_label_in_an_included_file():
    write("dot.svg", DOT)
    floats = rf"""\begin{{table*}}[t]\caption[Short]{{Wide}}\label{{a}}{TABULAR}\end{{table*}}
        \begin{{table}}\includegraphics{{dot}}\caption{{Scanned\label{{b}}}}\end{{table}}
        \begin{{figure*}}\begin{{tikzpicture}}\draw;\end{{tikzpicture}}\caption{{Drawn}}\label{{c}}\end{{figure*}}
        \begin{{wrapfigure}}{{r}}{{3cm}}{TABULAR}\caption{{Grid}}\label{{d}}\end{{wrapfigure}}"""
    write("parts/floats.tex", floats)
    done, text = built(
        latex(r"\cref{a,b}; \Cref{c}; \ref{d}. \input{../parts/floats}", name="p/a.tex"), "--root", "."
    )
    assert text.startswith("T Table 1, Table 2; Figure 1; 2.")
    for caption in ["Table 1. Wide", "Table 2. Scanned", "Figure 1. Drawn", "Figure 2. Grid"]:
        assert caption in text
    [drawing] = [it for it in done.diagnostics if "tikzpicture" in it["message"]]
    assert drawing["location"]["line"] == 3
    assert Path("parts/floats.tex").read_text() == floats


def test_a_float_may_have_parts_or_several_captions():
    body = r"""\begin{figure}\begin{subfigure}[b]{3cm}One\caption{Left}\end{subfigure}\hfill
        \subfloat[Right]{Two}\caption{Both}\end{figure}
        \begin{figure}\begin{minipage}{3cm}Three\caption{Near}\label{n}\end{minipage}
        \begin{minipage}{3cm}Four\caption{Far}\label{f}\end{minipage}\end{figure}
        \begin{center}Five\captionof{figure}{Fixed}\end{center} See \ref{n} and \ref{f}."""
    done, text = built(latex(body))
    assert "(a) Left" in text and "(b) Right" in text and done.codes == []
    assert text.endswith(
        "Figure 1. Both Three Figure 2. Near Four Figure 3. Far Five Figure 4. Fixed See 2 and 3."
    )


@pytest.mark.parametrize(
    ("steps", "end"),
    [
        (r"\begin{algorithmic}[1]\WHILE{wet}\STATE fire \ENDWHILE\end{algorithmic}", "end while "),
        (r"\begin{algorithmic}\While{wet}\State fire \EndWhile\end{algorithmic}", "end while "),
        (r"\While{wet}{fire\;}", ""),
    ],
)
def test_an_algorithm_has_its_steps_and_a_number_of_its_own(steps, end):
    done, text = built(
        latex(rf"\cref{{a}}: \begin{{algorithm}}\caption{{Dry}}\label{{a}}{steps}\end{{algorithm}}")
    )
    assert (text, done.codes) == (f"T Algorithm 1: while wet do fire {end}Algorithm 1. Dry", [])


def test_partial_rules_print_nothing_and_a_head_has_all_its_rows():
    body = r"""\begin{tabular}{lcc}\toprule Kind & \multicolumn{2}{c}{Score}\\
        \cmidrule(lr){2-3}
        \cline{1-1} Model & A & B\\\midrule \makecell{our\\own} & 1 & 2\\\bottomrule\end{tabular}"""
    done, text = built(latex(body))
    assert (text, done.codes) == ("T Kind Score Model A B our own 1 2", [])
    assert (tree().count("TH "), tree().count("TR")) == (5, 3)


def test_items_keep_their_labels():
    body = r"""\begin{itemize}\item[RQ1] Does it? \item [RQ2] Why?\end{itemize}
        \begin{enumerate}[label=(\alph*)]\item One \item[Or] other \item Two\end{enumerate}"""
    assert built(latex(body))[1] == "T RQ1 Does it? RQ2 Why? (a) One Or other (b) Two"


def test_authors_are_told_apart():
    built(latex("Text", r"\author{Ann Lee\\Uni \And Bo Wu\\Lab \AND Cy Oh}"))
    assert all(
        f"<rdf:li>{name}</rdf:li>".encode() in Path("out.pdf").read_bytes() for name in ["Bo Wu", "Cy Oh"]
    )


def test_a_title_across_two_columns_is_kept():
    source = r"\begin{document}\twocolumn[\icmltitle{Kilns}\icmlauthor{Ann}{a}]Text\end{document}"
    assert built(write("a.tex", source))[1] == "Kilns Ann Text"


def test_a_note_is_set_at_its_mark():
    done, text = built(latex(r"\section{S}\label{s}One\footnotemark{} on \pageref{s}.\footnotetext{Apart}"))
    assert "Apart" in text and text.split("One")[1].replace(" ", "").startswith("1on1.") and done.codes == []


def test_verbatim_text_is_not_rewritten():
    body = "\\verb|\\cref{a}| \\begin{verbatim}\n\\begin{table*}\\And\n\\end{verbatim}"
    assert built(latex(body))[1] == r"T \cref{a} \begin{table*}\And"


def test_an_authors_own_algorithm_is_no_float():
    write("part.tex", r"\begin{algorithm}Stir.\end{algorithm}")
    assert built(latex(r"\input{part}", r"\newtheorem{algorithm}{Recipe}"))[1] == "T Recipe 1. Stir."


def test_a_picture_is_described_by_its_caption():
    write("dot.svg", DOT)
    assert built(latex(r"\begin{figure}\includegraphics{dot}\caption{A dot}\end{figure}"))[0].codes == []


def test_tables_that_are_parts_take_no_number_and_a_length_takes_no_caption():
    parts = "".join(rf"\begin{{subtable}}{{3cm}}\caption{{{name}}}{TABULAR}\end{{subtable}}" for name in "LR")
    body = rf"""\begin{{table}}\caption{{Both}}{parts}\end{{table}}
        \begin{{table}}\setlength{{\tabcolsep}}{{2pt}}{{\caption{{Next}}}}{TABULAR}\end{{table}}"""
    text = built(latex(body))[1]
    assert all(caption in text for caption in ["(a) L", "(b) R", "Table 1. Both", "Table 2. Next"])


def test_an_author_keeps_a_block_and_a_note_from_the_preamble():
    text = built(
        latex(r"\maketitle\footnotetext{Equal}Text", r"\author{\IEEEauthorblockN{Ann}\footnotemark}")
    )[1]
    assert "Ann" in text and "Equal" in text
