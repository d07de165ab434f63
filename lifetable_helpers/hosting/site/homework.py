"""Homework on the site: an assignment's notebook for the whole class, and nothing else from its folder."""

import json
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

from ...errors import LifeTableError

COMMON = "homework.ipynb"
FOLDER = "homework"


@dataclass(frozen=True)
class Homework:
    """`place` is its path among the student's files, and `path` the instructor's file."""

    title: str
    place: str
    path: Path


def find(folders: Iterable[Path]) -> list[Homework]:
    """The notebook in each folder that `assign` made. On the site it takes the folder's name."""
    found: dict[str, Homework] = {}
    for given in folders:
        folder = given.expanduser().resolve()
        if folder.name == COMMON:
            folder = folder.parent
        homework = Homework(_title(folder), f"{FOLDER}/{folder.name}.ipynb", folder / COMMON)
        if found.setdefault(homework.place.casefold(), homework) != homework:
            raise LifeTableError(f"Two assignments' folders are called {folder.name}. Rename one of them.")
    return list(found.values())


def _title(folder: Path) -> str:
    path = folder / COMMON
    if not path.is_file():
        raise LifeTableError(
            f"There is no {COMMON} in {folder}. Give the folder that `assign` made, such as hw1. "
            "If an older kit made it, run the same `assign` again."
        )
    try:
        metadata = json.loads(path.read_bytes())["metadata"]
        if "assignment" in metadata["lifetable"] and "student" not in metadata["lifetable"]:
            return str(metadata.get("title") or folder.name)
    except (ValueError, KeyError, TypeError):
        pass
    raise LifeTableError(f"{path} is not the notebook for the whole class. Move it away, and run `assign` again.")
