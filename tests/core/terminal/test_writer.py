import errno
import io
import os
import subprocess
import sys
from pathlib import Path

import pytest

from placement_core.cli import main

PAPER = "examples/paper.json"
WRITERS = ["convert", "certify"]
posix_only = pytest.mark.skipif(os.name != "posix", reason="needs links, modes and a shell")


def no_space(*_):
    raise OSError(errno.ENOSPC, "No space left on device")


class FullDisk(io.StringIO):
    write = no_space


@pytest.fixture
def source(tmp_path):
    path = tmp_path / "shop.json"
    path.write_bytes(Path(PAPER).read_bytes())
    return path


@pytest.fixture
def refusal(source, capsys):
    def refusal(command, out):
        before = {path: path.is_file() and path.read_bytes() for path in source.parent.iterdir()}
        assert main([command, str(source), str(out)]) == 2
        assert before == {p: p.is_file() and p.read_bytes() for p in source.parent.iterdir()}
        return capsys.readouterr().err

    return refusal


@pytest.mark.parametrize("command", WRITERS)
def test_a_path_that_cannot_be_written_is_refused_with_its_cause(refusal, source, command):
    (folder := source.with_name("folder.json")).mkdir()
    assert "it is a folder" in refusal(command, folder)
    assert "no such folder" in refusal(command, folder / "lost" / "out.json")
    assert "the scenario itself" in refusal(command, folder / ".." / "shop.json")


@pytest.mark.parametrize("command", WRITERS)
def test_a_full_disk_or_a_read_only_file_leaves_the_old_file(refusal, source, monkeypatch, command):
    (out := source.with_name("out.json")).write_text("old")
    monkeypatch.setattr(os, "fsync", no_space)
    assert "no space is left" in refusal(command, out)
    monkeypatch.setattr(os, "access", lambda *_: False)
    assert "permission is denied" in refusal(command, out)


def test_a_disk_that_fills_while_the_report_is_drafted_is_an_error(refusal, source, monkeypatch):
    monkeypatch.setattr("placement_core.terminal.convert.to_report", no_space)
    assert "no space is left" in refusal("convert", source.with_name("out.xlsx"))


@posix_only
@pytest.mark.parametrize("link", [os.link, os.symlink])
def test_the_source_is_known_under_another_name(refusal, source, link):
    link(source, alias := source.with_name("alias.json"))
    assert "the scenario itself" in refusal("convert", alias)


@posix_only
def test_a_rewritten_file_keeps_its_mode_and_its_links(source):
    (out := source.with_name("out.json")).touch(0o600)
    (alias := source.with_name("alias.json")).symlink_to(out)
    assert main(["convert", str(source), str(alias)]) == 0
    assert (alias.is_symlink(), out.stat().st_mode & 0o777) == (True, 0o600)
    assert '"products"' in out.read_text()


@posix_only
def test_a_pipe_is_written_into_and_stays_a_pipe(source):
    os.mkfifo(pipe := source.with_name("pipe"))
    with os.fdopen(os.open(pipe, os.O_RDONLY | os.O_NONBLOCK), "rb") as reader:
        assert main(["certify", str(source), str(pipe)]) == 0
        assert b'"cycles"' in reader.read()
    assert pipe.is_fifo()


@pytest.mark.parametrize(
    "line",
    [
        f"solve {PAPER}",
        f"evaluate {PAPER} --json",
        f"link {PAPER}",
        f"certify {PAPER} --json",
        "-h",
    ],
)
def test_a_full_stdout_is_an_error_in_words(capsys, monkeypatch, line):
    monkeypatch.setattr(sys, "stdout", FullDisk())
    assert main(line.split()) == 2
    assert "standard output: no space is left" in capsys.readouterr().err


@posix_only
def test_a_closed_stdout_is_an_error_in_words():
    line = f'"$0" -m placement_core evaluate {PAPER} >&-'
    done = subprocess.run(["sh", "-c", line, sys.executable], capture_output=True, text=True)
    assert done.returncode == 2
    assert done.stderr.endswith("standard output: it is closed.\n")


@pytest.mark.parametrize("stderr", [None, FullDisk()])
def test_a_lost_stderr_neither_stops_the_answer_nor_leaks_into_it(
    capsys, monkeypatch, source, stderr
):
    monkeypatch.setattr(sys, "stderr", stderr)
    assert main(["certify", str(source), str(source.with_name("proof.json")), "--json"]) == 0
    assert capsys.readouterr().out.startswith('{"format"')


def test_a_lack_of_memory_is_called_that(capsys, monkeypatch):
    def exhausted(*_):
        raise MemoryError

    monkeypatch.setattr("placement_core.terminal.evaluate.load", exhausted)
    assert main(["evaluate", PAPER]) == 2
    assert "not enough memory" in capsys.readouterr().err
