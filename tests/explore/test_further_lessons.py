"""The numbers in the explorers of lessons 09 to 11, and in the curve that a student sets."""

import numpy as np
import pytest
from pytest import approx

import lifetable_helpers as lt
from lifetable_helpers.explore.engine.marks import within

LUCK = 0.05  # three standard errors of a share of 1,000 birds


def ends(explorer):
    return {name: np.ravel(y)[-1] for name, (_, y) in explorer._scene().points.items()}


def test_with_no_losses_every_count_is_the_truth():
    found = ends(lt.explore.lost())
    assert list(found.values()) == approx([found["truth"]] * 4) and found["truth"] == approx(0.6, abs=LUCK)


@pytest.mark.parametrize("seed", range(5))
def test_kaplan_meier_survives_chance_losses_but_not_hidden_deaths(seed):
    found = ends(lt.explore.lost(failing=50, seed=seed))
    assert (found["estimate"], found["dead"]) == approx((0.6, 0.6 * 0.5), abs=LUCK)
    found = ends(lt.explore.lost(silenced=50, seed=seed))
    assert found["estimate"] == approx(0.6**0.5, abs=LUCK) and found["dead"] == approx(found["truth"])


@pytest.mark.parametrize(("bad", "factor"), [(0, 1.5), (100, 0.6)])
def test_years_all_alike(bad, factor):
    time, size = lt.explore.random_years(bad=bad)._scene().points["middle"]
    shown = np.isfinite(size)
    assert size[shown] == approx(1000 * factor ** time[shown])


def test_when_every_year_is_bad_the_heather_has_one_size(see):
    """The matrix of 1987 has λ = 0.8453, and 1,000 × 0.8453⁴⁰ = 1.2."""
    see(lt.explore.random_years(species="hudsonia", bad=100))
    for mark in "middle", "average":
        time, size = see[mark]
        assert size == approx(1000 * 0.8453**time, rel=0.005)
    assert "turn 1,000 into 1. The middle population ends with 1." in see.sentence


def test_runs_end_at_the_edge_of_the_axes_and_are_not_joined():
    x, y = within(np.arange(3.0), np.array([[10, 1000, 10], [10, 10, 0.1]]), 1, 100)
    gap = np.nan
    assert y == approx([10, 100, gap, 100, 10, gap, 10, 10, 1, gap], nan_ok=True)
    assert x[np.isfinite(y)] == approx([0, 0.5, 1.5, 2, 0, 1, 1.5])


def test_the_average_year_grows_while_most_populations_shrink():
    explorer = lt.explore.random_years(bad=50)
    assert ends(explorer)["average"] == approx(1000 * 1.05**40) and ends(explorer)["middle"] < 1000
    assert "λ = 0.966" in lt.explore.random_years(species="hudsonia", bad=25)._scene().headline


@pytest.mark.parametrize(("adult", "best"), [(0.9, 100 / 1.8), (0.3, 100)])
def test_the_best_effort(adult, best):
    """λ = E + s(1 − E²) peaks at E = 1 / 2s, or at 1 if that is sooner."""
    effort, growth = lt.explore.trade_off(adult=adult)._scene().points["total"]
    assert effort[growth.argmax()] == approx(best, abs=1)


def test_a_sketch():
    assert "0.2, 0.25, 0.33, 0.5" in lt.explore.sketch()._scene().headline
    assert lt.explore.sketch(alive=[50, 70, 10, 20]).table()["nx"].tolist() == [100, 50, 50, 10, 10]


def test_the_model_can_lie_over_any_species_of_the_gallery(see):
    explorer = lt.explore.survivorship()
    for name in lt.dataset("tree_of_life_species").data["species"]:
        explorer.set(species=name)
        see(explorer).is_sound()
        assert name in [line.get_label() for line in explorer.figure().axes[0].lines]
