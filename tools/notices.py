"""Checks the licences of the dependencies, and keeps NOTICE in step with them.

python3 tools/notices.py            writes NOTICE
python3 tools/notices.py --check    fails if NOTICE is out of date
"""

import argparse
import json
import re
import subprocess
import sys
import textwrap
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]

# What a closed product may link. Where a crate offers a choice, the earliest is taken.
ALLOWED = [
    "MIT",
    "Apache-2.0",
    "Apache-2.0 WITH LLVM-exception",
    "BSD-2-Clause",
    "BSD-3-Clause",
    "ISC",
    "Zlib",
    "Unicode-3.0",
    "0BSD",
    "CC0-1.0",
    "Unlicense",
    "MPL-2.0",
]

# These features embed data under the GPL, which the licence of their crate does not show.
FORBIDDEN_FEATURES = {"hyphenation": "embed_all", "typst-assets": "fonts"}

# Only its colour profiles are embedded, and assets/NOTICE has their terms.
UNUSED_FILES = {("typst-assets", "NOTICE")}

TARGETS = ["x86_64-unknown-linux-gnu", "aarch64-apple-darwin", "x86_64-pc-windows-msvc"]
LICENCE_FILE = re.compile(r"(UN)?LICEN[CS]E|COPYING|COPYRIGHT|NOTICE", re.IGNORECASE)
# The words by which a file's name tells that it is one of several licences on offer.
ALTERNATIVES = ["MIT", "APACHE", "ZLIB", "UNLICENSE", "0BSD", "GPL"]
RULE = "=" * 80

INTRODUCTION = """\
Reglet is under the MIT licence or the Apache License 2.0, at your choice. It embeds
the fonts, hyphenation patterns, colour profiles and Rust crates below. Pass these
notices on with any program that contains it."""


@dataclass(frozen=True)
class Crate:
    name: str
    version: str
    licence: str
    authors: list[str]
    features: list[str]
    folder: Path


def cargo(*arguments: str) -> str:
    return subprocess.check_output(["cargo", *arguments, "--locked"], cwd=ROOT, encoding="utf-8")


def dependencies() -> list[Crate]:
    """Every crate from outside the workspace, for any target, those of tests and build scripts included."""
    metadata = json.loads(cargo("metadata", "--format-version", "1"))
    features = {node["id"]: node["features"] for node in metadata["resolve"]["nodes"]}
    return [
        Crate(
            name=package["name"],
            version=package["version"],
            licence=package["license"] or "",
            authors=package["authors"],
            features=features[package["id"]],
            folder=Path(package["manifest_path"]).parent,
        )
        for package in metadata["packages"]
        if package["id"] not in metadata["workspace_members"]
    ]


def linked(crates: Iterable[Crate]) -> list[Crate]:
    """Those whose code can end up in the command, the library, or the Python or Node package."""
    targets = [f"--target={target}" for target in TARGETS]
    tree = cargo("tree", "--workspace", "--edges=normal,no-proc-macro", "--prefix=none", *targets)
    found = set(re.findall(r"^(\S+) v(\S+)", tree, re.MULTILINE))
    return [crate for crate in crates if (crate.name, crate.version) in found]


def choose(expression: str) -> list[str] | None:
    """The allowed licences that meet an SPDX expression, or None if none do."""
    tokens = re.findall(r"[()]|[^\s()]+(?: WITH [^\s()]+)?", expression.replace("/", " OR "))

    def take(token: str) -> bool:
        return tokens[:1] == [token] and bool(tokens.pop(0))

    def any_of() -> list[str] | None:
        options = [all_of()]
        while take("OR"):
            options.append(all_of())
        return min(filter(None, options), key=lambda names: max(map(ALLOWED.index, names)), default=None)

    def all_of() -> list[str] | None:
        parts = [one()]
        while take("AND"):
            parts.append(one())
        return [name for part in parts for name in part or []] if all(parts) else None

    def one() -> list[str] | None:
        if take("("):
            inner = any_of()
            return inner if take(")") else None
        name = tokens.pop(0) if tokens else ""
        return [name] if name in ALLOWED else None

    chosen = any_of()
    return None if tokens else chosen


def crate_faults(crates: Iterable[Crate]) -> Iterator[str]:
    for crate in crates:
        if not choose(crate.licence):
            yield f"{crate.name} {crate.version} is under '{crate.licence}', which is not allowed"
        if (feature := FORBIDDEN_FEATURES.get(crate.name)) in crate.features:
            yield f"the default build turns on {crate.name}/{feature}, which embeds data under the GPL"


def asset_faults(folder: Path) -> Iterator[str]:
    named = set(read(folder / "NOTICE").split())
    for path in sorted([*folder.glob("fonts/*"), *folder.glob("patterns/*")]):
        if (name := path.relative_to(folder).as_posix()) not in named:
            yield f"assets/NOTICE does not give the terms of {name}"


def read(path: Path) -> str:
    lines = path.read_text(encoding="utf-8", errors="replace").splitlines()
    return "\n".join(line.rstrip() for line in lines).strip("\n")


def terms(crate: Crate) -> list[str]:
    """The texts that the crate asks to be passed on, without those of licences that were not chosen."""
    chosen = " AND ".join(choose(crate.licence) or [])
    declined = [word for word in ALTERNATIVES if word not in chosen.upper()]
    files = [
        path
        for path in sorted(crate.folder.iterdir())
        if path.is_file()
        and LICENCE_FILE.match(path.name)
        and (crate.name, path.name) not in UNUSED_FILES
        and not any(word in path.name.upper() for word in declined)
    ]
    authors = ", ".join(re.sub(r"\s*<.*>", "", author) for author in crate.authors) or "its authors"
    stand_in = f"Copyright {authors}. Under {chosen}, whose text is given elsewhere in these notices."
    return [read(path) for path in files] or [textwrap.fill(stand_in, len(RULE))]


def crate_sections(crates: Iterable[Crate]) -> Iterator[str]:
    """Each text once, under the names of the crates that have it."""
    groups: dict[str, tuple[str, set[str]]] = {}
    for crate in sorted(crates, key=lambda crate: (crate.name, crate.version)):
        for text in terms(crate):
            groups.setdefault(" ".join(text.split()), (text, set()))[1].add(crate.name)
    for text, names in groups.values():
        yield section("Rust crates: " + ", ".join(sorted(names)), text)


def section(title: str, text: str) -> str:
    return f"{RULE}\n{textwrap.fill(title, len(RULE), break_on_hyphens=False)}\n{RULE}\n\n{text}"


def notice(crates: Iterable[Crate]) -> str:
    own = section("Reglet", f"{INTRODUCTION}\n\n{read(ROOT / 'LICENSE-MIT')}")
    standard_library = section(
        "The Rust standard library", "Copyright The Rust Project Contributors. Under MIT."
    )
    return "\n\n".join([own, read(ROOT / "assets/NOTICE"), standard_library, *crate_sections(crates)]) + "\n"


def main() -> int:
    parser = argparse.ArgumentParser(description="Checks the licences of the dependencies and writes NOTICE.")
    parser.add_argument(
        "--check", action="store_true", help="write nothing, and fail if NOTICE is out of date"
    )
    only_check = parser.parse_args().check
    crates, path = dependencies(), ROOT / "NOTICE"
    faults = [*crate_faults(crates), *asset_faults(ROOT / "assets")]
    text = notice(linked(crates))
    if only_check and path.read_text(encoding="utf-8") != text:
        faults.append("NOTICE is out of date; run `python3 tools/notices.py`")
    if not only_check and not faults:
        path.write_text(text, encoding="utf-8", newline="\n")
    for fault in faults:
        print(f"tools/notices.py: {fault}", file=sys.stderr)
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
