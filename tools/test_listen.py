"""The parts of `make listen` that need no desktop."""

import socket
from itertools import chain, repeat
from pathlib import Path

import pytest
from listen.desktop import ListenError
from listen.reading import count_pages, up_to_the_end
from listen.voice import Voice


@pytest.mark.parametrize("at_the_end", ["last", ""])
def test_equal_lines_are_kept_unless_they_are_the_end(at_the_end: str) -> None:
    answers = chain(["}", "}", "", "last"], repeat(at_the_end))
    assert list(up_to_the_end(answers)) == ["}", "}", "last"]


def test_reading_in_a_circle_is_an_error() -> None:
    with pytest.raises(ListenError, match="did not come to an end"):
        list(up_to_the_end(["one", "two"] * 100))


def test_a_file_that_is_no_pdf_is_named() -> None:
    with pytest.raises(ListenError, match="test_listen.py cannot be read"):
        count_pages(Path(__file__))


def test_the_voice_writes_down_text_without_its_markup(tmp_path: Path) -> None:
    voice = Voice(tmp_path / "v")
    with socket.socket(socket.AF_UNIX) as client:
        client.connect(str(tmp_path / "v"))
        client.sendall('SPEAK\r\n<speak><mark name="0:1"/>a &lt; π</speak>\r\n.\r\n'.encode())
        assert voice.hear(10) == "a < π"
        assert client.recv(4) == b"230 "
