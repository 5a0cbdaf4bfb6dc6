"""What differs on Windows and macOS. Linux can imitate each of these, so they run everywhere."""

import json
import os
import subprocess
import sys

import pytest

from .support import ROOT

#: Click expands wildcards only when `os.name` is "nt".
AS_ON_WINDOWS = """
import os, sys, types, typer.core
typer.core.os = types.SimpleNamespace(**{**vars(os), "name": "nt"})
"""


def run(*arguments, first="", folder=ROOT, **variables):
    code = f"{first}\nfrom densest_core.cli import main\nmain()"
    usual = {name: value for name, value in os.environ.items() if name != "PYTHONIOENCODING"}
    variables = usual | {"PYTHONPATH": str(ROOT)} | variables
    command = [sys.executable, "-c", code, *arguments]
    return subprocess.run(command, cwd=folder, env=variables, capture_output=True)


def test_a_file_name_is_never_a_pattern(tmp_path):
    (tmp_path / "net[1].csv").write_text("source,target\na,b\nb,c\nc,a\n")
    (tmp_path / "net1.csv").write_text("source,target\na,b\n")
    done = run("solve", "net[1].csv", "--json", first=AS_ON_WINDOWS, folder=tmp_path)
    assert json.loads(done.stdout)["nodes"] == ["a", "b", "c"]


def test_a_tilde_is_the_home_folder_in_a_path_but_not_in_a_name(densest, tmp_path, monkeypatch):
    for variable in ("HOME", "USERPROFILE"):
        monkeypatch.setenv(variable, str(tmp_path))
    (tmp_path / "g.csv").write_text("source,target\n~,b\nb,c\nc,~\n")
    assert densest("solve", "~/g.csv", "--output", "~/result.json").status == 0
    assert densest("verify", "~/g.csv", "~/result.json").status == 0
    assert "~" in json.loads(densest("around", "~/g.csv", "~", "--json").out)["nodes"]


def test_redirected_output_is_utf_8_whatever_the_code_page(tmp_path):
    rows = "source,target\nŁukasz,b\nb,c\n"
    (tmp_path / "g.csv").write_text(rows, encoding="utf-8")
    legacy = "import sys; sys.stdout.reconfigure(encoding='cp1252')"
    printed = run("solve", "g.csv", first=legacy, folder=tmp_path).stdout.decode("utf-8")
    assert "Łukasz" in printed
    assert "2/3 ≈ 0.667" in printed


@pytest.mark.skipif(sys.platform != "win32", reason="only Windows locks a file that is open")
def test_an_output_that_is_open_elsewhere_is_explained_and_left_alone(densest, tmp_path):
    (output := tmp_path / "open.csv").write_text("earlier")
    with output.open():
        done = densest("solve", ROOT / "sample_graphs" / "karate.csv", "--output", output)
    assert (done.status, "open in another program" in done.err) == (2, True)
    assert [path.read_text() for path in tmp_path.iterdir()] == ["earlier"]
