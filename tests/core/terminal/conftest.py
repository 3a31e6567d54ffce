import json
import shlex

import pytest

from placement_core.cli import main
from placement_core.formats.scenario_json import to_json


@pytest.fixture
def terminal(tmp_path, capsys):
    """Runs a line on a scenario. It gives the text or JSON, or the error if `code` is 2."""

    def terminal(scenario, line, code=0):
        (tmp_path / "shop.json").write_text(to_json(scenario), encoding="utf-8")
        command, *options = shlex.split(line)
        assert main([command, str(tmp_path / "shop.json"), *options]) == code
        printed = capsys.readouterr()
        if code == 2:
            assert printed.out == ""
            return printed.err
        return json.loads(printed.out) if "--json" in options else printed.out

    return terminal
