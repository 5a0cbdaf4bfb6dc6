"""Checks on the installed package, and on the licence notices in the files that it saves."""

import os
import subprocess
import sys
import tomllib

import pytest

import densest_core as dc
from densest_core.datasets.samples import catalogue
from densest_core.export.handout import handout
from densest_core.export.network_page import network_page
from densest_core.ui.offline import stay_offline

from .support import ROOT


def test_streamlits_private_module_is_silenced_but_not_needed(monkeypatch):
    from streamlit import net_util

    monkeypatch.setattr(net_util, "get_external_ip", lambda: "asked")
    with monkeypatch.context() as absent:
        absent.setitem(sys.modules, "streamlit.net_util", None)
        stay_offline()
    assert net_util.get_external_ip() == "asked"
    stay_offline()
    assert net_util.get_external_ip() is None


def test_saved_pages_carry_the_notices():
    notices = (ROOT / "NOTICE.md").read_text("utf-8")
    assert "--" not in notices  # which could close the HTML comment around them
    best = dc.solve(dc.Graph.from_edges([(1, 2)]))
    for page in (handout("A", {"view": "peel"}), network_page(best, {}, "A")):
        assert f"<!--\n{notices}-->" in page.decode()


def test_the_notices_credit_each_sample_from_networkx():
    notices = " ".join((ROOT / "NOTICE.md").read_text("utf-8").lower().split())
    theirs = [sample.title.lower() for sample in catalogue().values() if "networkx" in sample.terms]
    assert theirs
    assert [title for title in theirs if title not in notices] == []


def test_the_citation_has_the_packages_version():
    version = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]["version"]
    assert dc.__version__ == version
    assert f"\nversion: {version}\n" in (ROOT / "CITATION.cff").read_text("utf-8")


@pytest.mark.slow
def test_a_run_without_chromium_ends_by_saying_so():
    bare = {name: value for name, value in os.environ.items() if name not in ("CI", "CHROMIUM")}
    command = [sys.executable, "-m", "pytest", "-q", "tests/browser/test_class_server.py"]
    run = subprocess.run(command, cwd=ROOT, env=bare | {"PATH": ""}, capture_output=True, text=True)
    *_, gap, remedy = run.stdout.splitlines()
    assert gap.startswith("No page was tested")
    assert "apt install chromium" in remedy
