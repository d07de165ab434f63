"""Draw marks as the smallest SVG that will do, to go straight into a page.

matplotlib's own SVG has an element for every dot, and takes a browser several times as long to lay out. Its drawing is
slow too, so it is asked once how each mark looks and where its axes lie. A move then only fills in the points.
"""

from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np
from matplotlib.backend_bases import GraphicsContextBase, RendererBase
from matplotlib.path import Path
from matplotlib.transforms import Affine2D, Transform

from .marks import Mark, Points, place

UNITS = 10  # to the point. Whole numbers of these are fine enough, and much quicker to write than decimals


class Stroke(NamedTuple):
    """How one element looks. A line with dots on it has two."""

    attributes: str
    dot: str = ""  # the steps from a dot's centre round its outline


class _Recorder(RendererBase):
    """Notes the strokes that a mark asks for. It knows nothing of text, hatching or curves."""

    def __init__(self) -> None:
        super().__init__()
        self.strokes: list[Stroke] = []

    def draw_path(self, gc: GraphicsContextBase, path: Path, transform: Transform, rgbFace: Any = None) -> None:
        self.strokes.append(Stroke(_attributes(gc, rgbFace)))

    def draw_markers(
        self,
        gc: GraphicsContextBase,
        marker_path: Path,
        marker_trans: Transform,
        path: Path,
        trans: Transform,
        rgbFace: Any = None,
    ) -> None:
        corners: Any = marker_path.to_polygons(marker_trans + Affine2D().scale(2))[0]  # larger, so circles are rounder
        steps = np.diff(corners / 2, axis=0, prepend=[[0, 0]])
        first, *others = (f"{x:.1f} {y:.1f}" for x, y in (UNITS * steps).tolist())
        self.strokes.append(Stroke(_attributes(gc, rgbFace), f"m{first}l{' '.join(others)}Z"))


def _attributes(gc: GraphicsContextBase, fill: Any) -> str:
    dashes: Any = gc.get_dashes()[1]
    dashed = "" if dashes is None else f' stroke-dasharray="{" ".join(f"{UNITS * dash:.0f}" for dash in dashes)}"'
    width = UNITS * gc.get_linewidth()
    return f'fill="{_colour(fill)}" stroke="{_colour(gc.get_rgb())}" stroke-width="{width:g}"{dashed}'


def _colour(rgba: Any) -> str:
    return "none" if rgba is None else "#" + "".join(f"{round(255 * part):02x}" for part in rgba)


class Pen:
    """Draws one mark, of a figure that has been laid out at 72 dots to the inch."""

    def __init__(self, mark: Mark) -> None:
        ax: Any = mark.axes
        recorder = _Recorder()
        place({"": mark}, {"": (ax.get_xlim(), ax.get_ylim())})
        mark.draw(recorder)
        self.strokes, self.log = recorder.strokes, ax.get_yscale() == "log"
        self.ending = "Z" if hasattr(mark, "set_path") else ""
        matrix = UNITS * (ax.transLimits + ax.transAxes).get_matrix()
        self.scale, self.shift = matrix.diagonal()[:2], matrix[:2, 2]

    def draw(self, x: Any, y: Any) -> str:
        """The SVG elements of these points. A point that is not a number leaves a gap."""
        shape = np.broadcast(x, y).shape
        points = np.empty((*shape, 2))
        points[..., 0], points[..., 1] = x, y
        if self.log:
            with np.errstate(divide="ignore", invalid="ignore"):
                points[..., 1] = np.log10(points[..., 1])
        points = points * self.scale + self.shift
        shown = np.isfinite(points).all(axis=-1)
        numbers = tuple(points[shown].round().astype(int).ravel().tolist())
        elements = []
        for attributes, dot in self.strokes:
            # One template takes all the numbers at once, which is several times as fast as writing each.
            template = f"M%d %d{dot}" * (len(numbers) // 2) if dot else self._joined(np.atleast_2d(shown))
            elements.append(f'<path d="{template % numbers}" {attributes}/>')
        return "".join(elements)

    def _joined(self, shown: Any) -> str:
        """A template that joins the points of each row, lifting the pen at each gap."""
        if shown.all():
            return ("M%d %d" + " %d %d" * (shown.shape[1] - 1) + self.ending) * len(shown)
        # Each stretch of points that are shown begins at one change from gap to point, and ends at the next change.
        changes = np.flatnonzero(np.diff(shown, prepend=False, append=False))
        lengths = (changes[1::2] - changes[::2]).tolist()
        return "".join("M%d %d" + " %d %d" * (length - 1) for length in lengths)


def group_attributes(height: float) -> str:
    """Those of the SVG group that holds a `drawing`, in a figure of this height."""
    return f'transform="matrix({1 / UNITS} 0 0 {-1 / UNITS} 0 {height:g})" stroke-linejoin="round"'


def drawing(pens: Mapping[str, Pen], points: Mapping[str, Points]) -> str:
    """The SVG elements of every mark that has points."""
    return "".join(pen.draw(*points[name]) for name, pen in pens.items() if name in points and np.size(points[name][0]))
