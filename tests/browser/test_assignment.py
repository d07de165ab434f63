"""The whole way: open an assigned notebook in JupyterLab, type answers, save, and grade."""

import shutil

import homework
from playwright.sync_api import expect

import lifetable_helpers as lt
from lifetable_helpers.classroom.key import load_key

QUESTIONS = ["columns/lx", "start/deaths", "survivorship/type", "columns/argue"]


def test_answers_typed_in_jupyterlab_are_marked(lab, tmp_path):
    lt.assign("id,name\n007,Étudiante <i>$01$</i> *a*\n", tmp_path / "hw", questions=QUESTIONS)
    problems = load_key(tmp_path / "hw").students["007"].problems()
    shutil.copy(tmp_path / "hw/students/007.ipynb", lab.folder / "my homework.ipynb")
    notebook = lab.open("my homework.ipynb")
    expect(notebook.cell(0).locator(".jp-RenderedMarkdown")).to_contain_text("Étudiante <i>$01$</i> *a* (007)")
    notebook.run_all()
    last = notebook.find("homework.progress()")
    expect(notebook.output(last)).to_contain_text("Still unanswered: 1, 2, 3, 4.")
    assert notebook.page.locator(".jp-RenderedMarkdown img").evaluate("image => image.naturalWidth") > 0

    def answer(n, text):
        place = notebook.find(f"homework.record({n},")
        return notebook.type(place, notebook.sources()[place].replace("...", text))

    expect(answer(1, 'table_1["nx"] / table_1["nx"][0]')).to_contain_text("Question 1: recorded [1, 0.")
    answer(2, f"{problems[1].literal} + 1")
    answer(4, 'e0 is only a "mean", and\nmany live longer.')
    expect(notebook.run(last)).to_contain_text("Still unanswered: 3.")

    # The last answer is typed, but its cell is not run.
    notebook.cell(notebook.find("homework.record(3,")).locator(".cm-content").click()
    notebook.page.keyboard.press("ControlOrMeta+a")
    notebook.page.keyboard.insert_text(f"answer_3 = {problems[2].literal}\nhomework.record(3, answer_3)")
    notebook.save()
    assert notebook.errors() == []

    row = lt.grade(tmp_path / "hw", lab.folder / "my homework.ipynb").grades.loc["007"]
    assert row.iloc[1:7].tolist() == [2, 3, "marked", 1, 0, 1]
    assert "and many live longer." in (tmp_path / "hw/marks/written.csv").read_text(encoding="utf-8")


def test_the_common_notebook_in_a_jupyter_without_the_kits_page_code(lab, tmp_path):
    problems = homework.assign(tmp_path / "hw")
    mine = shutil.copy(tmp_path / "hw/homework.ipynb", lab.folder / "renamed.ipynb")
    notebook = lab.open(mine.name, plain=True)
    notebook.run_all()
    homework.answer_everything(notebook, problems)
    expect(homework.left(notebook)).to_contain_text("Not saved yet")
    notebook.save()
    expect(homework.left(notebook)).to_contain_text("saved in renamed.ipynb")
    homework.expect_full_marks(tmp_path / "hw", shutil.copy(mine, tmp_path / "typed.ipynb"), problems)

    lab.close_notebooks()  # another machine has only the file
    shutil.rmtree(lab.folder / ".lifetable/answers")
    notebook = lab.open(shutil.copy(mine, lab.folder / "moved.ipynb").name, plain=True)
    notebook.run_all()
    homework.enter(notebook, "007")
    homework.expect_answers_back(notebook, problems)
    assert notebook.errors() == []
