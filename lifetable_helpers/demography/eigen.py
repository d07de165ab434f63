"""What a projection matrix does in the long run, and which of its entries matter most.

Source: Caswell 2001, Matrix Population Models, second edition.
"""

from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from ..display.text import Report, fixed
from .calls import checked_call
from .columns import ratio
from .inputs import Array
from .projection import as_matrix, matrix_doubts
from .table import LifeTable

SAME_EIGENVALUE = 1e-7  # a repeated eigenvalue is found to only about half of a float's 16 digits


def growth_factor(matrix: Array) -> float:
    """λ: the largest real eigenvalue. In a population that cycles, others share its modulus, so that is no guide."""
    return max(float(np.linalg.eigvals(matrix).real.max()), 0.0)


def eigenvector(matrix: Array) -> Array:
    """The eigenvector of λ, scaled to add up to 1."""
    values, vectors = np.linalg.eig(matrix)
    vector = np.abs(vectors[:, values.real.argmax()])
    return vector / vector.sum()


@dataclass(frozen=True, eq=False, repr=False)
class MatrixAnalysis(Report):
    """The long-run behaviour of a matrix. `lambda_` is per step; the first class's reproductive value is 1."""

    lambda_: float
    stable_distribution: pd.Series
    reproductive_value: pd.Series
    sensitivity: pd.DataFrame
    elasticity: pd.DataFrame
    settles: bool
    notes: list[str]

    def _report(self) -> tuple[str, pd.DataFrame, list[str]]:
        cells = pd.DataFrame({"stable share": self.stable_distribution, "reproductive value": self.reproductive_value})
        return f"λ = {fixed(self.lambda_, 4)} per step", cells.map(fixed).reset_index(), self.notes


@checked_call
def analyse_matrix(model: Any, census: str = "post") -> MatrixAnalysis:
    """Find λ, the stable distribution, reproductive values, sensitivities and elasticities of a matrix or table.

    >>> result = analyse_matrix([[0, 4], [0.5, 0]])
    >>> round(result.lambda_, 4), result.settles
    (1.4142, False)
    """
    matrix, labels = as_matrix(model, census)
    lambda_, values = growth_factor(matrix), np.linalg.eigvals(matrix)
    rivals = np.isclose(np.abs(values), lambda_, rtol=SAME_EIGENVALUE, atol=0).sum() - 1
    shares = worth = np.full(len(matrix), np.nan)
    if lambda_ == 0:
        note = "No class replaces itself, so the population dies out and has no stable distribution."
    elif np.isclose(values, lambda_, rtol=SAME_EIGENVALUE, atol=0).sum() > 1:
        note = "Separate parts of this life cycle grow at the same rate, so it has no single stable distribution."
    else:
        shares, worth = eigenvector(matrix), eigenvector(matrix.T)
        note = "In the long run the shares settle to the stable distribution, and each step multiplies the total by λ."
        if rivals:
            note = (
                f"The structure will not settle: unless it starts at the stable shares, it cycles every {rivals + 1} "
                "steps for ever. λ is still the growth per step, averaged over a cycle."
            )
    notes = [*matrix_doubts(matrix), note]
    if isinstance(model, LifeTable) and census == "post":
        notes.append("After breeding, a female's value leaves out the young just born; the table's vx counts them.")
    sensitivity = ratio(np.outer(worth, shares), worth @ shares)
    to, source = labels.rename(f"to {labels.name}"), labels.rename(f"from {labels.name}")
    return MatrixAnalysis(
        lambda_,
        pd.Series(shares, index=labels, name="stable share"),
        pd.Series(ratio(worth, worth[0]), index=labels, name="reproductive value"),
        pd.DataFrame(sensitivity, index=to, columns=source),
        pd.DataFrame(ratio(sensitivity * matrix, lambda_), index=to, columns=source),
        settles=bool(lambda_ > 0 and not rivals),
        notes=notes,
    )
