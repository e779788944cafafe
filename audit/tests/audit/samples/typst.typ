// typst.pdf is this file as set by Typst 0.15 with `--pdf-standard ua-1 --ignore-system-fonts`.
#set document(title: "Tides & times", date: none)
#set page(width: 200pt, height: 300pt, margin: 20pt, numbering: "1")
#set par(justify: true)
= Tides <top>
The official tables give incomprehensibly _fine_ figures for #link("https://example.org/")[each port].

- High
- Low

#table(columns: 2, table.header[Port][Range], [Brest], [7])
#pagebreak()
Go #link(<top>)[back] to #math.equation(alt: "x squared", $x^2$).
