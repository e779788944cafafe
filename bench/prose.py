"""Seeded text with the word statistics of a novel, so that no corpus has to be shipped.

What matters to a typesetter is how often words repeat (shaping and hyphenation are cached by word),
how long they are, and how long paragraphs are.
"""

import itertools
import random
from collections.abc import Iterator

BOOK_WORDS = 208_000
CHAPTER_WORDS = 1_550
VOCABULARY = 22_000
# Zipf-Mandelbrot: the frequency of a word goes as 1 / (rank + SHIFT) ** EXPONENT.
SHIFT, EXPONENT = 1.5, 1.1

COMMON = """the of and a to in that his it I he but as is with was for all this at by not from him so on be
one you there now had have or were they which like me then their are some when an my no upon what out into
up if its them old we would been over other will these down only such though any who very yet long her time
still those great said before has two must most here seemed last way see again little say round three"""
ONSETS = "b c d f g h l m n p r s t v w br ch cl cr dr fl gr pl pr sh sp st th tr wh"
VOWELS = "a a a e e e e i i i o o u ea ou"
CODAS = "d ck ff l ll m n nd ng nt p r s ss st t"
ENDINGS = "s s ed ed ing er ly est ness tion able ous ment"


def vocabulary(rng: random.Random) -> list[str]:
    """Words from the commonest to the rarest. Rarer words are longer, as in English."""
    words = dict.fromkeys(COMMON.split())
    onsets, vowels, codas, endings = (parts.split() for parts in (ONSETS, VOWELS, CODAS, ENDINGS))
    while len(words) < VOCABULARY:
        rare = len(words) > 1_000
        syllables = rng.choices((1, 2, 3), (5, 5, 1) if rare else (8, 2, 0))[0]
        stem = "".join(rng.choice(onsets) + rng.choice(vowels) for _ in range(syllables)) + rng.choice(codas)
        words[stem + (rng.choice(endings) if rng.random() < (0.5 if rare else 0.2) else "")] = None
    return list(words)


class Writer:
    """An endless source of sentences."""

    def __init__(self, seed: int) -> None:
        self.rng = random.Random(seed)
        self.words = vocabulary(self.rng)
        weights = ((rank + SHIFT) ** -EXPONENT for rank in range(1, VOCABULARY + 1))
        self.cumulative = list(itertools.accumulate(weights))

    def phrase(self, length: int) -> str:
        return " ".join(self.rng.choices(self.words, cum_weights=self.cumulative, k=length))

    def sentence(self) -> str:
        clauses = [self.phrase(self.rng.randint(2, 12)) for _ in range(self.rng.randint(1, 5))]
        text = "".join(clause + self.rng.choice((", ", ", ", ", ", "; ", " ")) for clause in clauses[:-1])
        text += clauses[-1] + self.rng.choice(".......!?")
        return text[0].upper() + text[1:]

    def paragraph(self, sentences: int) -> str:
        return " ".join(self.sentence() for _ in range(sentences))

    def chapter(self, number: int) -> Iterator[str]:
        yield f"# Chapter {number}. {self.phrase(3).title()}"
        written = 0
        while written < CHAPTER_WORDS:
            text = self.paragraph(1 + int(self.rng.expovariate(0.28)))
            written += len(text.split())
            yield f"“{text}”" if self.rng.random() < 0.3 else text


def book(seed: int = 1) -> str:
    """A novel of about BOOK_WORDS words, as Markdown."""
    writer = Writer(seed)
    blocks: list[str] = []
    written = 0
    for block in itertools.chain.from_iterable(map(writer.chapter, itertools.count(1))):
        blocks.append(block)
        written += len(block.split())
        if written >= BOOK_WORDS and not block.startswith("#"):
            break
    return "\n\n".join(blocks)
