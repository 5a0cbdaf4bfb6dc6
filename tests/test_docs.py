"""The manual's commands and links work. Its Python examples run as doctests."""

import re
import shlex
import shutil
import subprocess

import pytest

import densest_core as dc
from densest_core.io.options import Overrides
from densest_core.io.registry import FORMATS
from scripts.refresh_tutorials import TUTORIALS, with_current_output

from .driver import DENSEST
from .support import ROOT

PAGES = [*sorted(ROOT.glob("*.md")), *sorted((ROOT / "docs").rglob("*.md"))]
COMMANDS = {
    page.name: commands
    for page in PAGES
    for blocks in [re.findall(r"```sh\n(.*?)```", page.read_text("utf-8"), re.DOTALL)]
    if (commands := re.findall(r"(?m)^densest (.*)", "".join(blocks)))
}


@pytest.mark.slow
@pytest.mark.parametrize("page", COMMANDS)
def test_commands_run(page, tmp_path):
    shutil.copytree(ROOT / "sample_graphs", tmp_path / "sample_graphs")
    for line in COMMANDS[page]:
        words = shlex.split(line, comments=True)
        run = subprocess.run([DENSEST, *words], cwd=tmp_path, capture_output=True, text=True)
        assert run.returncode == 0, run.stderr
        assert run.stdout or (tmp_path / words[-1]).stat().st_size


@pytest.mark.slow
@pytest.mark.parametrize("page", TUTORIALS, ids=lambda page: page.name)
def test_the_tutorials_show_what_the_commands_print(page, tmp_path):
    text = page.read_text("utf-8")
    assert "```console\n$ densest " in text
    # The size of the site depends on which release of Plotly is installed.
    shown, printed = (
        re.sub(r"[\d.]+ MB", "MB", version)
        for version in (text, with_current_output(text, tmp_path))
    )
    assert shown == printed, "Run: python -m scripts.refresh_tutorials"


def test_the_manual_lists_every_public_name():
    summary = (ROOT / "docs" / "library.md").read_text("utf-8")
    reference = (ROOT / "docs" / "api.rst").read_text("utf-8")
    assert [name for name in dc.__all__ if not re.search(rf"`{name}\b", summary)] == []
    assert [name for name in dc.__all__ if not re.search(rf"(?m)^   {name}\b", reference)] == []


def test_the_manual_lists_every_format_and_every_reading_option():
    text = (ROOT / "docs" / "formats.md").read_text("utf-8")
    formats, options = (
        text.split(f"# {title}\n")[1].split("\n#")[0]
        for title in ("Graph files", "Reading options")
    )
    assert sorted(re.findall(r"(?m)^\|[^|]+\| `(\w+)` \|", formats)) == sorted(
        set(FORMATS) | {"format"}
    )
    assert [name for name in Overrides.__annotations__ if f"`{name}`" not in options] == []


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for path, heading in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", page.read_text("utf-8")):
        target = page.parent / path if path else page
        assert target.exists(), path
        if heading:
            titles = re.findall(r"(?m)^#+ (.*)", target.read_text("utf-8"))
            assert heading in [title.lower().replace(" ", "-") for title in titles], path
