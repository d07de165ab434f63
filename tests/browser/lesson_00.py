"""Lesson 00, followed to the letter with the mouse and keyboard. It is done on a laptop and on the site."""

from playwright.sync_api import expect


class Student:
    def __init__(self, notebook):
        self.notebook, self.page, self.keys = notebook, notebook.page, notebook.page.keyboard

    def told(self, words):
        """Each step names its instruction, so that the lesson cannot change without this test."""
        assert any(words in source for source in self.notebook.sources()), words


def follow_lesson_00(notebook):
    you = Student(notebook)
    page, keys, cells = you.page, you.keys, len(notebook.sources())

    you.told("drag the slider to age 1, and then on to the end")
    explorer = page.locator(".lt-explorer")
    notebook.drag(explorer.locator(".noUi-handle"), 1 / 6)
    expect(explorer).to_contain_text("159 of 530")
    notebook.drag(explorer.locator(".noUi-handle"), 1)
    expect(explorer).to_contain_text("age 6")

    you.told("type `45` under **Your answer**, press **Check**")
    card = notebook.card("start/deaths")
    card.get_by_label("Your answer").click()
    keys.type("45")
    card.get_by_role("button", name="Check").click()
    expect(card.get_by_role("status").first).to_contain_text("still alive")
    you.told("Press **Hint**")
    card.get_by_role("button", name="Hint").click()
    expect(card).to_contain_text("Hint.")
    you.told("you can type a sum")
    card.get_by_label("Your answer").click(click_count=3)
    keys.type("120 - 45")
    expect(card).to_contain_text("= 75")
    expect(card).not_to_contain_text("still alive.")
    keys.press("Enter")
    expect(card).to_contain_text("✓ Right.")
    you.told("**Solution** shows the working, and **Try with new numbers** sets the question afresh")
    card.get_by_role("button", name="Solution").click()
    expect(card).to_contain_text("120 − 45 = 75")
    card.get_by_role("button", name="Try with new numbers").click()
    expect(card.get_by_label("Your answer")).to_have_value("")
    expect(card).not_to_contain_text("Of 120 tadpoles in a pond, 45")
    card.get_by_role("button", name="Back to earlier numbers").click()
    expect(card.get_by_label("Your answer")).to_have_value("120 - 45")

    you.told("Some questions ask for a whole column")
    card = notebook.card("start/shares")
    card.get_by_role("textbox").first.click()
    for text in "1", "30 / 50", "20%":
        keys.type(text)
        keys.press("Tab")
    expect(card.get_by_role("button", name="Check")).to_be_focused()
    keys.press("Enter")
    expect(card).to_contain_text("✓ Right.")

    you.told("Change `159` to `265`. Then **run** the cell: press **▶ Run**")
    table = notebook.cell(notebook.find("pd.DataFrame"))
    expect(table).to_contain_text("0.300")
    table.locator(".cm-content").get_by_text("159").dblclick()
    keys.type("265")
    table.get_by_role("button", name="Run").click()
    expect(table).to_contain_text("0.500")

    you.told("you have double-clicked it: press Shift+Enter")
    words = page.locator(".jp-RenderedMarkdown").get_by_text("You cannot break anything")
    words.dblclick()
    expect(words).to_be_hidden()
    keys.press("Shift+Enter")
    expect(words).to_be_visible()

    card = notebook.card("start/restart")
    card.get_by_role("radio").first.focus()
    keys.press("Space")
    while not card.get_by_role("radio", name="from the top").is_checked():
        keys.press("ArrowDown")
        expect(card.get_by_role("radio").and_(page.locator(":focus"))).to_be_checked()
    keys.press("Enter")
    expect(card).to_contain_text("✓ Right.")

    expect(page.locator(".lt-progress")).to_contain_text("Next: lesson 01")
    assert notebook.errors() == [] and len(notebook.sources()) == cells


def come_back_to_lesson_00(notebook):
    """The notebook has been opened again, with a new kernel. Nothing is pressed."""
    page = notebook.page
    expect(page.locator(".lt-progress")).to_contain_text("3 of 3")
    expect(page.locator(".lt-question").filter(has_text="✓ Right.")).to_have_count(3)
    expect(notebook.card("start/shares").get_by_role("textbox").nth(1)).to_have_value("30 / 50")
    expect(notebook.card("start/restart")).to_be_in_viewport()
    expect(notebook.output(notebook.find("pd.DataFrame")).get_by_text("0.500")).to_be_visible()
    expect(page.locator(".noUi-handle")).to_have_count(1)
    expect(page.get_by_text("Error displaying widget")).to_have_count(0)
    assert notebook.errors() == []
