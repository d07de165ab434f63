// The class's homework, open in JupyterLab. It opens as nobody's, and shows a student's cells once their id is entered.
import { homeworkSheet, signIn } from "../answers/records.js";
import { whenAnswersChange } from "../answers/sheet.js";
import { download, listen, page, randomName, same } from "../shared.js";
import { cellsOf, editsBetween, showCells, withEdits } from "./edits.js";
import { CELLS, assignmentOf, blank, filled, isCommon, storedEdits, takeWork, workedBy } from "./homework_file.js";
import { Saver } from "./saving.js";

const RELOAD_TAKES = 60_000; // milliseconds at most, on a slow machine. After a longer gap, someone else may be sitting there
const studentIn = (notebook) => page.signedIn.get(assignmentOf(notebook));

// An id outlasts a reload of its tab, and nothing else.
export function keepIdsThroughReload() {
  const key = `lifetable ids ${page.place}`;
  try {
    const { ids, time } = JSON.parse(sessionStorage.getItem(key)) ?? {};
    sessionStorage.removeItem(key);
    const reloaded = performance.getEntriesByType("navigation")[0]?.type === "reload";
    if (reloaded && performance.timeOrigin - time < RELOAD_TAKES) page.signedIn = new Map(ids);
  } catch {} // with no storage, the id is asked for again
  addEventListener("pagehide", () => {
    sessionStorage.setItem(key, JSON.stringify({ ids: [...page.signedIn].filter(([, id]) => id), time: Date.now() }));
    for (const assignment of page.signedIn.keys()) signIn(assignment, undefined); // the Back button may revive this page
  });
}

// However a homework file is read or written, nobody gets any work but that of the id entered in this tab.
// On a laptop the file holds that work, ready to hand in. The site's files are open to all who share the browser.
export function guardHomework(contents, onSite) {
  const [get, save] = [contents.get.bind(contents), contents.save.bind(contents)];
  const forStudent = (notebook) => (studentIn(notebook) ? filled(page.place, blank(notebook), studentIn(notebook)) : blank(notebook));
  contents.get = async (path, options) => {
    const file = await get(path, options);
    if (file.type !== "notebook" || !isCommon(file.content)) return file;
    takeWork(page.place, file.content);
    return { ...file, content: forStudent(file.content), holdsWork: Boolean(workedBy(file.content)) };
  };
  contents.save = (path, file) => {
    if (!isCommon(file?.content)) return save(path, file);
    takeWork(page.place, { ...file.content, cells: file.content.cells.filter((cell) => cell.id === "setup") });
    return save(path, { ...file, content: onSite ? blank(file.content) : forStudent(file.content) });
  };
}

export class Homework extends Saver {
  constructor(panel, contents, { onSite, signal }) {
    super(panel, contents, signal);
    this.onSite = onSite;
    this.handedOut = blank(this.model.toJSON());
    this.assignment = assignmentOf(this.handedOut);
    // On a laptop, File > Download would give the file, which may be behind or hold the last student's work.
    panel.context.download = async () => download(this.path.split("/").pop(), JSON.stringify(this.contents()), "application/x-ipynb+json");
    this.turnToStudent();
    listen("student", (assignment) => assignment === this.assignment && this.turnToStudent(), signal);
    whenAnswersChange(() => this.showStored(), signal);
    listen("answers", (sheet) => sheet.name === this.sheet?.name && this.saveSoon(), signal);
    signal.addEventListener("abort", () => signIn(this.assignment, undefined));
  }

  get student() {
    return page.signedIn.get(this.assignment);
  }

  // The notebook to hand in.
  contents() {
    if (this.student) return filled(page.place, this.handedOut, this.student);
    const edits = [...this.edits().values()].map((text) => ({ ...JSON.parse(text), outputs: [] }));
    return { ...this.handedOut, cells: withEdits(this.handedOut.cells, edits) };
  }

  turnToStudent() {
    const addedFirst = this.known && !this.sheet; // cells that were added before the id was entered are this student's
    this.sheet = this.student ? homeworkSheet(page.place, this.assignment, this.student) : undefined;
    this.known = new Map();
    if (addedFirst) this.storeCells();
    else this.show(this.handedOut.cells);
    if (!this.sheet) return;
    this.model.setMetadata("lifetable_work", { given: this.handedOut.cells.map(({ id }) => id) }); // for Save As
    this.lastStored = undefined;
    this.showStored();
    this.save().catch(() => {}); // at once, since "Download my work" needs the notebook itself; the bar tells of a failure
  }

  // Called at each keystroke in a cell.
  storeCells() {
    if (!this.sheet || this.showing) return;
    const now = this.edits();
    for (const id of new Set([...now.keys(), ...this.known.keys()])) {
      if (now.get(id) !== this.known.get(id)) this.sheet.type(CELLS, id, now.get(id) ?? "");
    }
    this.known = now;
  }

  showStored() {
    if (!this.sheet || same(this.sheet.boxes(CELLS), this.lastStored)) return;
    for (const id of Object.keys(this.sheet.boxes(CELLS))) this.separateVersions(id);
    this.lastStored = this.sheet.boxes(CELLS);
    this.show(withEdits(this.handedOut.cells, storedEdits(this.sheet)));
    this.known = this.edits();
  }

  // A cell that was changed on two machines becomes two cells.
  separateVersions(id) {
    for (const text of this.sheet.others(CELLS, id)) {
      const copy = { ...JSON.parse(text), id: randomName(), was: null, after: id };
      const isNew = copy.source && !storedEdits(this.sheet).some(({ source }) => source === copy.source);
      if (isNew) this.sheet.type(CELLS, copy.id, JSON.stringify(copy));
      this.sheet.discard(CELLS, id, text);
    }
  }

  edits() {
    return new Map(editsBetween(this.handedOut.cells, cellsOf(this.model)).map((edit) => [edit.id, JSON.stringify(edit)]));
  }

  show(cells) {
    this.showing = true;
    showCells(this.model, cells);
    this.model.sharedModel.clearUndoHistory(); // or Undo would bring back the last student's cells
    this.showing = false;
  }

  async write() {
    await page.folders.get(page.place).requireWritten(); // whoever's work is in the file is then safe without it
    if (this.student) return this.writeFile(this.contents());
    if (this.onSite || !this.edits().size) return;
    const file = await this.files.get(this.path, { content: true });
    if (!file.holdsWork) await this.writeFile(this.contents()); // an instructor, adding a note before posting it
  }

  // Leave nothing of this student's on this computer.
  async clear() {
    const { sheet } = this;
    signIn(this.assignment, undefined);
    await this.save();
    await this.writeFile(this.handedOut);
    for (const { id } of await this.files.listCheckpoints(this.path)) await this.files.deleteCheckpoint(this.path, id);
    await page.folders.get(page.place).forget(sheet);
  }
}
