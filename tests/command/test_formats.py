"""The schemas, and the frozen files that every later release must go on reading."""

import json
from collections.abc import Iterator
from functools import cache
from pathlib import Path
from typing import Any

import pytest
import tomllib
from jsonschema import Draft202012Validator

from program import ROOT, build, pipe, run, text_of

FROZEN = ROOT / "fixtures/frozen"


@cache
def schema(kind: str) -> Any:
    printed = json.loads(run("schema", kind).stdout)
    Draft202012Validator.check_schema(printed)
    return printed


def load(path: Path) -> Any:
    return (json if path.suffix == ".json" else tomllib).loads(path.read_text())


def test_the_examples_and_the_built_in_styles_fit_their_schemas() -> None:
    documents = [*ROOT.glob("examples/*.json"), *FROZEN.glob("*.json")]
    styles = [*ROOT.glob("style/src/*.toml"), *ROOT.glob("examples/*.toml"), *FROZEN.glob("*.toml")]
    assert len(documents) > 1 and len(styles) > 3
    for kind, paths in [("document", documents), ("style", styles)]:
        for path in paths:
            Draft202012Validator(schema(kind)).validate(load(path))


@pytest.mark.parametrize(
    "block",
    [
        {"content": "a"},
        {"type": "paragraf"},
        {"type": "paragraph", "contents": "a"},
        {"type": "paragraph", "content": 1},
        {"type": "paragraph", "id": 1},
        {"type": "heading", "content": "a"},
        {"type": "heading", "level": 7},
        {"type": "environment"},
        {"type": "math"},
        {"type": "table", "body": [[1]]},
        {"type": "paragraph", "content": [{"type": "link", "content": "a"}]},
        {"type": "paragraph", "content": [{"type": "image", "src": "a.png", "alt": " "}]},
    ],
)
def test_the_schema_and_the_reader_refuse_alike(block: Any) -> None:
    document = {"version": 1, "body": [block]}
    assert not Draft202012Validator(schema("document")).is_valid(document)
    assert pipe(json.dumps(document)).status == 1


def test_the_schemas_refuse_a_later_version_and_a_wrong_key() -> None:
    assert not Draft202012Validator(schema("document")).is_valid({"version": 2, "body": "a"})
    assert not Draft202012Validator(schema("style")).is_valid({"page": {"papr": "a4"}})


def keys_of(node: Any, path: str = "") -> Iterator[tuple[int, str]]:
    """The identity and the path of each key that a schema describes."""
    children = node.items() if isinstance(node, dict) else enumerate(node) if isinstance(node, list) else []
    for name, child in children:
        if path.endswith("/properties") and isinstance(child, dict) and "description" in child:
            yield id(child), f"{path}/{name}"
        yield from keys_of(child, f"{path}/{name}")


def keys_used(value: Any, node: Any, root: Any) -> Iterator[int]:
    if not isinstance(node, dict):
        return
    yield id(node)
    parts = [*node.get("anyOf", []), *node.get("allOf", [])]
    if "$ref" in node:
        parts.append(root["$defs"][node["$ref"].rpartition("/")[2]])
    if "if" in node and Draft202012Validator(node["if"]).is_valid(value):
        parts.append(node["then"])
    pairs = [(value, part) for part in parts]
    if isinstance(value, dict):
        known, others = node.get("properties", {}), node.get("additionalProperties")
        pairs += [(child, known.get(key, others)) for key, child in value.items()]
    elif isinstance(value, list):
        pairs += [(child, node.get("items")) for child in value]
    for child, part in pairs:
        yield from keys_used(child, part, root)


@pytest.mark.parametrize(("kind", "pattern"), [("document", "*.json"), ("style", "*.toml")])
def test_the_frozen_files_use_every_key(kind: str, pattern: str) -> None:
    """A new key goes into a new file. One that has been released is never edited."""
    root = schema(kind)
    used = {key for path in FROZEN.glob(pattern) for key in keys_used(load(path), root, root)}
    assert [path for key, path in keys_of(root) if key not in used] == []


def test_the_frozen_files_still_build_and_read_the_same() -> None:
    for document in FROZEN.glob("*.json"):
        assert build(document, "-o", "a.pdf").status == 0
        assert text_of("a.pdf").split() == document.with_suffix(".txt").read_text().split()
        for style in FROZEN.glob("*.toml"):
            done = build(document, "-o", "a.pdf", "--style", style)
            assert done.status == 0, done.stderr
