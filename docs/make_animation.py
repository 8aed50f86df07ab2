"""Make the README's animation, docs/rotation.gif: `python -m docs.make_animation`.

It plays a generated network in Chromium: on the network, and then on Γ through its rotation. The
page's clock is stepped by hand, so every frame is the same on a slow machine as on a fast one. It
needs the `test` extra.
"""

from io import BytesIO
from pathlib import Path
from tempfile import TemporaryDirectory

from PIL import Image
from playwright.sync_api import Page, sync_playwright

from stableflow.generators import generate
from stableflow_visualizer.hosts.exported import export_page
from stableflow_visualizer.scene.assembly import build_scene
from tests import chromium

TARGET = Path(__file__).with_name("rotation.gif")
WIDTH, HEIGHT = 1280, 720
KIND, SIZE, SEED = "cyclic", 14, 41
EVENTS_BEFORE = 4
# Each key that is pressed, with how long its motion takes.
SCRIPT = (
    ("ArrowRight", 1040),
    ("g", 800),
    ("ArrowRight", 1040),
    ("ArrowRight", 1040),
    ("ArrowRight", 320),
    ("ArrowRight", 2480),
    ("ArrowRight", 1600),
)
FRAME_MS, PAUSE_MS = 80, 900
COLOURS = 128


def main() -> None:
    network = generate(KIND, SIZE, SEED)
    cycle = [step["kind"] for step in build_scene(network, "modified")["steps"]].index("cycle")
    with TemporaryDirectory() as folder, sync_playwright() as playwright:
        file = Path(folder, "run.html")
        file.write_text(export_page(network, "modified", "en"), encoding="utf-8")
        page = chromium.launch(playwright).new_page(viewport={"width": WIDTH, "height": HEIGHT})
        page.clock.install(time=0)
        page.goto(file.as_uri())
        page.get_by_role("slider", name="Timeline").fill(str(cycle - EVENTS_BEFORE))
        page.evaluate("document.activeElement.blur()")
        page.clock.pause_at(3600)
        page.clock.run_for(1000)
        frames = [frame for key, length in SCRIPT for frame in _after(page, key, length)]
    _save(frames)


def _after(page: Page, key: str, length: int) -> list[tuple[Image.Image, int]]:
    """The frames after a key, each with its duration. The last stays, to be read."""
    page.keyboard.press(key)
    images = []
    for _ in range(length // FRAME_MS):
        page.clock.run_for(FRAME_MS)
        images.append(Image.open(BytesIO(page.screenshot())).convert("RGB"))
    return [*((image, FRAME_MS) for image in images[:-1]), (images[-1], PAUSE_MS)]


def _save(frames: list[tuple[Image.Image, int]]) -> None:
    """With one palette and no dithering, a frame holds only the pixels that changed."""
    sheet = Image.new("RGB", (WIDTH, 2 * HEIGHT))
    for row, (image, _) in enumerate((frames[0], frames[-2])):
        sheet.paste(image, (0, row * HEIGHT))
    palette = sheet.quantize(COLOURS, Image.Quantize.MAXCOVERAGE, kmeans=2)
    first, *rest = (
        image.quantize(palette=palette, dither=Image.Dither.NONE) for image, _ in frames
    )
    durations = [duration for _, duration in frames]
    first.save(TARGET, save_all=True, append_images=rest, duration=durations, loop=0)


if __name__ == "__main__":
    main()
