"""Record the README's animation of a peel, with Chromium: `python -m scripts.make_pictures`."""

import io
from pathlib import Path

from PIL import Image
from playwright.sync_api import sync_playwright

from tests.driver import QUIET_FLAGS, App, explorer, find_chromium

TARGET = Path(__file__).parent.parent / "docs" / "images" / "peel.gif"
MOST_BYTES = 1_000_000
WIDTH = 1100


def record() -> tuple[list[Image.Image], list[int]]:
    """A picture of each step of the opening sample, and for how many milliseconds to show it."""
    frames, durations = [], []
    with explorer() as url, sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=find_chromium(), args=QUIET_FLAGS)
        app = App(browser, url, reduced_motion="reduce").settle()
        last = int(app.player.get_attribute("data-steps"))
        for step in range(last + 1):
            app.expect_step(step)
            app.page.wait_for_timeout(300)
            frame = Image.open(io.BytesIO(app.player.screenshot())).convert("RGB")
            frame.thumbnail((WIDTH, WIDTH), Image.Resampling.LANCZOS)
            frames.append(frame)
            durations.append(2000 if step in (0, last) else 450)
            app.press("ArrowRight")
            app.player.blur()
        app.close()
    return frames, durations


def main() -> None:
    frames, durations = record()
    # With one palette and no dithering, a frame stores only the pixels that changed.
    sheet = Image.new("RGB", (WIDTH, 3 * frames[0].height))
    for row, frame in enumerate((frames[2], frames[len(frames) // 2], frames[-1])):
        sheet.paste(frame, (0, row * frame.height))
    palette = sheet.quantize(96, Image.Quantize.MAXCOVERAGE, kmeans=3)
    first, *others = (frame.quantize(palette=palette, dither=Image.Dither.NONE) for frame in frames)
    gif = io.BytesIO()
    first.save(gif, "GIF", save_all=True, append_images=others, duration=durations, loop=0)
    if gif.tell() > MOST_BYTES:
        raise SystemExit(f"The animation has {gif.tell():,} bytes. Lower WIDTH.")
    TARGET.write_bytes(gif.getvalue())


if __name__ == "__main__":
    main()
