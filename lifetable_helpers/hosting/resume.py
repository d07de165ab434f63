"""The lesson in which a student left off. The page finds the place within it."""

import json
from contextlib import suppress
from pathlib import Path

from ..exercises import saved
from ..storage.paths import PRIVATE


def left_off(folder: Path) -> str | None:
    """The notebook last worked in.

    A lesson is saved whenever it is opened, so only its answers count. Any other notebook counts if it was saved since
    the kit last gave a file, so call this before the folder is filled.
    """
    try:
        given = (folder / PRIVATE / "given.json").stat().st_mtime
    except OSError:
        return None
    answered = saved.times(saved.answers_in(folder))
    places = []
    for path in folder.glob("*.ipynb"):
        with suppress(*saved.UNREADABLE):  # such a file only fails to say where the student was
            text = "".join("".join(cell["source"]) for cell in json.loads(path.read_bytes())["cells"])
            times = [time for name, time in answered.items() if f'"{name.removesuffix("/prediction")}"' in text]
            written = path.stat().st_mtime
            if written > given and "lt.exercise(" not in text:
                times.append(written)
            if times:
                places.append((max(times), written, path.name))
    return max(places)[-1] if places else None
