"""Show a box of widgets, on ipywidgets 8 and on the version 7 that Colab has."""

from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from ipywidgets import Button, Widget

PAGE = Path(__file__).parents[1] / "page"  # the code that runs in the browser
WIDGET_VIEW = "application/vnd.jupyter.widget-view+json"


def widget_bundle(box: "Widget", text: str) -> dict[str, Any]:
    """What a `_repr_mimebundle_` method returns to show `box`. Where widgets cannot be shown, `text` is.

    A widget has no such method of its own before ipywidgets 8, but both versions send this same message.
    """
    return {"text/plain": text, WIDGET_VIEW: {"version_major": 2, "version_minor": 0, "model_id": box.model_id}}


def button(label: str, action: Callable[[], None], style: str = "") -> "Button":
    from ipywidgets import Button

    made = Button(description=label, button_style=style, layout={"width": "auto"})
    made.on_click(lambda _: action())
    return made


def close_all(*boxes: "Widget") -> None:
    """Close widgets and all that they hold. Each stays in the kernel until it is closed."""
    for box in boxes:
        looks = [getattr(box, name) for name in ("layout", "style") if hasattr(box, name)]
        held = getattr(box, "children", ())
        box.close()
        close_all(*held, *looks)


def set_visible(widget: "Widget", visible: bool) -> None:
    widget.layout.display = "" if visible else "none"  # not None, which the browser site drops from a message
