"""How much of the course a student has done, and where to go next."""

from dataclasses import dataclass, replace
from html import escape
from typing import Any

import pandas as pd

from ..demography.inputs import whole
from ..display.text import Report, amount
from . import saved
from .bank.order import ASKED
from .question import LESSONS, Question, all_questions

TITLES = [f"{number:02} {title}" for number, title in enumerate(LESSONS.values())]


@dataclass(frozen=True, repr=False)
class Progress(Report):
    """Which questions are done, in one lesson or, if `lesson` is None, in the whole course."""

    lesson: int | None
    questions: list[Question]
    done: set[str]

    def _report(self) -> tuple[str, pd.DataFrame, list[str]]:
        left = [question for question in self.questions if question.name not in self.done]
        count = f"{len(self.questions) - len(left)} of {amount(len(self.questions), 'question')} done"
        if self.lesson is None:
            return f"The course: {count}", self._by_lesson(), [self._next(left)]
        sentences = [f"Still to do: {' · '.join(question.title for question in left)}"] if left else []
        if self.lesson + 1 < len(TITLES):
            sentences.append(f"Next is lesson {TITLES[self.lesson + 1]}")
        else:
            sentences.append("This is the last lesson. To see the whole course, run lt.progress().")
        return f"Lesson {self.lesson:02}: {count}", pd.DataFrame(), sentences

    def _by_lesson(self) -> pd.DataFrame:
        rows = []
        for number, title in enumerate(TITLES):
            names = {question.name for question in self.questions if question.lesson == number}
            done = len(names & self.done)
            state = "✓ finished" if done == len(names) else "begun" if done else ""
            rows.append((title, f"{done} of {len(names)}", state))
        return pd.DataFrame(rows, columns=["Lesson", "Done", ""])

    def _next(self, left: list[Question]) -> str:
        if not left:
            return "You have answered every question in the course."
        return f"Next: lesson {TITLES[left[0].lesson or 0]}, at “{left[0].title}”."

    def _repr_mimebundle_(self, **_: Any) -> dict[str, Any]:
        """Shown as a card, so that it keeps count as questions above it are answered."""
        from . import card

        names = [question.name for question in self.questions]
        about = {"kind": "progress", "key": f"progress {self.lesson}", "questions": names}
        still = "<p><small>In the live lesson, your progress shows here.</small></p>"
        return card.bundle(about["key"], about, {"report": self._live_html}, repr(self), still)

    def _live_html(self, done: list[str]) -> str:
        now = replace(self, done=set(done))
        label, total = escape(now._report()[0]), len(self.questions)
        return f'<progress aria-label="{label}" max="{total}" value="{len(done)}"></progress>{now._repr_html_()}'


def progress(lesson: int | None = None) -> Progress:
    """Show which questions and lessons you have done, and where to go next. Give a number for one lesson alone.

    A question is done once it has been answered rightly, with any numbers; a written one, once it has an answer.
    """
    lesson = None if lesson is None else whole("lesson", lesson, 0, len(TITLES) - 1)
    known = all_questions()
    questions = [known[name] for name in ASKED if lesson in (None, known[name].lesson)]
    return Progress(lesson, questions, saved.done() & {question.name for question in questions})
