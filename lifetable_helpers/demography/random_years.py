"""Growth through good and bad years that come in no order.

Source: Morris & Doak 2002, Quantitative Conservation Biology.
"""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from ..display.text import Report, fixed
from ..errors import LifeTableError
from .calls import checked_call
from .eigen import growth_factor
from .inputs import Array, Numbers, as_list, number, numbers, whole
from .projection import as_matrix
from .table import LifeTable

RUNS, YEARS = 1000, 1000  # a million years in all give λ to about three decimals, in well under a second
SETTLING = 200  # years left out at the start of each run, while it forgets its first structure
ADDS_TO_ONE = 0.011  # allows for three chances of 0.33


@dataclass(frozen=True, repr=False)
class StochasticGrowth(Report):
    """The long-run `lambda_` and its logarithm `r`; the simulation's standard `error` in r; and `average_year`'s λ."""

    lambda_: float
    r: float
    error: float
    average_year: float

    def _report(self) -> tuple[str, pd.DataFrame, list[str]]:
        how = "This is the geometric mean of the yearly values, and is exact."
        if self.error:
            how = f"Simulated over {RUNS * YEARS:,} years. The standard error of r is {self.error:.5f}."
        notes = [
            f"If every year were the average year, λ would be {fixed(self.average_year, 4)}.",
            how,
            "Each year is drawn without regard to the last, and none is better or worse than those that you gave.",
        ]
        return f"Through random years, λ = {fixed(self.lambda_, 4)} and r = {fixed(self.r, 4)}", pd.DataFrame(), notes


def yearly_growth(matrices: Array, years: Any, start: Array) -> Array:
    """The factor by which each run's total grows in each year. `years[t, run]` says which matrix that year has."""
    if len(start) == 1:  # with no classes, a year's growth owes nothing to the year before
        return matrices.ravel()[years]
    shares = np.tile(start / start.sum(), (years.shape[1], 1))
    factors = np.empty(years.shape)
    runs, side_by_side = np.arange(len(shares)), np.hstack([matrix.T for matrix in matrices])
    for t, kinds in enumerate(years):
        # Working every kind of year for every run, and keeping one, is quicker than sorting the runs by kind.
        shares = (shares @ side_by_side).reshape(len(runs), len(matrices), -1)[runs, kinds]
        factors[t] = shares.sum(axis=1)
        shares /= np.where(factors[t] > 0, factors[t], 1)[:, None]  # shares cannot overflow, as numbers would
    return factors


def yearly_totals(matrices: Array, years: Any, start: Array) -> Array:
    """Each run's total, as a row from year 0. This is quicker than `yearly_growth`, but long runs would overflow."""
    numbers = np.empty((len(years) + 1, years.shape[1], len(start), 1))
    numbers[0] = start[:, None]
    for t, this_year in enumerate(matrices[years]):
        numbers[t + 1] = this_year @ numbers[t]
    return numbers.sum(axis=(2, 3)).T


@checked_call
def stochastic_growth(matrices: Any, chances: Numbers | None = None, seed: int = 1) -> StochasticGrowth:
    """The long-run growth when each year takes one of `matrices` at random: equally often, or by `chances`.

    Each kind of year is a matrix, a life table, or just its λ. Give them in a list or a dictionary.

    >>> round(stochastic_growth([2, 0.5]).lambda_, 3)
    1.0
    """
    kinds = _kinds_of_year(matrices)
    shares = _shares(chances, len(kinds))
    kinds, shares = kinds[shares > 0], shares[shares > 0]
    rng = np.random.default_rng(whole("seed", seed, 0, 2**53))
    average_year = growth_factor(np.average(kinds, axis=0, weights=shares))
    with np.errstate(divide="ignore"):  # a year that leaves no one has a logarithm of minus infinity
        if kinds.shape[1] == 1:
            r, error = float(shares @ np.log(kinds.ravel())), 0.0
        else:
            years = rng.choice(len(kinds), (SETTLING + YEARS, RUNS), p=shares)
            runs = np.log(yearly_growth(kinds, years, np.ones(kinds.shape[1]))[SETTLING:]).mean(axis=0)
            r = float(runs.mean())
            error = float(runs.std() / math.sqrt(RUNS)) if math.isfinite(r) else 0.0
    return StochasticGrowth(math.exp(r), r, error, average_year)


def _kinds_of_year(given: Any) -> Array:
    """The matrices, one behind another, with their classes in the same order."""
    several = list(given.values()) if isinstance(given, Mapping) else given
    if isinstance(several, pd.DataFrame | LifeTable) or not np.iterable(several) or len(list(several)) < 2:
        raise LifeTableError("Give at least two kinds of year, in a list: lt.stochastic_growth([good, bad]).")
    years = as_list("matrices", several)
    found = [
        as_matrix(year if np.iterable(year) and not isinstance(year, str) else [[number(f"λ of year {i}", year, 0)]])
        for i, year in enumerate(years, 1)
    ]
    sizes = sorted({len(matrix) for matrix, _ in found})
    if len(sizes) > 1:
        raise LifeTableError(f"Every year needs the same classes, but one has {sizes[0]} and another {sizes[-1]}.")
    named = {tuple(labels) for _, labels in found if not isinstance(labels, pd.RangeIndex)}
    if len(named) > 1 or len({year.unit for year in years if isinstance(year, LifeTable)}) > 1:
        raise LifeTableError("Every year needs the same classes, in the same order and unit, but these differ.")
    return np.array([matrix for matrix, _ in found])


def _shares(chances: Numbers | None, count: int) -> Array:
    shares = np.full(count, 1 / count) if chances is None else numbers("chances", chances, high=1)
    if len(shares) != count:
        raise LifeTableError(f"There are {count} kinds of year but {len(shares)} chances. Give one for each.")
    if abs(shares.sum() - 1) > ADDS_TO_ONE:
        raise LifeTableError(f"The chances add up to {shares.sum():g}, but they must add up to 1.")
    return shares / shares.sum()
