"""The peer for rendering. `make FOLDER` draws the inputs; `time FOLDER` prints medians in ms."""
import io
import random
import statistics
import sys
import time
from pathlib import Path

from PIL import Image, ImageChops, ImageOps

PANEL = (1360, 480)
PHOTO = (4000, 3000)


def noise(seed, scale):
    size = (PHOTO[0] // scale, PHOTO[1] // scale)
    grain = random.Random(seed).randbytes(size[0] * size[1] * 3)
    return Image.frombytes("RGB", size, grain).resize(PHOTO, Image.BICUBIC)


def make(folder):
    """Shapes, texture and grain, so that it compresses about as a camera's picture does."""
    photo = ImageChops.blend(noise(1, 250), noise(2, 20), 0.25)
    photo = ImageChops.blend(photo, noise(3, 2), 0.06)
    photo.save(folder / "photo.jpg", quality=90)
    ImageOps.fit(photo, PANEL).save(folder / "fitted.png")


def median_ms(work, runs):
    times = []
    for _ in range(runs):
        start = time.perf_counter()
        work()
        times.append((time.perf_counter() - start) * 1000)
    return statistics.median(times)


def photo_to_frame(jpeg, draft):
    photo = Image.open(io.BytesIO(jpeg))
    if draft:
        photo.draft("L", PANEL)
    return ImageOps.fit(photo, PANEL).convert("1").tobytes()


def time_all(folder):
    fitted = Image.open(folder / "fitted.png").convert("RGB")
    jpeg = (folder / "photo.jpg").read_bytes()
    print(median_ms(lambda: fitted.convert("1").tobytes(), 100),
          median_ms(lambda: photo_to_frame(jpeg, False), 9),
          median_ms(lambda: photo_to_frame(jpeg, True), 9))


{"make": make, "time": time_all}[sys.argv[1]](Path(sys.argv[2]))
