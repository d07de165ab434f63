"""Sharing a pasted column among its boxes."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from lifetable_helpers.exercises.splitting import spread

seeded = settings(derandomize=True, deadline=None, max_examples=200, database=None)


def ages(count, width=1):
    return [f"age {n * width}" for n in range(count)]


@pytest.mark.parametrize(
    "text",
    [
        *["1 0.6 0.2 ", "1 0.6 0.2 0", "1, 0.6, 0.2", "1;0.6;0.2", "share\t1\t0.6\t0.2", "lx 1 0.6 0.2 –"],
        *["lx = [1, 0.6, 0.2]", "array([1, 0.6,\n       0.2])", "lx\r\n1\r\n0.6\r\n0.2\r\n", "\n1\n0.6\n0.2"],
        *["1\n0.6\n0.2\n#DIV/0!\n", "1 0.6 0.2 #DIV/0!", "l(x)\n1\n0.6\n0.2\n0\n#N/A", "1\n0.6\n0.2\nErr:502"],
        *["0\t1\n1\t0.6\n2\t0.2\n", "Age (years)\tl(x)\r\n0\t1\r\n1\t0.6\r\n2\t0.2\r\n3\t#DIV/0!\r\n"],
        *["0\t1 1\t0.6 2\t0.2", "x\tlx 0\t1 1\t0.6 2\t0.2 3\t0", "0 1 1 0.6 2 0.2", "Age (years) lx 0 1 1 0.6 2 0.2"],
        *["     lx\nage\n0    1\n1    0.6\n2    0.2", "age 0: 1, age 1: 0.6, age 2: 0.2", "0;1\n1;0.6\n2+;0.2"],
    ],
)
def test_one_column_in_many_forms(text):
    assert spread(text, ages(3), 0) == ["1", "0.6", "0.2"]


@pytest.mark.parametrize(
    ("text", "rows", "first", "boxes"),
    [
        ("0.6 0.2", ages(3), 1, ["0.6", "0.2"]),
        ("1\t0.6\n2\t0.2", ages(3), 1, ["0.6", "0.2"]),
        ("1 0,6", ages(3), 0, ["1", "0,6"]),
        ("1 - 0.4 25 / 63", ages(3), 0, ["1 - 0.4", "25 / 63"]),
        ("10\n200", ages(2), 0, ["10", "200"]),
        ("1\n-0.5", ages(2), 0, ["1", "-0.5"]),
        ("0 1000\n1 600\n2 200", ages(3), 0, ["1000", "600", "200"]),
        ("0 1 1 3", ages(4), 0, ["0", "1", "1", "3"]),
        ("0\n1\n1\n3", ages(5), 0, ["0", "1", "1", "3"]),
        ("age mx 0 1 1 3", ages(4), 0, ["1", "3"]),
        ("0 9 5 4 10 1", ages(3, width=5), 0, ["9", "4", "1"]),
        ("0-4\t9\n5-9\t4", ["age 0–4", "age 5–9"], 0, ["9", "4"]),
        ("Seed 0.1 Small plant 0.7", ["stage seed", "stage small plant"], 0, ["0.1", "0.7"]),
    ],
)
def test_each_value_goes_in_its_own_box(text, rows, first, boxes):
    assert spread(text, rows, first) == boxes


@pytest.mark.parametrize("gap", ["#DIV/0!", "#VALUE!", "NaN", "NA", "–", ""])
@pytest.mark.parametrize("place", [0, 1])
def test_a_cell_with_no_value_keeps_its_place(gap, place):
    cells = ["0.6", "0.2"]
    cells.insert(place, gap)
    assert spread("\n".join(cells), ages(3), 0) == cells
    assert spread("\n".join(["qx", *cells]), ages(3), 0) == cells
    assert spread("\n".join(f"{age}\t{cell}" for age, cell in enumerate(cells)), ages(3), 0) == cells


def test_a_last_error_that_has_a_box_goes_in_it():
    assert spread("0.4 1 #DIV/0!", ages(3), 0) == ["0.4", "1", "#DIV/0!"]


@pytest.mark.parametrize("text", ["", " ", "0.6", "0.6\r\n", "1 - 0.4", "1 000", "ln 2 / 0.05", "lx", "#DIV/0!", "1 +"])
def test_one_value_stays_where_it_is(text):
    assert spread(text, ages(3), 0) == []


@pytest.mark.parametrize(
    ("text", "count", "first"),
    [
        pytest.param("1 0.6 0.2", 3, 2, id="no room"),
        pytest.param("1 0.6 0.2 0.1 #DIV/0!", 3, 0, id="one value too many"),
        pytest.param("0\t1\n1\t0.6\n2\t0.2\n3\t0.1", 3, 0, id="one row too many"),
        pytest.param("0\t1\n1\t0.6", 6, 1, id="in a later age's box"),
        pytest.param("0 1 1 0.6", 6, 1, id="in a later age's box, on one line"),
        pytest.param("1\t600\n2\t200", 6, 0, id="in an earlier age's box"),
        pytest.param("0\t1\n2\t0.2", 6, 0, id="an age left out"),
        pytest.param("age lx 0 1 5 0.6", 4, 0, id="other ages"),
        pytest.param("0\t50\t1\n1\t30\t0.6", 6, 0, id="three columns"),
        pytest.param("0 1 1 3", 5, 0, id="four values or two"),
        pytest.param("1 600\n2 200", 3, 1, id="ages or thousands"),
        pytest.param("O.5\n0.3\n0.2", 3, 0, id="a mistyped value is no heading"),
    ],
)
def test_what_could_lose_or_shift_a_value_is_not_shared_out(text, count, first):
    assert spread(text, ages(count), first) == []


@seeded
@given(st.lists(st.integers(0, 99999), min_size=2, max_size=8), st.booleans(), st.booleans(), st.data())
def test_a_spreadsheets_column_arrives_whole(hundredths, with_ages, headed, data):
    cells = [f"{n / 100:g}" for n in hundredths]
    lines = [("age", "nx")] * headed + [(str(age), cell) for age, cell in enumerate(cells)]
    tab, end = data.draw(st.sampled_from([("\t", "\r\n"), ("\t", " "), (" ", " ")]))
    text = end.join(age + tab + cell if with_ages else cell for age, cell in lines)
    one_number = not with_ages and not headed and end == " " and all(len(cell.split(".")[0]) == 3 for cell in cells[1:])
    assert spread(text, ages(len(cells)), 0) in ([cells, []] if one_number else [cells])


@seeded
@given(st.text("012 .,;\t\n#x-[]()"), st.integers(0, 2))
def test_any_text_fits_the_boxes(text, first):
    assert len(spread(text, ages(3), first)) <= 3 - first
