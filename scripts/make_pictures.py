"""Take the pictures in docs/images/ with Chromium: `python -m scripts.make_pictures`.

To take only some of them, give their file names as arguments.
"""

import io
import sys
from collections.abc import Callable
from pathlib import Path

from PIL import Image
from playwright.sync_api import Locator, sync_playwright

from tests.driver import QUIET_FLAGS, App, explorer, find_chromium

ROOT = Path(__file__).parent.parent
FOLDER = ROOT / "docs" / "images"
MAX_BYTES = 1_000_000
ANIMATION_WIDTH = 1100


def screenshot(app: App, part: Locator | None = None) -> Image.Image:
    """Capture one part of the page, or by default the whole window."""
    app.page.mouse.move(0, 0)
    app.page.evaluate("document.activeElement.blur()")
    app.page.wait_for_timeout(300)
    return Image.open(io.BytesIO((part or app.page).screenshot())).convert("RGB")


def png(app: App, part: Locator | None = None) -> bytes:
    image = screenshot(app.settle(), part)
    file = io.BytesIO()
    palette = image.quantize(128, Image.Quantize.MAXCOVERAGE, kmeans=3, dither=Image.Dither.NONE)
    palette.save(file, "PNG", optimize=True)
    return file.getvalue()


def animation(app: App) -> bytes:
    """Record every step of the greedy run as a GIF."""
    frames = []
    for step in range(int(app.player.get_attribute("data-steps")) + 1):
        app.expect_step(step)
        frame = screenshot(app, app.player)
        frame.thumbnail((ANIMATION_WIDTH, ANIMATION_WIDTH), Image.Resampling.LANCZOS)
        frames.append(frame)
        app.press("ArrowRight")
    durations = [2000, *[450] * (len(frames) - 2), 2000]

    # With one palette and no dithering, a frame stores only the pixels that changed.
    sheet = Image.new("RGB", (ANIMATION_WIDTH, 3 * frames[0].height))
    for row, frame in enumerate((frames[2], frames[len(frames) // 2], frames[-1])):
        sheet.paste(frame, (0, row * frame.height))
    palette = sheet.quantize(96, Image.Quantize.MAXCOVERAGE, kmeans=3)
    first, *others = (frame.quantize(palette=palette, dither=Image.Dither.NONE) for frame in frames)
    file = io.BytesIO()
    first.save(file, "GIF", save_all=True, append_images=others, duration=durations, loop=0)
    return file.getvalue()


def best_step(app: App) -> bytes:
    app.press("b")
    return png(app)


def groups_of_an_upload(app: App) -> bytes:
    name = "les-miserables.csv"
    app.upload(name, (ROOT / "sample_graphs" / name).read_bytes())
    return png(app.choose("Weights", "Weights: weight").go("Groups"))


#: For each picture, the path to open and the function that takes it.
PICTURES: dict[str, tuple[str, Callable[[App], bytes]]] = {
    "peel.gif": ("/", animation),
    "side-by-side.png": ("/side_by_side", png),
    "lesson.png": ("/lessons?v=1&lesson=min-cut&at=3.9", png),
    "explore.png": ("/", best_step),
    "analyse.png": ("/", groups_of_an_upload),
    "teach.png": ("/lessons?v=1&lesson=charging&at=4.9", png),
}


def main(names: list[str]) -> None:
    with explorer() as url, sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=find_chromium(), args=QUIET_FLAGS)
        for name in names or PICTURES:
            path, take = PICTURES[name]
            app = App(browser, url, path=path, reduced_motion="reduce").settle()
            content = take(app)
            app.close()
            if len(content) > MAX_BYTES:
                raise SystemExit(f"{name} has {len(content):,} bytes, over {MAX_BYTES:,}.")
            (FOLDER / name).write_bytes(content)


if __name__ == "__main__":
    main(sys.argv[1:])
