"""Real graphs through the app in Chromium: from the upload to the picture, and every page after."""

import time
from statistics import median

from playwright.sync_api import Browser, sync_playwright

from densest_core.ui.frame import PAGES
from tests.driver import QUIET_FLAGS, App, explorer, find_chromium

from . import common
from .browser import FRAMES

#: Each file, its optimum as the page writes it, and the target in seconds.
FILES = {
    "ego-facebook": ("ego-facebook.nm.txt", "15,624/202", 3),
    "com-dblp": ("download.tsv.com-dblp.tar.bz2", "6,505/115", 8),
}
SHOWN = """(optimum) => document.querySelector(".dn-chain")?.textContent.includes(optimum)
    && document.querySelector(".dn-canvas[data-drawn]")"""


def measure(browser: Browser, file: str, optimum: str) -> tuple[list[float], list[list[float]]]:
    """The figures for the first page, and the seconds for each page on a first and second visit."""
    with explorer() as url:
        app = App(browser, url).settle()
        time.sleep(5)  # for the server's own warming up
        before, started = sum(app.received), time.perf_counter()
        app.page.locator("input[type=file]").set_input_files(common.GRAPHS / file)
        app.page.wait_for_function(SHOWN, arg=optimum, polling=20, timeout=120_000)
        seconds = time.perf_counter() - started
        idle = median(app.settle().player.evaluate(FRAMES, None))
        step = median(app.player.evaluate(FRAMES, "ArrowRight"))
        figures, visits = [seconds, (sum(app.received) - before) / 1e6, step, idle], []
        for page in [*list(PAGES)[1:8]] * 2:
            before, started = sum(app.received), time.perf_counter()
            app.go(page)
            visits.append([time.perf_counter() - started, (sum(app.received) - before) / 1e6])
        app.close()
    return figures, visits


def main() -> None:
    if not common.have_shared_graphs() or not find_chromium():
        return
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=find_chromium(), args=QUIET_FLAGS)
        results = {name: measure(browser, *case[:2]) for name, case in FILES.items()}
    common.heading("Graph", "Upload to picture", "Sent to the page", "Median step", "Idle frame")
    for name, ((seconds, sent, step, idle), _) in results.items():
        common.row(name, f"{seconds:.1f} s", f"{sent:.2f} MB", f"{step:.1f} ms", f"{idle:.1f} ms")
    print()
    common.heading("Page, with com-dblp", "First visit", "Second visit", "Sent to the page")
    visits = results["com-dblp"][1]
    for page, (first, sent), (second, _) in zip(list(PAGES)[1:8], visits, visits[7:], strict=False):
        common.row(page, f"{first:.1f} s", f"{second:.1f} s", f"{sent:.2f} MB")
    for name, ((seconds, sent, step, idle), _) in results.items():
        target = FILES[name][2]
        claim = f"{name}: {seconds:.1f} s (target {target}), {sent:.1f} MB (5), "
        claim += f"{step / idle:.1f} frames a step (2)"
        common.judge(claim, seconds <= target and sent < 5 and step <= 2 * idle)
