"""The site's size and its first lesson, and setting and marking a large class."""

import json
import tempfile
from functools import partial
from pathlib import Path
from random import Random
from statistics import median

from playwright.sync_api import Browser, sync_playwright

from tests.driver import QUIET_FLAGS, VIEWPORT, find_chromium
from tests.student import changed, right_answer

from . import common
from .command import DENSEST, NUMPY, run

STUDENTS = 300
SITE_MEGABYTES, LESSON_SECONDS, MARK_SECONDS = 15, 2, 10
#: When the first stop has its words, and when it also has every picture and chart.
_WATCH = """async () => {
    const when = async (holds) => {
        while (!holds()) await new Promise(requestAnimationFrame);
        return performance.now() / 1000;
    };
    const words = await when(() => document.querySelector("[data-stop]"));
    const parts = [...document.querySelectorAll(".dn-canvas, .dn-chart")];
    return [words, await when(() => parts.every((p) => !p.offsetParent || p.dataset.drawn))];
}"""


def opened(browser: Browser, page: Path) -> list[float]:
    with browser.new_context(viewport=VIEWPORT) as context:
        (tab := context.new_page()).goto(page.as_uri(), wait_until="commit")
        return list(tab.evaluate(_WATCH))


def site(folder: Path) -> None:
    run(DENSEST, "site", "--output", folder)
    megabytes = sum(path.stat().st_size for path in folder.rglob("*") if path.is_file()) / 1e6
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=find_chromium(), args=QUIET_FLAGS)
        words, drawn = zip(*map(partial(opened, browser), folder.glob("lesson-*")), strict=True)
    common.heading("The site", "A lesson's words", "Its pictures and charts", "The slowest lesson")
    common.row(f"{megabytes:.1f} MB", *map(common.ms, (median(words), median(drawn), max(drawn))))
    common.judge(f"The site is under {SITE_MEGABYTES} MB", megabytes < SITE_MEGABYTES)
    common.judge(f"Each lesson is whole in {LESSON_SECONDS} s", max(drawn) <= LESSON_SECONDS)


def homework(folder: Path) -> None:
    roster, week, handed, chance = folder / "roster.csv", folder / "week", folder / "in", Random(0)
    roster.write_text("\n".join(["id", *(f"s{1000 + at}" for at in range(STUDENTS))]))
    (setting,) = common.timed(lambda: run(DENSEST, "homework", roster, "--output", week), repeats=1)
    key = json.loads((week / "keep" / "homework.json").read_text())
    handed.mkdir()
    for own in key["students"]:
        answers = [changed(p, right_answer(p, chance), chance) for p in own["problems"]]
        about = {"homework": key["id"], "page": own["page"], "student": own["id"]}
        whole = {"format": "densest-submission", "format_version": 1, **about, "answers": answers}
        (handed / f"{own['id']}.json").write_text(json.dumps(whole))
    mark = partial(run, DENSEST, "mark", week, handed, "--output", folder / "marks.csv")
    marking, numpy = common.timed(mark, partial(run, *NUMPY), repeats=5)
    print()
    common.heading("Students", "Setting", "Marking", "`import numpy`", "Marking over that")
    common.row(str(STUDENTS), *map(common.ms, (setting, marking, numpy)), f"{marking / numpy:.1f}")
    common.judge(f"Marking takes under {MARK_SECONDS} s", marking < MARK_SECONDS)


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        site(Path(folder, "site"))
        homework(Path(folder))
