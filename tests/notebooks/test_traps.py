"""The sentence that follows a common error, in a real kernel; and where that kernel saves answers."""

import nbformat
from nbformat.v4 import new_code_cell, new_notebook
from refresh import execute, scratch_folder

SET_UP = 'import pandas as pd\nimport lifetable_helpers as lt\ndf = pd.DataFrame({"nx": [5, 3]})'
RUN_ABOVE = "Run > Run All Above Selected Cell"
CASES = [
    ("next_nx + 1", "Nothing is called next_nx yet"),
    ("np.log(2)", None),
    ('df["qx"]', "The table has no qx yet"),
    ('df[["nx", "Lx"]]', "The table has no Lx yet"),
    ("df.lx", "The table has no lx yet"),
    ("df = 0.397", None),
    ('df["nx"]', "The name df has been given to something else"),
    ("lt = 3", None),
    ('lt.exercise("start/deaths")', "The name lt has been given to something else"),
]
OTHER_ERRORS = ["1 / 0", '"a" + 1', '{}["a"]', "lt.dataset('dodo')"]


def run(sources, folder):
    cells = [new_code_cell(source, metadata={"tags": ["raises-exception"]}) for source in sources]
    notebook = nbformat.from_dict(new_notebook(cells=cells))
    execute(notebook, folder)
    return [[line for output in cell.outputs for line in output.get("traceback", [])] for cell in notebook.cells]


def test_a_common_error_ends_with_what_to_run_and_others_are_left_alone():
    with scratch_folder() as folder:
        _, *shown = run([SET_UP, *OTHER_ERRORS, *(source for source, _ in CASES)], folder)
    assert all(lines and RUN_ABOVE not in "".join(lines) for lines in shown[: len(OTHER_ERRORS)])
    for (_, words), lines in zip(CASES, shown[len(OTHER_ERRORS) :], strict=True):
        assert lines == [] if words is None else len(lines) == 3 and words in lines[-1] and RUN_ABOVE in lines[-1]


def test_a_notebook_in_a_subfolder_saves_in_the_students_folder():
    with scratch_folder() as folder:
        (folder / ".lifetable").mkdir()
        run([SET_UP, 'lt.exercise("start/deaths").check(75)'], folder / "data")
        assert list(folder.rglob("checked*.json")) == [folder / ".lifetable" / "answers" / "checked_in_python.json"]
