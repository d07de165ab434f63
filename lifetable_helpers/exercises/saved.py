"""The files of a student's answers. The page writes and merges them (page/answers/), and Python reads a little."""

import hashlib
import json
import os
import re
import secrets
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any

from ..errors import LifeTableError
from ..storage.atomic import write_atomically
from ..storage.paths import PRIVATE

FORMAT = 2
PYTHONS_FILE = "checked_in_python.json"
LONG_AGO = 1  # milliseconds since 1970. Words from a cell get this time, so that they never hide what was typed
UNREADABLE = (OSError, ValueError, LookupError, TypeError, AttributeError, RecursionError)
Answers = dict[str, dict[str, dict[str, list[Any]]]]  # {question: {part: {version: [time, text]}}}

_checked_here: Answers = {}  # by `.check()`, in this kernel
watchers: list[Callable[[], None]] = []  # each is told when that changes


def set_name(seed: int | None) -> str:
    return "lesson" if seed is None else str(seed)


def answers_in(student_folder: Path) -> Path:
    return student_folder / PRIVATE / "answers"


@cache
def folder() -> Path | None:
    """Where answers go: in the student's folder, or else beside the notebook. A script elsewhere saves none."""
    with suppress(OSError):
        here = Path.cwd()
        for place in (here, *here.parents):
            if (place / PRIVATE).is_dir():
                return answers_in(place)
        if "ipykernel" in sys.modules or sys.platform == "emscripten":
            shell = sys.modules["IPython"].get_ipython()
            if hasattr(shell, "kernel"):
                return answers_in(Path("/drive") if here.is_relative_to("/drive") else here)  # the site's top folder
    return None


def place_name(answers: Path) -> str:
    """The name under which a browser keeps this folder's answers. A new folder, or a copy of one, gets another."""
    mark, random = answers.with_name("name.txt"), ""
    with suppress(OSError, ValueError):
        if not mark.exists():
            write_atomically(mark, secrets.token_hex(8))
        random = mark.read_text(encoding="utf-8")
    return hashlib.sha256(os.fsencode(answers.resolve()) + random.encode()).hexdigest()[:16]


def read_files(answers: Path | None) -> dict[str, str]:
    """The text of each file, by name."""
    texts = {}
    for path in sorted(answers.glob("*.json")) if answers else ():
        with suppress(OSError):
            texts[path.name] = path.read_text(encoding="utf-8", errors="replace")
    return texts


def write_file(name: str, text: str) -> None:
    answers = folder()
    if answers is None or not re.fullmatch(r"\w[\w.]*\.json", name):
        raise LifeTableError("there is no folder for answers")
    write_atomically(answers / name, text.encode("utf-8", "replace"))


def checked_here() -> str:
    """What `.check()` has found right in this kernel, as the text of a file."""
    return _file_text(_checked_here)


def note_done(question: str, seed: int | None, words: str = "") -> None:
    """Record that a cell answered a question. A folder that cannot be written to only forgets it with the kernel."""
    parts = _checked_here.setdefault(question, {})
    parts["done"] = {"python": [int(time.time() * 1000), "yes"]}
    if words:
        parts.setdefault(f"{set_name(seed)} 0", {"python": [LONG_AGO, words]})
    if answers := folder():
        with suppress(*UNREADABLE):
            path = answers / PYTHONS_FILE
            stored = json.loads(path.read_bytes() if path.exists() else _file_text({}))
            if stored["format"] == FORMAT and all(isinstance(held, dict) for held in stored["answers"].values()):
                stored["answers"].setdefault(question, {}).update(parts)
                write_file(PYTHONS_FILE, _file_text(stored["answers"]))
    for watcher in watchers:
        watcher()


def done() -> set[str]:
    """The questions that are done, in the lessons or in any fresh copy."""
    versions: dict[tuple[str, str], tuple[float, bool]] = {}  # the time of each, and whether it is undone
    for question, parts in _answers([*read_files(folder()).values(), checked_here()]):
        with suppress(*UNREADABLE):
            for name, (when, text) in parts["done"].items():
                versions[question, name] = max(versions.get((question, name), (0, False)), (float(when), not text))
    return {question for (question, _), (_, undone) in versions.items() if not undone}


def times(answers: Path) -> dict[str, float]:
    """When each question was last changed, in seconds since 1970."""
    latest: dict[str, float] = {}
    for question, parts in _answers(list(read_files(answers).values())):
        with suppress(*UNREADABLE):
            when = max(float(when) for box in parts.values() for when, _ in box.values()) / 1000
            latest[question] = max(when, latest.get(question, 0))
    return latest


def _answers(texts: list[str]) -> Iterator[tuple[str, dict[str, Any]]]:
    """Each question in each file, with its parts. The page tells the student of a file that cannot be read."""
    for text in texts:
        with suppress(*UNREADABLE):
            stored = json.loads(text)
            if stored["format"] == FORMAT:
                yield from stored["answers"].items()
            elif stored["format"] == 1:  # named as page/answers/files.js names it
                name = f"saved {repr(float(stored['time'])).removesuffix('.0')} 0"
                version = [stored["time"] * 1000, "yes" if stored["done"] else ""]
                yield str(stored["question"]), {"done": {name: version}}


def _file_text(answers: Answers) -> str:
    return json.dumps({"format": FORMAT, "sheet": "", "answers": answers})
