"""Documents that are more than prose, each for Reglet and for Typst."""

import io
import random

from PIL import Image, ImageDraw

from bench.prose import Writer
from bench.workloads import FRONT_MATTER, PREAMBLE, Workload


def both(pairs: list[tuple[str, str]], preamble: str = "") -> tuple[str, str]:
    markdown, typst = ("\n\n".join(side) + "\n" for side in zip(*pairs, strict=True))
    return FRONT_MATTER + markdown, PREAMBLE + preamble + typst


def formulas() -> Workload:
    """1,500 paragraphs of 80 words, with a formula in the line and one displayed. No two are the same."""
    writer = Writer(seed=4)

    def paragraph(n: int) -> tuple[str, str]:
        before, after = writer.phrase(40), writer.phrase(40)
        return (
            rf"{before} $h_{{{n}}}^2 - \beta \ge t$ {after}" + "\n"
            rf"$$\prod_{{k=0}}^{{{n}}} \frac{{\sqrt{{k + {n}}}}}{{w_k - c}} = \int_0^T g(s)$$",
            f"{before} $h_({n})^2 - beta >= t$ {after}\n"
            f"$ product_(k=0)^({n}) sqrt(k + {n})/(w_k - c) = integral_0^T g(s) $",
        )

    return Workload(*both([paragraph(n) for n in range(1500)], '#set math.equation(alt: "A formula")\n'))


def listings() -> Workload:
    """1,000 paragraphs of 40 words, each before ten lines of Rust."""
    writer = Writer(seed=5)

    def paragraph() -> tuple[str, str]:
        lines = (
            f'    let {{}}_{n} = read_{{}}("{{}}", {n})?; // {{}}\n'.format(*writer.phrase(4).split())
            for n in range(8)
        )
        text = (
            f"{writer.phrase(40)}\n\n```rust\nfn gauge(depth: u32) -> Option<()> {{\n{''.join(lines)}}}\n```"
        )
        return text, text

    return Workload(*both([paragraph() for _ in range(1000)]))


def screenshots() -> Workload:
    """60 windows full of text: PNG with an alpha channel, 1600 by 1000."""
    writer, files = Writer(seed=6), []
    for number in range(60):
        window, stored = Image.new("RGBA", (1600, 1000), (240, 245, 250 - number, 255)), io.BytesIO()
        for line in range(70):
            ImageDraw.Draw(window).text((16, 8 + 14 * line), writer.phrase(40), fill=(line, 40, 60, 255))
        window.save(stored, "PNG")
        files.append((f"window{number}.png", stored.getvalue()))
    texts = [(writer.phrase(40), name) for name, _ in files]
    pairs = [
        (f"{text}\n\n![A window]({name})", f'{text}\n\n#image("{name}", alt: "A window")')
        for text, name in texts
    ]
    return Workload(*both(pairs), files=tuple(files))


def chinese() -> Workload:
    """250,000 characters of 3,000 kinds, by Zipf's law, in the system's Noto Serif CJK."""
    rng = random.Random(7)
    kinds = list(map(chr, rng.sample(range(0x4E00, 0x9FA0), 3000)))
    letters = iter(rng.choices(kinds, [1 / rank for rank in range(1, 3001)], k=300_000))
    clauses = ["".join(next(letters) for _ in range(rng.randint(5, 19))) for _ in range(19_200)]
    text = "\n\n".join("，".join(clauses[at : at + 16]) + "。" for at in range(0, len(clauses), 16))
    typst = f'{PREAMBLE}#set text(lang: "zh", font: "Noto Serif CJK SC")\n{text}\n'
    return Workload(f"{FRONT_MATTER.replace('lang: en', 'lang: zh')}{text}\n", typst, needs_system_fonts=True)
