"""The manual's commands and links work. Its Python examples run as doctests."""

import re
import shlex
import shutil
import subprocess

import pytest

from densest_core.io.options import Overrides
from densest_core.io.registry import FORMATS

from .driver import DENSEST
from .support import ROOT

PAGES = [*sorted(ROOT.glob("*.md")), *sorted((ROOT / "docs").glob("*.md"))]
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


def test_the_manual_lists_every_format_and_every_override():
    text = (ROOT / "docs" / "formats.md").read_text("utf-8")
    formats, overrides = (
        text.split(f"# {title}\n")[1].split("\n#")[0] for title in ("Graph files", "Overrides")
    )
    assert sorted(re.findall(r"(?m)^\|[^|]+\| `(\w+)` \|", formats)) == sorted(
        set(FORMATS) | {"format"}
    )
    assert [name for name in Overrides.__annotations__ if f"`{name}`" not in overrides] == []


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for path, heading in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", page.read_text("utf-8")):
        target = page.parent / path if path else page
        assert target.exists(), path
        if heading:
            titles = re.findall(r"(?m)^#+ (.*)", target.read_text("utf-8"))
            assert heading in [title.lower().replace(" ", "-") for title in titles], path
