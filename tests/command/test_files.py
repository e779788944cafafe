"""What a document can read, and what a failed write leaves."""

import os
import resource
import signal
import socket
import subprocess
from pathlib import Path

import pytest

from program import DOT, REGLET, build, pipe, text_of, write


def svg(content: str, doctype: str = "") -> str:
    return f'{doctype}<svg xmlns="http://www.w3.org/2000/svg" width="90" height="90">{content}</svg>'


def test_pictures_are_found_beside_the_input_and_in_the_root() -> None:
    write("doc/my dot.svg", DOT)
    write("shared.svg", DOT)
    source = write("doc/a.md", "![A dot](my%20dot.svg) ![A dot](../shared.svg)")
    assert build(source, "--lang", "en").codes == []
    assert build(source, "--lang", "en", "--root", "doc").codes == ["missing-image"]


def test_no_spelling_of_a_path_leaves_the_root() -> None:
    outside = write("root-2/dot.svg", DOT).resolve()
    Path("root").mkdir()
    Path("root/link.svg").symlink_to(outside)
    Path("root/folder").symlink_to(outside.parent)
    for path in [
        "../root-2/dot.svg",
        "%2e%2e/root-2/dot.svg",
        outside,
        outside.as_uri(),
        "link.svg",
        "folder/dot.svg",
    ]:
        source = write("root/a.html", f'<html lang="en"><img alt="A dot" src="{path}">')
        assert build(source, "--root", "root").codes == ["missing-image"], path
        assert build(source, "--root", ".").codes == [], path


def test_a_picture_that_is_a_pipe_is_not_waited_for() -> None:
    os.mkfifo("dot.svg")
    assert pipe("![A dot](dot.svg)").codes == ["missing-image"]


def test_only_the_command_line_can_attach_a_file_outside_the_root() -> None:
    write("out.csv", "1,2")
    source = write("root/a.json", '{"version": 1, "body": "a", "attachments": [{"src": "../out.csv"}]}')
    assert build(source, "--lang", "en", "--root", "root").codes == ["missing-attachment"]
    assert pipe("Hi", "--root", "root", "--attach", "out.csv").status == 0


@pytest.mark.parametrize("inline", [False, True])
def test_svg_reads_nothing_outside_the_root(inline: bool) -> None:
    outside = write("dot.svg", DOT).resolve()
    for href in ["../dot.svg", outside, outside.as_uri()]:
        picture = svg(
            f'<title>Dot</title><rect width="1" height="1"/><image href="{href}" width="9" height="9"/>'
        )
        write("root/a.svg", picture)
        source = write(
            "root/a.html", '<html lang="en">' + (picture if inline else '<img alt="Dot" src="a.svg">')
        )
        outputs = []
        for content in [DOT, DOT.replace('r="4"', 'r="2"')]:
            outside.write_text(content)
            outputs.append([build(source, "--root", root, "-o", "-").stdout for root in ["root", "."]])
        (closed, opened), (closed_again, opened_again) = outputs
        assert closed and closed == closed_again and opened != opened_again, href


def test_an_external_entity_is_not_read() -> None:
    outside = write("words.txt", "first").resolve()
    write(
        "root/a.svg",
        svg('<text y="20">&e;</text>', f'<!DOCTYPE svg [<!ENTITY e SYSTEM "{outside.as_uri()}">]>'),
    )
    first = pipe("![Words](a.svg)", "--root", "root").stdout
    outside.write_text("second")
    assert first and pipe("![Words](a.svg)", "--root", "root").stdout == first


def test_no_connection_is_opened() -> None:
    with socket.create_server(("127.0.0.1", 0)) as server:
        url = f"http://127.0.0.1:{server.getsockname()[1]}/a"
        write("a.svg", svg(f'<style>@import url({url});</style><image href="{url}"/><use href="{url}#a"/>'))
        pictures = f'<img alt="Far" src="{url}"><img alt="Near" src="a.svg">'
        done = pipe(f'<html><link rel="stylesheet" href="{url}">{pictures}')
        assert done.status == 0 and "never opens a network connection" in done.stderr
        server.setblocking(False)
        with pytest.raises(BlockingIOError):
            server.accept()


def test_a_kill_in_mid_write_leaves_the_old_file() -> None:
    old = write("a.pdf", "old")
    done = build(write("a.md", "Hi"), caps={resource.RLIMIT_FSIZE: 1000})
    assert (done.status, old.read_text()) == (-signal.SIGXFSZ, "old")


def test_a_full_disk_leaves_the_old_file_and_nothing_else() -> None:
    old = write("a.pdf", "old")
    write("a.md", "Hi")
    script = 'trap "" XFSZ; ulimit -f 1; exec "$0" build a.md'
    done = subprocess.run(["bash", "-c", script, REGLET], capture_output=True, text=True)
    assert (done.returncode, old.read_text()) == (2, "old") and "cannot write `a.pdf`" in done.stderr
    assert sorted(path.name for path in Path().iterdir()) == ["a.md", "a.pdf"]


def test_an_output_keeps_its_link_and_its_permissions() -> None:
    real = write("real.pdf", "old")
    real.chmod(0o640)
    Path("a.pdf").symlink_to(real)
    assert build(write("a.md", "Hi")).status == 0
    assert Path("a.pdf").is_symlink() and real.stat().st_mode & 0o777 == 0o640 and text_of(real) == "Hi\n"
