"""What a student does in the common notebook, on a laptop and on the site alike."""

from playwright.sync_api import expect

import lifetable_helpers as lt
from lifetable_helpers.classroom.key import load_key

QUESTIONS = ["columns/lx", "start/deaths", "survivorship/type", "columns/argue"]
ROSTER = "id,name\n007,Student 01\n008,Student 02\n"
WORDS = "e0 is only a mean."


def assign(folder):
    """Set the homework, and return the problems of student 007."""
    lt.assign(ROSTER, folder, questions=QUESTIONS, title="Homework <1>")
    return problems_in(folder)


def problems_in(folder):
    return load_key(folder).students["007"].problems()


def card(notebook, n):
    return notebook.page.locator(".jp-NotebookPanel:visible .lt-homework").nth(n - 1)


def left(notebook):
    return notebook.page.locator(".jp-NotebookPanel:visible .lt-left")


def enter(notebook, student):
    box = notebook.page.locator(".lt-id input")
    box.click(click_count=3)
    notebook.page.keyboard.type(f"{student}\n")


def answer_everything(notebook, problems):
    expect(left(notebook)).to_contain_text("Enter your id")
    enter(notebook, "7")
    expect(notebook.page.locator(".lt-id")).to_contain_text("no homework here for the id “7”")
    enter(notebook, "007")
    expect(left(notebook)).to_contain_text("Still unanswered: 1, 2, 3, 4.")
    for place, value in enumerate(problems[0].literal.strip("[]").split(", ")):
        card(notebook, 1).locator("input").nth(place).fill(value)
    card(notebook, 2).locator("input").press_sequentially(f"{problems[1].literal} + 1 - 1")
    card(notebook, 3).get_by_role("radio").nth(problems[2].options.index(problems[2].answer)).check()
    card(notebook, 4).locator("textarea").press_sequentially(WORDS)
    expect(notebook.output(notebook.find("question(4)"))).to_contain_text(f"recorded {WORDS}")
    expect(left(notebook)).to_contain_text("4 of 4 questions answered")


def expect_answers_back(notebook, problems):
    expect(card(notebook, 2).locator("input")).to_have_value(f"{problems[1].literal} + 1 - 1")
    expect(card(notebook, 4).locator("textarea")).to_have_value(WORDS)
    expect(left(notebook)).to_contain_text("4 of 4 questions answered")


def expect_full_marks(folder, handed_in, problems):
    marks = handed_in.with_name(f"marks for {handed_in.stem}")
    row = lt.grade(folder, handed_in, marks).grades.loc["007"]
    assert (row["score"], row["status"]) == (sum(problem.points for problem in problems[:3]), "marked"), row["notes"]
    assert WORDS in (marks / "written.csv").read_text(encoding="utf-8")
