"""The widget behind every card. The page (page/cards/) holds what is typed, and its requests are answered here."""

import json
import os
import sys
from collections.abc import Callable, Hashable
from contextlib import suppress
from functools import cache
from html import escape
from pathlib import Path
from typing import Any

import traitlets

from ..display.page import AnyWidget, script
from ..display.text import plain
from ..display.widgets import PAGE, widget_bundle
from ..errors import LifeTableError
from ..plot.style import DARK_THEME
from . import saved
from .calculator import calculate
from .splitting import spread

READOUT_DECIMALS = 6  # more than any question needs, so the readout never seems to have rounded
Requests = dict[str, Callable[..., Any]]


class Card(AnyWidget):
    """`about` tells the page what to draw. `requests` are the functions that the page may call, by name."""

    _esm = script(PAGE / "cards" / "card.js")
    _css = (PAGE / "cards" / "card.css").read_text(encoding="utf-8") + DARK_THEME
    about = traitlets.Dict().tag(sync=True)
    checked_in_python = traitlets.Unicode().tag(sync=True)

    def __init__(self, about: dict[str, Any], requests: Requests) -> None:
        super().__init__(about=about | _whereabouts(), checked_in_python=saved.checked_here())
        self.requests: Requests = requests | {
            "values": _values,
            "spread": spread,
            "read_files": lambda: saved.read_files(saved.folder()),
            "write_file": saved.write_file,
        }
        self.on_msg(lambda _, message, __: self.send(self.reply_to(message)))

    def reply_to(self, message: dict[str, Any]) -> dict[str, Any]:
        try:
            return {"id": message["id"], "reply": self.requests[message["ask"]](**message["given"])}
        except (LifeTableError, OSError) as error:
            return {"id": message["id"], "error": escape(getattr(error, "strerror", None) or str(error))}


cards: dict[Hashable, Card] = {}


def bundle(key: Hashable, about: dict[str, Any], requests: Requests, text: str, still: str) -> dict[str, Any]:
    """The display data of a card, which is made only once for its `key`. Where there is no kernel, `still` shows."""
    if key not in cards:
        cards[key] = Card(about, requests)
    return widget_bundle(cards[key], text) | {"text/html": still}


def _values(typed: list[str]) -> list[str]:
    """The value of each sum. Nothing for a plain number, or for a sum that is not finished."""
    readouts = []
    for text in typed:
        value = calculate(text).value
        shown = "" if value is None else plain(value, READOUT_DECIMALS)
        readouts.append("" if shown in ("", text.strip()) else f"= {shown}")
    return readouts


@cache
def _whereabouts() -> dict[str, str]:
    """Which folder and which copy of the lesson this is. The kit's own JupyterLab knows, but no other does."""
    answers = None if sys.platform == "emscripten" else saved.folder()
    sheet = ""
    with suppress(*saved.UNREADABLE):
        notebook = Path(Path(os.environ["JPY_SESSION_NAME"]).name)
        sheet = str(json.loads(notebook.read_bytes())["metadata"]["lifetable_sheet"])
    return {"place": saved.place_name(answers) if answers else "", "sheet": sheet}


def _pass_on_checks() -> None:
    for card in cards.values():
        card.checked_in_python = saved.checked_here()


saved.watchers.append(_pass_on_checks)
