// Homework's cards: the box for an id, a question, and what is left to do. Only this page knows who is signed in.
import { homeworkSheet, recordsOf, signIn, takeRecord } from "../answers/records.js";
import { button, element, oneAtATime, page, same } from "../shared.js";
import { Boxes } from "./boxes.js";
import { announcer, buttonRow, showHtml } from "./parts.js";

const LOOK_AGAIN = 2_000; // milliseconds between looks at the saved notebook, while it lacks an answer
const inKitsLab = () => page.place !== undefined; // there the page itself puts the answers in the notebook

class HomeworkCard {
  constructor({ about, place, ask }) {
    Object.assign(this, { about, place, ask });
  }

  get student() {
    return page.signedIn.get(this.about.assignment) ?? "";
  }

  get sheet() {
    return homeworkSheet(this.place, this.about.assignment, this.student);
  }

  // The first argument of most requests: whose work this is, and their records for these questions.
  work(questions = Array.from({ length: this.about.count }, (_, n) => n + 1)) {
    return { student: this.student, records: this.student ? questions.flatMap((n) => recordsOf(this.sheet, n)) : [] };
  }
}

export class IdCard extends HomeworkCard {
  box = element("input", { type: "text", autocomplete: "off", spellcheck: false, autocapitalize: "off" });
  who = announcer();
  refusal = announcer();
  refresh = oneAtATime(() => this.tellPython());

  constructor({ card, model, signal, ...given }) {
    super(given);
    this.box.addEventListener("keydown", (press) => press.key === "Enter" && this.enter());
    const line = element("div", { className: "lt-number" }, element("label", {}, element("b", {}, "Your id"), this.box));
    card.append(line, buttonRow(button("Open my problems", () => this.enter(), "lt-main")), this.refusal, this.who);
    model.on("msg:custom", ({ record, entered }) => {
      if (record) takeRecord(this.place, record);
      if (entered) this.admit(entered);
    });
    const remind = () => {
      this.told = undefined; // on a laptop, another tab may have used the same kernel
      this.refresh();
    };
    addEventListener("focus", remind, { signal });
    if (!inKitsLab()) this.ask("in_the_file").then((records) => records.forEach((record) => takeRecord(this.place, record)));
  }

  async enter() {
    this.admit(await this.ask("identify", { typed: this.box.value }));
  }

  admit({ student, refusal }) {
    showHtml(this.refusal, refusal ?? "");
    if (student) signIn(this.about.assignment, student);
  }

  // Python needs the id and the records for `homework.table` and `homework.record`.
  async tellPython() {
    const work = this.work();
    if (same(work, this.told)) return;
    this.told = work;
    const who = await this.ask("follow", work);
    if (work.student === this.student) showHtml(this.who, who);
  }
}

export class HomeworkQuestionCard extends HomeworkCard {
  body = element("div");
  recorded = element("div", { className: "lt-said" });
  readBack = oneAtATime(() => this.showRecorded());

  constructor({ card, ...given }) {
    super(given);
    card.append(this.body, this.recorded);
  }

  refresh() {
    if (this.student !== this.shownFor) return void this.turnTo(this.student);
    if (!this.boxes) return;
    this.boxes.refresh();
    const work = this.work([this.about.question]);
    if (same(work, this.lastWork)) return;
    this.lastWork = work;
    this.recorded.classList.add("lt-outdated");
    this.readBack();
  }

  async turnTo(student) {
    Object.assign(this, { shownFor: student, boxes: undefined, lastWork: undefined });
    this.body.replaceChildren(student ? "Fetching your question…" : "Enter your id in the box at the top of this notebook.");
    showHtml(this.recorded, "");
    const face = student && (await this.ask("face", { student }));
    if (!face || student !== this.shownFor) return;
    const { sheet, ask } = this;
    this.boxes = new Boxes({ sheet, question: String(this.about.question), face, ask, entered: () => this.boxes.spread() });
    this.body.replaceChildren(element("div", { innerHTML: face.above }), this.boxes.node);
    this.refresh();
  }

  async showRecorded() {
    const work = this.lastWork;
    const html = work && (await this.ask("recorded", work));
    if (!work || work !== this.lastWork) return;
    showHtml(this.recorded, html);
    this.recorded.classList.remove("lt-outdated");
  }
}

export class LeftCard extends HomeworkCard {
  words = element("div");
  refresh = oneAtATime(() => this.count());

  constructor({ card, signal, ...given }) {
    super(given);
    this.signal = signal;
    card.append(this.words);
  }

  async count() {
    const work = this.work();
    if (this.signal.aborted || (same(work, this.counted) && !this.unsaved)) return;
    if (work.student !== this.counted?.student) showHtml(this.words, "");
    this.counted = work;
    const { html, unsaved } = await this.ask("left", { ...work, page_saves: inKitsLab() });
    if (work.student === this.student) showHtml(this.words, html);
    this.unsaved = unsaved;
    clearTimeout(this.nextLook);
    if (unsaved) this.nextLook = setTimeout(this.refresh, LOOK_AGAIN);
  }
}
