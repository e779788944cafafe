"""The check of licences refuses what it should."""

import shutil
import sys
from pathlib import Path

import notices
import pytest


def crate(name: str, licence: str, *features: str) -> notices.Crate:
    return notices.Crate(name, "1.0.0", licence, [], list(features), Path())


@pytest.mark.parametrize(
    ("expression", "chosen"),
    [
        ("Apache-2.0/MIT", ["MIT"]),
        ("Apache-2.0 OR GPL-2.0-only", ["Apache-2.0"]),
        ("(Apache-2.0 OR MIT) AND BSD-3-Clause", ["MIT", "BSD-3-Clause"]),
        ("GPL-3.0-only AND MIT OR MPL-2.0", ["MPL-2.0"]),
        ("GPL-3.0-only AND (MIT OR MPL-2.0)", None),
        ("MIT AND LGPL-2.1-only", None),
        ("MIT WITH an-unknown-exception", None),
        ("MIT GPL-3.0-only", None),
        ("(MIT", None),
        ("", None),
    ],
)
def test_an_expression_is_met_by_allowed_licences_alone(expression: str, chosen: list[str] | None) -> None:
    assert notices.choose(expression) == chosen


def test_copyleft_is_refused_in_a_licence_and_behind_a_feature() -> None:
    crates = [crate("a", "MIT"), crate("b", "GPL-3.0-only"), crate("typst-assets", "Apache-2.0", "fonts")]
    licence, feature = notices.crate_faults(crates)
    assert licence.startswith("b 1.0.0") and "typst-assets/fonts" in feature


def test_an_asset_without_terms_is_refused(tmp_path: Path) -> None:
    (tmp_path / "fonts").mkdir()
    (tmp_path / "fonts/New.otf").touch()
    shutil.copy(notices.ROOT / "assets/NOTICE", tmp_path)
    assert list(notices.asset_faults(tmp_path)) == ["assets/NOTICE does not give the terms of fonts/New.otf"]


def test_a_new_dependency_makes_the_notice_stale(
    monkeypatch: pytest.MonkeyPatch, capsys: pytest.CaptureFixture[str]
) -> None:
    linked = notices.linked
    monkeypatch.setattr(notices, "linked", lambda crates: [*linked(crates), crate("newcomer", "MIT")])
    monkeypatch.setattr(sys, "argv", ["notices.py", "--check"])
    assert notices.main() == 1 and "out of date" in capsys.readouterr().err
