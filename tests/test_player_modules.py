"""The unit tests in tests/player, under Node's own runner."""

import shutil
import subprocess

import pytest

from .support import ROOT, go_without


@pytest.mark.parametrize("path", sorted(ROOT.glob("tests/player/*.test.js")), ids=lambda p: p.name)
def test_module(path):
    if not shutil.which("node"):
        go_without("Node.js")
    run = subprocess.run(["node", "--test", path], capture_output=True, text=True)
    assert run.returncode == 0, run.stdout
