"""The moving parts of a figure: lines and shapes that are made empty, and given their points at each move."""

import math
from collections.abc import Mapping
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import PathPatch
from matplotlib.path import Path

from ...demography.inputs import Array
from ...plot.style import INK, dress
from .numbers import tick

Mark = Line2D | PathPatch
Points = tuple[Any, Any]  # x and y; in two dimensions, a row for each separate line or shape


def panel(ax: Axes, title: str, xlabel: str, ylabel: str, x: Points, y: Points, log: bool = False) -> None:
    """Dress one set of axes and fix its limits. The lettering is large, since a narrow window shrinks it."""
    dress(ax, xlabel, ylabel, log)
    ax.set(xlim=x, ylim=y)
    ax.set_title(title, fontsize=11, fontweight="bold", color=INK, y=1)  # with no y, it is sought at each drawing
    ax.yaxis.set_major_formatter(tick)
    ax.tick_params(labelsize=10)
    ax.xaxis.label.set_fontsize(10.5)
    ax.yaxis.label.set_fontsize(10.5)


def key(figure: Figure, columns: int = 4) -> None:
    """One key, under all the panels, to whatever has a label."""
    figure.legend(loc="outside lower center", ncols=columns, frameon=False, fontsize=10, labelcolor=INK)


def line(ax: Axes, name: str, fmt: str = "-", **style: Any) -> None:
    """Add a moving line, or moving dots. A scene gives it points by `name`."""
    style = {"linewidth": 2.4, "markersize": 5, "zorder": 3} | style
    ax.plot([], [], fmt, **style, gid=name, clip_on=False)


def shapes(ax: Axes, name: str, **style: Any) -> None:
    """Add a set of moving bars or other filled shapes."""
    ax.add_artist(PathPatch(Path(np.empty((0, 2))), **style, gid=name, clip_on=False))


def bars(left: Any, right: Any, bottom: Any, top: Any) -> Points:
    """The corners of some rectangles."""
    x, y = np.empty((2, 4, np.broadcast(left, right, bottom, top).size))
    x[0], x[1], x[2], x[3] = left, right, right, left
    y[0], y[1], y[2], y[3] = bottom, bottom, top, top
    return x.T, y.T


def within(x: Array, y: Array, low: float, high: float) -> Points:
    """A curve on a log axis, which ends exactly where it leaves the range and resumes where it comes back.

    `y` may have a row for each of several curves. They come back as one line, with gaps.
    """
    if low <= y.min() and y.max() <= high:
        return x, y
    if y.ndim == 2:
        x, y = _end_to_end(x, y)
    level = np.log(np.maximum(y, 1e-300))
    order: list[Any] = [np.arange(len(y))]
    places, sizes = [x], [np.where((y >= low) & (y <= high), y, np.nan)]
    both_alive = (y[:-1] > 0) & (y[1:] > 0)
    for size in low, high:
        above = level - math.log(size)
        at = np.flatnonzero((above[:-1] * above[1:] < 0) & both_alive)
        part = above[at] / (above[at] - above[at + 1])
        order.append(at + part)
        places.append(x[at] + part * (x[at + 1] - x[at]))
        sizes.append(np.full(len(at), size))
    in_turn = np.argsort(np.concatenate(order), kind="stable")
    return np.concatenate(places)[in_turn], np.concatenate(sizes)[in_turn]


def _end_to_end(x: Any, y: Any) -> tuple[Array, Array]:
    """The rows of `y` as one line, with a gap between each and the next."""
    points = np.full((2, len(y), y.shape[1] + 1), np.nan)
    points[0, :, :-1], points[1, :, :-1] = x, y
    return points[0].ravel()[:-1], points[1].ravel()[:-1]


def capped(name: str, x: Any, y: Any, low: float, high: float) -> dict[str, Points]:
    """Points for the marks of `beyond`: an arrowhead at the edge for each value that is off the scale."""
    x, y = np.asarray(x), np.asarray(y)
    return {f"{name} above": (x[y > high], high), f"{name} below": (x[y < low], low)}


def beyond(ax: Axes, name: str, label: str = "") -> None:
    """Add the arrowheads that `capped` places."""
    line(ax, f"{name} above", "^", color=INK, markersize=7, label=label)
    line(ax, f"{name} below", "v", color=INK, markersize=7)


def decade_below(value: float) -> float:
    """A foot for a log axis, a little below its least value."""
    return float(10 ** np.floor(np.log10(value) + 1e-9) / 1.3)


def find(figure: Figure) -> dict[str, Mark]:
    """A figure's moving marks, by name, lowest first."""
    found = [mark for ax in figure.axes for mark in ax.get_children() if isinstance(mark, Mark) and mark.get_gid()]
    for mark in found:
        mark.set_in_layout(False)
    return {str(mark.get_gid()): mark for mark in sorted(found, key=lambda mark: mark.zorder)}


def place(marks: Mapping[str, Mark], points: Mapping[str, Points]) -> list[Mark]:
    """Give marks their points, and return those that have any."""
    placed = []
    for name, mark in marks.items():
        mark.set_visible(name in points and np.size(points[name][0]) > 0)
        if not mark.get_visible():
            continue
        x, y = np.atleast_2d(*np.broadcast_arrays(*points[name]))
        if isinstance(mark, PathPatch):
            mark.set_path(Path.make_compound_path_from_polys(np.stack([x, y], axis=-1)))
        else:
            mark.set_data(*_end_to_end(x, y))
        placed.append(mark)
    return placed
