import re
from html import unescape

import numpy as np
import pytest
from matplotlib.lines import Line2D

from lifetable_helpers.explore.engine import live, marks
from lifetable_helpers.plot.style import Picture


class Seen:
    """What an explorer has on its axes and says beneath them."""

    def __init__(self):
        self.axes = {}

    def __call__(self, explorer):
        key = explorer, explorer._axes_depend_on()
        if key not in self.axes:
            explorer._axes(figure := Picture())
            self.axes[key] = marks.find(figure)
        scene = explorer._scene()
        assert set(scene.points) <= set(self.axes[key])
        self.marks = {mark.get_gid(): mark for mark in marks.place(self.axes[key], scene.points)}
        self.headline, self.sentence, self.html = scene[1:]
        self.text = f"{self.headline} {self.sentence} {unescape(re.sub('<[^>]*>', ' ', self.html))}"
        return self

    def __getitem__(self, name):
        """A mark's points, as x and y."""
        mark = self.marks[name]
        if isinstance(mark, Line2D):
            return mark.get_xydata().T
        path = mark.get_path()
        return path.vertices[path.codes != path.CLOSEPOLY].T

    def is_sound(self):
        assert not re.search(r"\b(nan|inf)\b", self.text), self.text
        assert not re.search(r"\de[+-]\d", self.text), self.text
        assert self.marks and self.headline and self.sentence
        for name, mark in self.marks.items():
            points = self[name].T
            points = points[~np.isnan(points).any(axis=1)]
            places = (mark.axes.transScale + mark.axes.transLimits).transform(points)
            assert ((places > -1e-6) & (places < 1 + 1e-6)).all(), f"{name} is off its axes: {self.text}"


@pytest.fixture
def see():
    return Seen()


@pytest.fixture(autouse=True)
def _free_widgets():
    yield
    for shown in live._all_shown():
        shown.close()
    live._shown.clear()
