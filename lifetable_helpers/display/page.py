"""Widgets with a script of their own. They are built on anywidget."""

import re
from pathlib import Path

from ..errors import LifeTableError

try:
    from anywidget import AnyWidget
except ImportError:
    raise LifeTableError(
        "Questions and sliders need the anywidget package. Run `%pip install anywidget` in a cell, "
        "then restart the kernel and reload this page."
    ) from None

__all__ = ["AnyWidget", "script"]

IMPORT = re.compile(r'^import \{[^}]*\} from "(.+)";\n', re.MULTILINE)


def script(path: Path) -> str:
    """A JavaScript module and all that it imports, as one text, since a widget's script cannot fetch others.

    The files then share one set of names, so no two of them may define the same one.
    """
    texts: dict[Path, str] = {}

    def add(file: Path) -> None:
        if file not in texts:
            text = file.read_text(encoding="utf-8")
            for needed in IMPORT.findall(text):
                add((file.parent / needed).resolve())
            texts[file] = IMPORT.sub("", text)

    add(path.resolve())
    return "\n".join(texts.values())
