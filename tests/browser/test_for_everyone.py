"""A lesson by touch on a phone and by keyboard alone, and axe-core's findings in both themes."""

import homework
import pytest
from accessibility import findings
from playwright.sync_api import expect
from site_harness import Visitor

OURS = ".lt-card, .lt-explorer, #lt-bar, .lt-run, .lt-not-run"
PHONE = {"width": 390, "height": 760, "touch": True}
MOST_TABS = 60  # presses between one control of a lesson and the next, or from the top of the page to the first


def test_a_lesson_by_touch_on_a_dark_phone(computer):
    notebook = computer.open("01_life_table_columns.ipynb", dark=True, **PHONE)
    page, card = notebook.page, notebook.card("columns/lx")
    assert card.bounding_box()["width"] >= 340
    assert page.locator(".lt-card").evaluate_all("all => all.every(card => card.scrollWidth <= card.clientWidth)")
    for box, text in zip(card.get_by_role("textbox").all(), ["1", ".45", ".315", ".19", ".06"], strict=True):
        box.tap()
        page.keyboard.insert_text(text)
    for name in "Check", "Hint":
        card.get_by_role("button", name=name).tap()
    expect(card).to_contain_text("✓ Right.")
    cell = notebook.cell(notebook.find("squirrels.working"))
    cell.locator(".cm-content").tap()
    page.keyboard.press("ControlOrMeta+End")
    page.keyboard.insert_text("\n6 * 70")
    cell.get_by_role("button", name="Run").tap()
    expect(cell.locator(".jp-OutputArea")).to_have_text("420", use_inner_text=True)
    assert findings(page, OURS) == []


def test_a_lesson_and_a_homework_by_keyboard_alone(lab, tmp_path):
    notebook = lab.open("00_start_here.ipynb")
    page, keys = notebook.page, notebook.page.keyboard

    def tab_to(control):
        for _ in range(MOST_TABS):
            if control.evaluate("e => e === document.activeElement"):
                return
            keys.press("Tab")
        raise AssertionError(f"Tab never reaches {control}")

    tab_to(page.locator(".noUi-handle"))
    keys.press("ArrowRight")
    expect(page.locator(".lt-explorer")).to_contain_text("159 of 530")
    tab_to(notebook.card("start/deaths").get_by_role("textbox"))
    keys.press("ControlOrMeta+a")
    keys.type("75\n")
    tab_to(notebook.card("start/deaths").get_by_role("button", name="Hint"))
    keys.press("Space")
    expect(notebook.card("start/deaths")).to_contain_text("Hint.")
    tab_to(notebook.card("start/shares").get_by_role("textbox").last)
    tab_to(notebook.cell(notebook.find("pd.DataFrame")).get_by_role("button", name="Run"))
    for key in "Shift+Tab", "Enter", "ControlOrMeta+End", "Enter", "7", "Shift+Enter":
        keys.press(key)
    expect(notebook.output(notebook.find("pd.DataFrame"))).to_contain_text("7")
    tab_to(notebook.card("start/restart").get_by_role("radio").first)
    assert findings(page, OURS) == []

    problems = homework.assign(tmp_path / "hw")
    (lab.folder / "hw.ipynb").write_bytes((tmp_path / "hw/homework.ipynb").read_bytes())
    notebook = lab.open("hw.ipynb")
    homework.answer_everything(notebook, problems)
    notebook.page.get_by_role("button", name="Finish on this computer").press("Enter")
    assert findings(notebook.page, ".lt-dialog") == []
    notebook.page.keyboard.press("Escape")
    assert findings(notebook.page, OURS) == []


@pytest.mark.parametrize(("theme", "width"), [("light", 1366), ("dark", 390)])
def test_the_front_page_and_the_pages_to_read(playwright, host, tmp_path, theme, width):
    visitor = Visitor(playwright, host, tmp_path, color_scheme=theme, viewport={"width": width, "height": 800})
    page = visitor.visit()
    for path in [host.folder / "index.html", *sorted(host.folder.glob("read/*.html"))]:
        page.goto(host.address + path.relative_to(host.folder).as_posix())
        assert findings(page) == [], path.name
        assert page.evaluate("document.documentElement.scrollWidth") <= width, path.name
        assert "Run this cell to" not in page.inner_text("main"), path.name
    visitor.close()
