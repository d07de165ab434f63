// Runs a lesson from the top when it opens, and again after a restart. One cell goes at a time, so the cards above work meanwhile.
import { recall, remember } from "../answers/sheet.js";
import { page, pause } from "../shared.js";

const CARD = /^(lt\.(exercise|predict)\("[\w/-]+"\)(\.outcome\(\))?|lt\.progress\(\d*\)|homework\.(question\(\d+\)|progress\(\)))$/;
const HOMEWORK_SETUP = new RegExp(
  "^import numpy as np\\nimport pandas as pd\\n\\nimport lifetable_helpers as lt\\n\\n" +
    '(forms = \\[[\\w ",]*\\]\\nhomework = lt\\.homework\\("[\\w-]+", "[^"\\\\\\n]*", forms\\)' +
    '|homework = lt\\.homework\\("[\\w-]+", sealed="[\\w +/=:]*"\\))$',
);
const ACTS_ON_FILES = /^[^#\n]*\b(export|savefig|to_csv|to_excel|open|write\w*|unlink|remove|input)\(/m; // never repeated unasked
const QUICK = 10_000; // milliseconds. A changed cell that took longer is not run again unasked
const QUIET = 3_000; // milliseconds without a key or a touch, after which Python may be busy unnoticed
const LOOK_EVERY = 250; // milliseconds
const MOST_CRASHES = 1; // after this many, a cell may be what kills the kernel

let lastInput = 0;
for (const kind of ["keydown", "pointerdown", "pointermove"]) {
  addEventListener(kind, (event) => (kind !== "pointermove" || event.buttons) && (lastInput = Date.now()), true);
}

const source = (cell) => cell.model.sharedModel.getSource();
const isNearView = ({ node }) => node.getBoundingClientRect().top < 2 * innerHeight;

export class Runner {
  pending = [];
  crashes = 0;

  // `lesson` is its entry in course.json, if it is a lesson. `fetchSciPy` is given only where SciPy is slow to load.
  constructor(panel, { lesson, runCell, fetchSciPy }) {
    Object.assign(this, { panel, lesson, runCell, fetchSciPy, session: panel.sessionContext });
    this.session.statusChanged.connect((_, status) => {
      if (status === "autorestarting") this.crashes += 1;
      if (status.endsWith("restarting") || status === "dead") this.queue();
      if (status === "idle" && this.restarted) this.start();
    });
    this.session.kernelChanged.connect((_, { oldValue }) => oldValue && this.queue());
    this.queue();
    this.session.ready.then(() => this.restarted && this.start());
  }

  // The course's own code is run. So is a cell that the student changed, if they have run it here and it ended.
  // Nothing in a file can claim that, and a loop that never ends never earns it.
  mayRun(cell) {
    const code = source(cell);
    if (this.isGiven(code)) return !(this.panel.model.getMetadata("lifetable")?.student && code === "homework.progress()");
    return Boolean(this.lesson) && recall(this.endedKey(cell)) === code && !ACTS_ON_FILES.test(code);
  }

  // The card that a cell was given with. It is shown even if something has been typed in that cell.
  cardOf({ model }) {
    const given = this.lesson ? this.lesson.code[model.id] : model.id.replace(/^answer-(\d+)$/, "homework.question($1)");
    return CARD.test(given) ? given : undefined;
  }

  isGiven(code) {
    return CARD.test(code) || (this.lesson ? Object.values(this.lesson.code).includes(code) : HOMEWORK_SETUP.test(code));
  }

  endedKey(cell) {
    return `lifetable ended ${page.place} ${this.panel.context.path} ${cell.model.id}`;
  }

  queue() {
    this.turn = Symbol();
    this.restarted = true;
    this.line = this.session.ready;
    const code = this.panel.content.widgets.filter((cell) => cell.model.type === "code" && (source(cell).trim() || this.cardOf(cell)));
    this.pending = this.crashes > MOST_CRASHES ? [] : code.filter((cell) => this.mayRun(cell) || this.cardOf(cell));
    for (const cell of code) {
      const card = cell.node.querySelector(".lt-holder"); // it goes on taking answers: see cards/python.js
      if (card) card.dataset.ltOutlivedKernel = "yes";
      cell.toggleClass("lt-asks", /^(lt\.(exercise|predict)|homework\.question)\([^)]*\)$/.test(source(cell)));
      cell.node.dataset.ltRun = this.pending.includes(cell) ? (card ? "" : "waiting") : "skipped";
    }
    this.panel.node.dataset.ltRunning = "yes";
  }

  async start() {
    const turn = this.turn;
    this.restarted = false;
    while (!this.panel.isVisible && !this.panel.isDisposed) await pause(LOOK_EVERY); // a laptop reopens every lesson that was left open
    let slow = this.fetchSciPy && this.pending.find((cell) => source(cell) === this.lesson?.needs_scipy);
    let fetched;
    while (this.pending.length && turn === this.turn && !this.panel.isDisposed) {
      // Loading SciPy stops Python for some seconds. So the cards below go first, and it then waits until nobody would notice.
      const cell = this.pending[0] === slow ? this.pending.find((other) => other !== slow && CARD.test(source(other))) : this.pending[0];
      if (cell) {
        await this.runPending(cell);
      } else {
        await (fetched ??= this.fetchSciPy());
        if (isNearView(slow) || Date.now() - lastInput > QUIET) slow = undefined;
        else await pause(LOOK_EVERY);
      }
    }
    if (turn === this.turn) this.panel.node.dataset.ltRunning = "no";
  }

  // Cells wait here, and not in the kernel, which drops all that are waiting when one fails. A restart empties the line.
  inTurn(cell, job) {
    const turn = this.turn;
    this.pending = this.pending.filter((other) => other !== cell);
    const result = this.line.then(() => turn === this.turn && job());
    this.line = result.catch(() => {});
    return result;
  }

  runPending(cell) {
    return this.inTurn(cell, () => this.runUnasked(cell));
  }

  async runUnasked(cell) {
    if (cell.isDisposed) return;
    const code = this.mayRun(cell) ? source(cell) : this.cardOf(cell); // it may have been changed while it waited
    if (code !== source(cell)) cell.node.dataset.ltRun = "skipped";
    if (!code) return;
    try {
      const request = () => this.session.session.kernel.requestExecute({ code, store_history: false }, false);
      if (cell.node.querySelector(".lt-card")?.contains(document.activeElement)) {
        await request().done; // someone is typing in this card, so it stays, and uses the widget that the new kernel makes
      } else if (code !== source(cell)) {
        cell.model.trusted = true;
        await (cell.outputArea.future = request()).done;
      } else {
        const ignore = () => {};
        const { model: notebook, notebookConfig } = this.panel.content;
        await this.execute({ cell, notebook, notebookConfig, sessionContext: this.session, onCellExecuted: ignore, onCellExecutionScheduled: ignore });
      }
    } catch {} // the error shows under its cell, and the cards below need nothing from it
  }

  // The student has run a cell. Any above it that are still waiting go first.
  runAsked(options) {
    const { cell } = options;
    if (cell.model.type !== "code") return this.runCell(options);
    const cells = this.panel.content.widgets;
    for (const above of this.pending.filter((other) => cells.indexOf(other) < cells.indexOf(cell))) this.runPending(above);
    cell.node.dataset.ltRun = "waiting";
    return this.inTurn(cell, () => !cell.isDisposed && this.execute(options));
  }

  async execute(options) {
    const { cell } = options;
    const [code, began, key, turn] = [source(cell), Date.now(), this.endedKey(cell), this.turn];
    const isOwn = this.lesson && !this.isGiven(code);
    let ended = false;
    remember(key, undefined);
    if (!this.isGiven(code)) cell.node.dataset.ltRun = ""; // it may print as it goes, or ask for input
    try {
      ended = await this.runCell(options);
      if (ended && isOwn && Date.now() - began < QUICK) remember(key, code);
      return ended;
    } finally {
      if (turn === this.turn) cell.node.dataset.ltRun = isOwn && !ended && this.lesson.code[cell.model.id] ? "failed" : "";
    }
  }
}
