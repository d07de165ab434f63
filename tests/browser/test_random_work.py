"""Seeded random runs, checked against a plain model of what was typed."""

import itertools
import random

import pytest
from computers import Site, choose_file, downloaded, lag, shown, type_in
from playwright.sync_api import expect
from site_harness import Visitor, hosting

from lifetable_helpers.display.widgets import PAGE

LESSON, BOXES = "00_start_here.ipynb", 4


class Model:
    """What one browser knows of one box: every text that it has heard of, and those that someone typed over."""

    def __init__(self):
        self.heard, self.typed_over = set(), set()

    @property
    def kept(self):
        """Latest first. A text starts with its number, in order of typing."""
        return sorted(self.heard - self.typed_over, reverse=True)

    def type(self, text):
        self.typed_over |= set(self.kept[:1])
        self.heard.add(text)

    def merge(self, other):
        self.heard |= other.heard
        self.typed_over |= other.typed_over


@pytest.mark.parametrize("seed", range(3))
def test_copies_of_a_box_merge_in_any_order(visitor, seed):
    """Three browsers, with no JupyterLab, so that a run can be long."""
    chance, texts = random.Random(seed), (f"{n:04}." for n in itertools.count())
    models = [Model() for _ in range(3)]
    with hosting(PAGE) as code:
        page = visitor.context.new_page()
        page.goto(code.address + "shared.js")
        page.evaluate("async () => Object.assign(window, await import('./answers/sheet.js'))")
        for step in range(200):
            here, there = chance.sample(range(3), 2)
            sheet = f"new Sheet('{here}', '')"
            if chance.random() < 0.5:
                models[here].type(text := next(texts))
                own = f"(window.own ??= {{}})[{here}] ??= new Set()"
                page.evaluate(f"() => {{ Date.now = () => {step}; lifetable.ownVersions = {own}; }}")
                page.evaluate(f"{sheet}.type('q', 'lesson 0', '{text}')")
            else:
                models[here].merge(models[there])
                page.evaluate(f"{sheet}.merge(new Sheet('{there}', '').answers())")
            found = page.evaluate(f"[{sheet}.text('q', 'lesson 0'), ...{sheet}.others('q', 'lesson 0')]")
            assert found == (models[here].kept or [""]), step
        page.close()
    visitor.asked.clear()


def test_typing_reloading_a_second_tab_downloading_and_bringing_back(visitor, playwright, host, tmp_path):
    chance, texts = random.Random(1), (f"{n:02}.5" for n in itertools.count())
    machines = [visitor, Visitor(playwright, host, tmp_path / "home")]
    tabs = [[lag(Site(machine).open(LESSON))] for machine in machines]
    models = [[Model() for _ in range(BOXES)] for _ in machines]

    def boxes(notebook):
        return notebook.page.locator(".lt-question input[type=text]")

    steps = ["type"] * 14 + ["carry"] * 4 + ["reload"] * 2 + ["tab"]
    for step in chance.sample(steps, len(steps)):
        here = chance.randrange(2)
        notebook, place = chance.choice(tabs[here]), chance.randrange(BOXES)
        if step in ("type", "reload", "carry"):  # what follows comes straight after a keystroke
            models[here][place].type(text := next(texts))
            type_in(boxes(notebook).nth(place), text)
        if step == "reload":
            notebook.page.reload()
            lag(shown(notebook.page).alive())
        if step == "tab":
            tabs[here].append(Site(machines[here]).open(LESSON))
        if step == "carry":
            work, front = downloaded(notebook.page, "Download my work", tmp_path), machines[1 - here].visit()
            choose_file(front, "Bring my work back", work)
            expect(front.locator("#news")).to_have_text("Your work is back.")
            front.close()
            for mine, theirs in zip(models[1 - here], models[here], strict=True):
                mine.merge(theirs)
                mine.typed_over -= set(theirs.kept)  # what is brought back is never hidden, even if it is older
        for open_tabs, model in zip(tabs, models, strict=True):
            for tab in open_tabs:
                for place, box in enumerate(model):
                    expect(boxes(tab).nth(place)).to_have_value("".join(box.kept[:1]))
                others = [text for box in model for text in box.kept[1:]]
                expect(tab.page.locator(".lt-other-answer p")).to_contain_text(others)
                expect(tab.page.locator(".lt-other-answer")).to_have_count(len(others))

    offer = tabs[0][0].page.locator(".lt-other-answer").first
    place, box = next((place, box) for place, box in enumerate(models[0]) if box.kept[1:])
    offer.get_by_role("button", name="Use this instead").click()
    expect(boxes(tabs[0][0]).nth(place)).to_have_value(box.kept[1])

    front = machines[1].visit()
    downloaded(front, "Finish on this computer", tmp_path)
    front.get_by_role("button", name="I have the file").click()
    expect(tabs[1][0].page.get_by_role("link", name="Start", exact=True)).to_be_visible()
    assert boxes(Site(machines[1]).open(LESSON)).evaluate_all("all => all.map(box => box.value)") == [""] * BOXES
    machines[1].close()
