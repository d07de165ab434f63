"""Homework belongs to one id: two students take turns at one browser, on a laptop and on the site."""

import json
import shutil
import zipfile

import homework
import pytest
from computers import Site, choose_file, downloaded, lag, shown, slowed
from harness import PANEL
from playwright.sync_api import expect
from site_harness import Visitor, hosting

import lifetable_helpers as lt
from lifetable_helpers.classroom.key import load_key
from lifetable_helpers.cli import main

NOTE = "a note of the first student's"


@pytest.fixture
def problems(tmp_path):
    return homework.assign(tmp_path / "hw 1")


def add_cell(notebook, below, source):
    notebook.page.evaluate(f"{PANEL}.content.activeCellIndex = {notebook.find(below)}")
    notebook.command("notebook:insert-cell-below")
    return notebook.type(notebook.find(below) + 1, source)


def finish(page, folder):
    path = downloaded(page, "Finish on this computer", folder)
    with page.expect_navigation():
        page.get_by_role("button", name="I have the file").click()
    return path


def test_the_next_student_sees_downloads_and_is_credited_with_none_of_it(computer, problems, tmp_path):
    given = tmp_path / "hw 1/homework.ipynb"
    first = computer.open_file(given)
    homework.answer_everything(first, problems)
    expect(add_cell(first, "question(2)", f"homework.record(2, -1)  # {NOTE}")).to_contain_text("recorded -1")
    expect(homework.card(first, 2)).to_contain_text("recorded -1, from a cell")
    first.page.reload()  # this alone keeps the id
    first = lag(shown(first.page).alive())
    homework.card(first, 2).locator("input").click()
    with slowed(first.page):
        first.page.keyboard.press("End")
        first.page.keyboard.type(" + 0")
        handed_in = downloaded(first.page, "Download this notebook", tmp_path)
    assert NOTE in handed_in.read_text(encoding="utf-8")
    homework.expect_full_marks(given.parent, handed_in, problems)
    expect(first.page.locator("#lt-kept")).to_have_text(computer.saved)
    if not isinstance(computer, Site):  # the file in the folder can be handed in too
        homework.expect_full_marks(
            given.parent, shutil.copy(computer.lab.folder / given.name, tmp_path / "s.ipynb"), problems
        )
    first.page.close()

    second = computer.open_file(given)
    second.run_all()
    expect(homework.left(second)).to_contain_text("Enter your id")
    expect(second.page.locator(".lt-id input")).to_have_value("")
    expect(second.page.get_by_role("button", name="Download this notebook")).to_be_hidden()
    assert NOTE not in "".join(second.sources())
    with second.page.expect_download() as from_the_menu:
        second.command("docmanager:download")
    assert homework.WORDS not in from_the_menu.value.path().read_text(encoding="utf-8")
    homework.enter(second, "008")
    expect(homework.left(second)).to_contain_text("Id 008: 0 of 4")
    homework.card(second, 2).locator("input").click()
    second.page.keyboard.type(load_key(given.parent).students["008"].problems()[1].literal)
    theirs = finish(second.page, tmp_path)
    assert not [
        text for text in (NOTE, homework.WORDS, '\\"007\\"', '"007"') if text in theirs.read_text(encoding="utf-8")
    ]
    row = lt.grade(given.parent, theirs, tmp_path / "marks").grades.loc["008"]
    assert (row["score"], row["status"]) == (problems[1].points, "marked"), row["notes"]
    second.page.close()

    again = computer.open_file(given)
    homework.enter(again, "008")
    expect(homework.left(again)).to_contain_text("Id 008: 0 of 4")
    homework.enter(again, "007")
    expect(homework.left(again)).to_contain_text("Id 007: 4 of 4")
    assert NOTE in "".join(again.sources())
    half_done = finish(again.page, tmp_path)
    assert half_done.name.endswith("homework 007.ipynb")
    again.page.close()

    back = computer.open_file(half_done)  # the computer has nothing now, so the file alone brings it all back
    assert NOTE not in "".join(back.sources())
    homework.enter(back, "007")
    expect(homework.card(back, 4).locator("textarea")).to_have_value(homework.WORDS)
    assert NOTE in "".join(back.sources())
    expect(back.page.locator(".lt-other-answer")).to_have_count(0)


def test_published_homework_and_the_front_pages_download(playwright, pyodide, problems, tmp_path):
    folder, site = tmp_path / "hw 1", tmp_path / "site"
    assert main(["site", str(site), "--runtime", str(pyodide), "--homework", str(folder)]) == 0
    assert [path.name for path in (site / "files/homework").iterdir()] == ["hw 1.ipynb"]
    secret = load_key(folder).secret.encode()
    assert not [path for path in site.rglob("*") if path.is_file() and secret in path.read_bytes()]

    def download(page, student):
        page.get_by_role("button", name="Download my work").click()
        page.get_by_label("Your id").fill(student)
        path = downloaded(page, "Include my homework" if student else "Leave homework out", tmp_path)
        with zipfile.ZipFile(path) as work:
            return {name: work.read(name).decode() for name in work.namelist()}

    with hosting(site) as host:
        visitor = Visitor(playwright, host, tmp_path / "profile")
        page = visitor.visit()
        page.get_by_role("link", name="Homework <1>").click()
        homework.answer_everything(shown(page).alive(), problems)
        page.get_by_role("link", name="All lessons").click()
        assert homework.WORDS not in json.dumps(download(page, ""))
        (tmp_path / "zipped.ipynb").write_text(download(page, " 007")["homework/hw 1.ipynb"], encoding="utf-8")
        homework.expect_full_marks(folder, tmp_path / "zipped.ipynb", problems)

        choose_file(page, "Open a homework file", folder / "private/key.json")
        expect(page.locator("#homework-news")).to_contain_text("not one of this course's homework files")
        choose_file(page, "Open a homework file", folder / "students/008.ipynb")
        for student, opens in ("007", False), ("008", True):
            page.get_by_label("Your id").fill(student)
            page.keyboard.press("Enter")
            expect(page.get_by_role("heading", name="Question 1")).to_be_visible(visible=opens)
        lesson = Site(visitor).open("00_start_here.ipynb")
        lesson.card("start/deaths").get_by_role("textbox").press("7")
        page.goto(f"{host.address}lab/index.html?path=homework/hw 1.ipynb")
        homework.enter(shown(page).alive(), "007")
        for button in "Finish on this computer", "Download and clear those too":
            downloaded(page, button, tmp_path)
            page.get_by_role("button", name="I have the file").click()
        for tab in page, lesson.page:
            expect(tab.get_by_text("now cleared from this browser")).to_be_visible()
            expect(tab.locator("#start")).to_have_text("Start")
        assert page.evaluate("Object.keys(localStorage).filter(key => key.startsWith('lifetable answers'))") == []
        assert visitor.strangers() == []
        visitor.close()
