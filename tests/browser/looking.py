"""Helpers that read what the player shows."""

import io

import numpy as np
from PIL import Image
from playwright.sync_api import expect
from scipy.ndimage import binary_fill_holes, binary_opening, distance_transform_edt

VERMILION = (208, 74, 0)


def expect_drawn(app):
    parts = app.page.locator(".dn-canvas:visible, .dn-chart:visible")
    expect(parts.first).to_be_visible()
    expect(parts.and_(app.page.locator(":not([data-drawn])"))).to_have_count(0)


def let_frames_pass(app, frames=2):
    app.page.evaluate(
        "async (frames) => { while (frames--) await new Promise(requestAnimationFrame); }", frames
    )


def come_to_rest(app):
    """Wait until every picture and chart is drawn, and no picture has changed for some frames."""
    expect_drawn(app)
    app.page.evaluate(
        """async () => {
            const deadline = performance.now() + 60_000;
            for (let still = 0; still < 4; still++) {
                await new Promise(requestAnimationFrame);
                if (document.querySelector("[data-painting]")) still = 0;
                if (performance.now() > deadline) throw new Error("A picture never came to rest.");
            }
        }"""
    )


def picture(app):
    come_to_rest(app)
    data = app.page.locator(".dn-canvas:visible").screenshot()
    return np.array(Image.open(io.BytesIO(data)).convert("RGB"))


def canvas(app):
    come_to_rest(app)
    return app.page.locator(".dn canvas:visible").evaluate("(canvas) => canvas.toDataURL()")


def step_by(app, key, times):
    """Press a key, and let a frame be drawn after each press. Returns the stroke count."""
    return app.player.evaluate(
        """async (root, [key, times]) => {
            const pen = CanvasRenderingContext2D.prototype;
            const { stroke } = pen;
            let strokes = 0;
            pen.stroke = function () {
                strokes++;
                stroke.call(this);
            };
            for (let i = 0; i < times; i++) {
                root.dispatchEvent(new KeyboardEvent("keydown", { key, bubbles: true }));
                await new Promise(requestAnimationFrame);
            }
            pen.stroke = stroke;
            return strokes;
        }""",
        [key, times],
    )


def removed_vertex_at(app):
    """Where the removed vertex is on the page, found from the pixels: its disc is the thickest."""
    disc = binary_fill_holes(binary_opening((picture(app) == VERMILION).all(axis=2), iterations=2))
    y, x = np.unravel_index(distance_transform_edt(disc).argmax(), disc.shape)
    box = app.page.locator(".dn-canvas").bounding_box()
    return box["x"] + int(x), box["y"] + int(y)


def walk(app):
    """Step through the whole run, and return what each step showed."""
    return app.player.evaluate(
        """(root) => Array.from({ length: Number(root.dataset.steps) }, () => {
            root.dispatchEvent(new KeyboardEvent("keydown", { key: "ArrowRight", bubbles: true }));
            const find = (selector) => root.querySelector(selector);
            const sentence = find(".dn-sentence");
            const inside = (box) => box.scrollHeight <= box.clientHeight + 1
                && box.scrollWidth <= box.clientWidth + 1;
            return {
                sentence: sentence.textContent,
                vertex: find(".dn-sentence .dn-chip")?.textContent,
                now: find(".dn-curve output").textContent,
                line: find("[aria-current=step]").textContent,
                bucket: find(".dn-bucket b")?.textContent,
                fits: [sentence, ...root.querySelectorAll(".dn-panel, .dn-term, output")]
                    .every(inside),
            };
        })"""
    )


#: The size in pixels of the smallest text that is shown inside an element.
SMALLEST_TEXT = """(root) => Math.min(...[...root.querySelectorAll("*")]
    .filter((part) => part.checkVisibility() && !part.closest(".dn-spoken, option")
        && [...part.childNodes].some((node) => node.nodeType === 3 && node.data.trim()))
    .map((part) => parseFloat(getComputedStyle(part).fontSize)))"""
