// How much of a lesson, or of the course, is done. The page knows which questions are, and Python words it.
import { element, oneAtATime, same } from "../shared.js";
import { showHtml } from "./parts.js";

export class ProgressCard {
  words = element("div", { className: "lt-scroll" });
  refresh = oneAtATime(() => this.count());

  constructor({ card, about, sheet, ask }) {
    Object.assign(this, { about, sheet, ask });
    card.append(this.words);
  }

  async count() {
    const done = this.about.questions.filter((name) => this.sheet.text(name, "done"));
    if (same(done, this.done)) return;
    this.done = done;
    showHtml(this.words, await this.ask("report", { done }));
  }
}
