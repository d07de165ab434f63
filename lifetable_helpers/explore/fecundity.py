"""Build a life history, and see whether it replaces itself."""

import math

import numpy as np
from matplotlib.figure import Figure

from ..demography.build import life_table
from ..demography.columns import chain
from ..demography.inputs import Array
from ..demography.table import LifeTable
from ..display.text import fixed
from ..plot.style import BLUE, INK, ORANGE, RED, fill, whole_ticks
from .engine.controls import Slider
from .engine.explorer import Explorer, Scene
from .engine.marks import bars, beyond, capped, key, line, panel, shapes
from .engine.numbers import whole_count

AGES = np.arange(16.0)
LARGEST_BROOD = 5
# Scales that suit lives near replacement. One long enough for every setting would leave their bars as slivers.
TALLEST_BAR, LARGEST_R0 = 1.5, 4


class Fecundity(Explorer):
    _about = "Survivorship against age, the bars of lxmx, and their sum, R0, beside the 1 that replaces a female"
    _room = 250

    def __init__(self, **setting: float) -> None:
        self._controls = {
            "juvenile_survival": Slider("Juvenile survival (per year)", 0.05, 1, 0.01),
            "adult_survival": Slider("Adult survival (per year)", 0, 1, 0.01),
            "first_breeding": Slider("Age at first breeding (years)", 1, 8, 1),
            "brood": Slider("Brood size (daughters a year)", 0, LARGEST_BROOD, 0.1),
        }
        super().__init__(**setting)
        self._first_table = self.table()

    def _presets(self) -> dict[str, dict[str, float]]:
        lives = {"Breed once, then die": (0.6, 0, 2, 5), "Fast life": (0.3, 0.3, 1, 3), "Slow life": (0.8, 0.9, 6, 0.7)}
        return {label: dict(zip(self._controls, life, strict=True)) for label, life in lives.items()}

    def _rates(self) -> tuple[Array, Array]:
        """Survival and fecundity at each age."""
        setting, adult = self._setting, self._setting["first_breeding"] <= AGES
        px = np.where(adult, setting["adult_survival"], setting["juvenile_survival"])
        return px, np.where(adult, setting["brood"], 0.0)

    def table(self) -> LifeTable:
        """The life table of this life history. None lives beyond the class that starts at age 15."""
        px, mx = self._rates()
        return life_table(AGES, px=px[:-1], mx=mx, name="Model life history")

    def _axes(self, figure: Figure) -> None:
        left, middle, right = figure.subplots(1, 3, width_ratios=[2.2, 3, 1])
        x = (-0.6, AGES[-1] + 0.6)
        panel(left, "Survivorship", "Age (years)", "Share alive, lx", x, (-0.02, 1.04))
        panel(middle, "Daughters at each age", "Age (years)", "lxmx (per newborn)", x, (0, 1.04 * TALLEST_BAR))
        panel(right, "Their sum", "All ages", "R0", (0, 1), (0, 1.04 * LARGEST_R0))
        line(left, "lx", "o-", color=BLUE)
        line(left, "breeding", "s", color=ORANGE, markeredgecolor=INK, markersize=5.5, label="Breeding ages")
        shapes(middle, "lxmx", **fill(0))
        line(middle, "T", ":", color=INK, linewidth=1.8, label="Generation time, T")
        shapes(right, "R0", **fill(0))
        line(right, "replacement", color=RED, linewidth=2, label="Replacement: 1")
        beyond(middle, "lxmx", "Off the scale")
        beyond(right, "R0")
        right.set_xticks([])
        whole_ticks(left)
        whole_ticks(middle)
        key(figure)

    def _scene(self) -> Scene:
        (px, mx), first = self._rates(), self._setting["first_breeding"]
        lx = chain(px)
        table = self._first_table.with_survivors(lx, born=1.0).with_fecundity(mx)  # quicker than making a new one
        R0, T = table.R0, table.generation_time
        ages, lxmx = AGES[first:], table.schedule.lxmx[first:]
        points = {
            "lx": (AGES, lx),
            "breeding": (ages[lxmx > 0], lx[first:][lxmx > 0]),
            "lxmx": bars(ages - 0.4, ages + 0.4, 0, np.minimum(lxmx, TALLEST_BAR)),
            "R0": bars(0.2, 0.8, 0, min(R0, LARGEST_R0)),
            "replacement": ([0, 1], [1, 1]),
            **capped("lxmx", ages, lxmx, 0, TALLEST_BAR),
            **capped("R0", [0.5], [R0], 0, LARGEST_R0),
        }
        if R0 == 0:
            return Scene(
                points, "R0 = 0: the population dies out", "No daughters are born, so there is no generation time."
            )
        breeders = whole_count(1000 * lx[first])
        daughters = fixed(R0, 3 if abs(R0 - 1) < 0.01 else 2)  # so that a near miss does not pass for 1
        fate = "grows" if R0 > 1 else "shrinks"
        if math.isclose(R0, 1):
            fate = "is stationary"
        return Scene(
            points | {"T": ([T, T], [0, TALLEST_BAR])},
            f"R0 = {daughters}, T = {fixed(T, 1)} years: the population {fate}",
            f"Of 1,000 newborn females, the number alive to breed at age {first} is {breeders}. "
            f"The bars add up to R0: each newborn leaves {daughters} daughters on average, "
            "and it takes 1 to replace her. Breeding ends at age 15.",
        )


def fecundity(
    *, juvenile_survival: float = 0.6, adult_survival: float = 0.6, first_breeding: int = 2, brood: float = 2.0
) -> Explorer:
    """See lx, lxmx, R0 and T for females that have `brood` daughters a year from the age of `first_breeding`.

    Yearly survival is `juvenile_survival` until that age, and `adult_survival` from then on.
    """
    return Fecundity(
        juvenile_survival=juvenile_survival, adult_survival=adult_survival, first_breeding=first_breeding, brood=brood
    )
