"""The time for a step, a page seen before and the first picture, in Chromium with no GPU."""

import sys
import tempfile
import time
from pathlib import Path
from statistics import median
from typing import Any

import networkx as nx
import numpy as np
from playwright.sync_api import Browser, sync_playwright

from densest_core.ui.frame import PAGES
from tests.driver import QUIET_FLAGS, App, explorer, find_chromium, free_port, serving

from . import common
from .command import VARIABLES

#: The time from one frame to the next, pressing a key before each if one is given.
FRAMES = """async (root, key) => {
    const times = [];
    for (let i = 0; i < Math.min(300, Number(root.dataset.steps)); i++) {
        if (key) root.dispatchEvent(new KeyboardEvent("keydown", { key, bubbles: true }));
        await new Promise(requestAnimationFrame);
        times.push(performance.now());
    }
    return times.slice(1).map((time, i) => time - times[i]);
}"""
#: The views that a page shows, by their keys.
VIEWS = """() => [...document.querySelectorAll("[class*=st-key-view-]:has(.dn)")]
    .map((view) => view.className.match(/st-key-view-\\w+/)).join()"""
#: The seconds from a click on a link to the end of the first frame that has those views drawn.
VISIT = f"""async (link, views) => {{
    const shown = {VIEWS};
    const waiting = () => [...document.querySelectorAll(".dn-canvas, .dn-chart")]
        .some((part) => !part.dataset.drawn && part.offsetParent);
    const started = performance.now();
    link.click();
    do await new Promise((painted) => requestAnimationFrame(() => setTimeout(painted)));
    while ((shown() !== views || waiting()) && performance.now() < started + 60_000);
    return (performance.now() - started) / 1000;
}}"""
#: The pages that take a graph of any size. The app opens on the last.
TOUR = [*(page for page in PAGES if page not in ("Lessons", "By hand", "Draw", "Peel")), "Peel"]


def steps(browser: Browser) -> None:
    common.heading("Page", "Vertices", "Edges", "Median step", "95th percentile", "Idle frame")
    slowest = 0.0
    with explorer() as url:
        app = App(browser, url).settle()
        for page in ("Peel", "Hubs and authorities"):
            app.go(page)
            for n, m in ((77, 3), (500, 5)):
                G = nx.powerlaw_cluster_graph(n, m, 0.3, seed=1)
                app.upload(f"{n}.txt", "\n".join(f"node{u} node{v}" for u, v in G.edges).encode())
                app.press("Home")
                time.sleep(2)  # for the server's own background work to end
                idle = median(app.player.evaluate(FRAMES, None))
                times = sorted(app.player.evaluate(FRAMES, "ArrowRight"))
                figures = median(times), times[len(times) * 95 // 100], idle
                common.row(page, str(n), f"{len(G.edges):,}", *(f"{t:.1f} ms" for t in figures))
                slowest = max(slowest, median(times) / idle)
        app.close()
    common.judge(f"The slowest median is {slowest:.2f} idle frames (target 1.2)", slowest <= 1.2)


def return_times(app: App) -> dict[str, float]:
    """The median seconds to go back to each page, timed inside the browser."""
    views = {page: app.go(page).page.evaluate(VIEWS) for page in TOUR}
    times: dict[str, list[float]] = {page: [] for page in TOUR}
    for page in TOUR * 3:
        link = app.page.get_by_role("link", name=page, exact=True)
        times[page].append(link.evaluate(VISIT, views[page]))
        app.settle()
    return {page: median(seconds) for page, seconds in times.items()}


def judge_returns(graph: str, times: dict[str, float]) -> None:
    slowest = max(times.values())
    claim = f"With {graph}, the slowest page seen before takes {slowest:.2f} s (target 0.4)"
    common.judge(claim, slowest <= 0.4)


def returns(browser: Browser) -> None:
    with explorer() as url:
        app = App(browser, url).settle()
        times = return_times(app)
        app.close()
    print()
    common.heading("Page, with the first sample", "Second visit")
    for page, seconds in times.items():
        common.row(page, f"{seconds:.2f} s")
    judge_returns("the first sample", times)


def time_to(browser: Browser, server: Any, *selectors: str) -> list[float]:
    """Seconds from starting a server until each selector shows, in a tab with nothing cached."""
    page, times = browser.new_context(viewport={"width": 1366, "height": 768}).new_page(), []
    started = time.perf_counter()
    with server as url:
        page.goto(url, wait_until="commit")
        for selector in selectors:
            page.wait_for_function("(s) => document.querySelector(s)", arg=selector, polling=20)
            times.append(time.perf_counter() - started)
        page.context.close()
    return times


def bare_app(folder: Path, **options: Any) -> Any:
    """The peer: a server for a Streamlit app of one line."""
    (folder / "bare.py").write_text("import streamlit as st\nst.text('Hello')\n")
    port = free_port()
    flags = ["--server.headless=true", "--server.address=127.0.0.1", f"--server.port={port}"]
    command = [sys.executable, "-m", "streamlit", "run", folder / "bare.py", *flags]
    return serving([*command, "--browser.gatherUsageStats=false"], port, **options)


def start(browser: Browser, folder: Path) -> None:
    moments = ".densest-brand", ".dn-canvas[data-drawn]", ".dn-loads .dn-chart[data-drawn]"

    def ours(cache: str) -> list[float]:
        variables = {**VARIABLES, "NUMBA_CACHE_DIR": str(folder / cache)}
        return time_to(browser, explorer(env=variables), *moments)

    def peer() -> list[float]:
        return time_to(browser, bare_app(folder, env=VARIABLES), "[data-testid=stText]")

    ours("used")
    rounds = [(ours(f"new{turn}"), peer(), ours("used")) for turn in range(7)]
    first, (bare,), later = (np.median(runs, axis=0) for runs in zip(*rounds, strict=True))
    print()
    common.heading("Start", "Controls", "First picture", "Charts", "One-line app", "Ratio")
    for title, times in {"the very first": first, "a later one": later}.items():
        common.row(title, *(f"{t:.2f} s" for t in (*times, bare)), f"{times[1] / bare:.2f}")
    ratio = max(first[1], later[1]) / bare
    common.judge(
        f"The first picture takes {ratio:.2f} × the one-line app (target 1.3)", ratio <= 1.3
    )


def main() -> None:
    if not find_chromium():
        print("Skipped: needs Chromium.")
        return
    with sync_playwright() as playwright, tempfile.TemporaryDirectory() as folder:
        browser = playwright.chromium.launch(executable_path=find_chromium(), args=QUIET_FLAGS)
        steps(browser)
        returns(browser)
        start(browser, Path(folder))
