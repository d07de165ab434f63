"""Cut a figure into its panels and the entries of its key, which a narrow window sets one below another."""

from matplotlib.figure import Figure
from matplotlib.transforms import Bbox

PIXELS_PER_POINT = 1.1  # the smallest lettering is then 11 pixels high, and half a figure fits across a phone
MARGIN = 2  # points
KEY_SAMPLE = 28  # points to the left of an entry's words, which hold its sample of line or colour


def cut(figure: Figure) -> tuple[list[Bbox], list[Bbox]]:
    """The boxes round each panel and round each entry in the key, once the figure is laid out."""
    panels = [box.padded(MARGIN) for ax in figure.axes if (box := ax.get_tightbbox())]
    words = [text.get_window_extent() for key in figure.legends for text in key.texts]
    entries = [Bbox.from_extents(box.x0 - KEY_SAMPLE, box.y0, box.x1, box.y1).padded(MARGIN) for box in words]
    return panels, entries


def windows(boxes: list[Bbox], height: float, *sources: str) -> str:
    """A row of windows onto the SVG elements whose ids are `sources`, in a figure of this height."""
    view = "".join(f'<use href="#{source}"/>' for source in sources)
    shown = "".join(
        f'<svg viewBox="{box.x0:.1f} {height - box.y1:.1f} {box.width:.1f} {box.height:.1f}" '
        f'width="{PIXELS_PER_POINT * box.width:.0f}">{view}</svg>'
        for box in boxes
    )
    return f'<div class="lt-pieces" aria-hidden="true">{shown}</div>'
