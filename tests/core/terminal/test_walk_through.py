"""The manual's walk-through, run as it is written."""

import re
import shlex

from placement_core.cli import main
from tools.environment import ROOT


def test_each_command_prints_the_lines_that_are_shown(tmp_path, monkeypatch, capsys):
    text = (ROOT / "docs/walk-through.md").read_text("utf-8")
    monkeypatch.chdir(tmp_path)
    for name, table in re.findall(r"`(\w+\.csv)`[^`]*```csv\n(.*?)```", text, re.DOTALL):
        (tmp_path / name).write_text(table, encoding="utf-8")
    commands = re.findall(r"^\$ placement (.*)\n([^$`]*)", text.replace("\\\n", ""), re.MULTILINE)
    assert len(commands) == text.count("$ placement") > 0
    for command, shown in commands:
        assert main(shlex.split(command)) == 0
        printed = "".join(capsys.readouterr())
        for line in shown.splitlines():
            assert line.removesuffix("…") in printed
