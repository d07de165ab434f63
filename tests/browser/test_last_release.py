"""Work that an earlier release saved, in a folder or in a browser, opens whole."""

import io
import json
import os
import shutil
import subprocess
import sys
import zipfile
from pathlib import Path

import homework
import pytest
from computers import Laptop, choose_file, downloaded, shown
from harness import PANEL, Notebook
from playwright.sync_api import expect
from site_harness import Visitor, hosting

from lifetable_helpers.cli import main
from lifetable_helpers.exercises import saved

RELEASE = "eb0335a"
TESTS = Path(__file__).parents[1]
FIRST = "00_start_here.ipynb"


def test_both_formats_of_saved_answers_open_in_a_folder(lab):
    computer, answers = Laptop(lab), saved.answers_in(lab.folder)
    shutil.copytree(TESTS / "exercises/format_1", answers, dirs_exist_ok=True)
    old = json.loads((answers / "q.columns.lx.json").read_bytes()) | {"checked": []}
    for name, fields in {
        "argue": {"question": "columns/argue", "typed": {"lesson": "Mine."}, "replaced": ["Another window's."]},
        "px": {"question": "columns/px", "typed": {"lesson": "1", "2": "7"}, "showing": 2, "done": False},
        "px_earlier": {"question": "columns/px", "typed": {"2": "8"}, "time": 1e9, "done": False},
        "predict": {"question": "columns/what_moves/prediction", "typed": {"lesson": "A"}},
        "newer": {"format": 3},
    }.items():
        (answers / f"q.{name}.json").write_text(json.dumps(old | fields), encoding="utf-8")
    before = {path: path.read_bytes() for path in answers.iterdir()}

    notebook = computer.open("01_life_table_columns.ipynb")
    expect(notebook.card("columns/lx")).to_contain_text("✓ Right.")
    expect(notebook.card("columns/lx").get_by_role("textbox").nth(1)).to_have_value("90/200")
    expect(notebook.card("columns/argue").get_by_role("textbox")).to_have_value("Mine.")
    expect(notebook.card("columns/argue")).to_contain_text("Another window's.")
    expect(notebook.card("columns/px")).to_contain_text("with new numbers")
    expect(notebook.card("columns/px").get_by_role("textbox")).to_have_value("7")
    expect(notebook.card("columns/px").locator(".lt-other-answer p")).to_contain_text(": 8")
    expect(notebook.page.locator(".lt-prediction")).to_contain_text("You predicted: All five")
    expect(notebook.page.locator(".lt-progress")).to_contain_text("2 of 10")
    expect(notebook.page.locator("#lt-trouble")).to_contain_text(
        "q.newer.json are not shown: that file was saved by a newer"
    )

    shutil.copy(TESTS / "exercises/format_2/first.0.json", answers)
    notebook.page.evaluate("dispatchEvent(new Event('focus'))")
    expect(notebook.card("columns/argue").get_by_role("textbox")).to_have_value("A first thought.")
    expect(notebook.card("columns/argue").locator(".lt-other-answer")).to_have_count(2)
    assert {path: path.read_bytes() for path in before} == before


def run_all_in_the_old_site(visitor, path):
    page = visitor.visit(f"lab/index.html?path={path}")
    page.wait_for_function(f"{PANEL}?.sessionContext?.session?.kernel?.status === 'idle'")
    notebook = Notebook(page)
    notebook.run_all()
    return notebook


def test_the_last_releases_site_is_replaced_at_the_same_address(playwright, pyodide, tmp_path):
    archive = shutil.which("git") and subprocess.run(
        ["git", "archive", "--format=zip", RELEASE], cwd=TESTS.parent, capture_output=True
    )
    if not archive or archive.returncode:
        pytest.skip(f"this copy of the kit has no git history, so {RELEASE} cannot be built")
    old, site, set_work = tmp_path / "old", tmp_path / "site", tmp_path / "hw"
    zipfile.ZipFile(io.BytesIO(archive.stdout)).extractall(old)
    (tmp_path / "class.csv").write_text(homework.ROSTER, encoding="utf-8")
    build = ["site", str(site), "--runtime", str(pyodide), "--homework", str(set_work)]
    for command in (
        ["assign", tmp_path / "class.csv", "--questions", ",".join(homework.QUESTIONS), "--out", set_work],
        build,
    ):
        subprocess.run(
            [sys.executable, "-m", "lifetable_helpers", *command],
            cwd=old,
            env=os.environ | {"PYTHONPATH": str(old)},
            check=True,
        )
    problems = homework.problems_in(set_work)

    with hosting(site) as host:
        visitor = Visitor(playwright, host, tmp_path / "profile")
        notebook = run_all_in_the_old_site(visitor, FIRST)
        notebook.card("start/deaths").get_by_role("textbox").fill("120 - 45")
        notebook.card("start/deaths").get_by_role("button", name="Check").click()
        expect(notebook.card("start/deaths")).to_contain_text("✓ done")
        notebook.type(notebook.find("lt.progress"), "lt.progress()  # mine")
        notebook.save()
        notebook.page.close()
        notebook = run_all_in_the_old_site(visitor, "homework/hw.ipynb")
        homework.answer_everything(notebook, problems)
        notebook.command("notebook:insert-cell-below")
        notebook.type(notebook.sources().index(""), "my_working = 1")
        notebook.save()
        old_download = downloaded(notebook.page, "Download my work", tmp_path)
        visitor.close()

        assert main(build) == 0
        visitor.start()
        page = visitor.visit()
        expect(page.locator("li", has_text="Start here")).to_contain_text("1 of 3 done")
        page.get_by_role("link", name="Continue").click()
        notebook = shown(page).alive()
        expect(notebook.card("start/deaths")).to_contain_text("✓ Right.")
        expect(notebook.card("start/deaths").get_by_role("textbox")).to_have_value("120 - 45")
        assert "lt.progress()  # mine" in notebook.sources()

        page.goto(f"{host.address}lab/index.html?path=homework/hw.ipynb")
        notebook = shown(page).alive()
        assert "my_working = 1" not in notebook.sources()
        expect(homework.left(notebook)).to_contain_text("Enter your id")
        homework.enter(notebook, "007")
        homework.expect_answers_back(notebook, problems)
        assert "my_working = 1" in notebook.sources()
        homework.expect_full_marks(set_work, downloaded(page, "Download this notebook", tmp_path), problems)
        visitor.close()

        elsewhere = Visitor(playwright, host, tmp_path / "another profile")
        page = elsewhere.visit()
        choose_file(page, "Bring my work back", old_download)
        expect(page.locator("#news")).to_contain_text("Open your homework")
        expect(page.locator("li", has_text="Start here")).to_contain_text("1 of 3 done")
        elsewhere.close()
