// Saves the course's notebooks. JupyterLab's own save asks "Revert or Overwrite?" when two tabs have one notebook, and
// either choice loses work. This one takes in the other tab's changes, cell by cell.
import { recall, remember } from "../answers/sheet.js";
import { announce, oneAtATime, page } from "../shared.js";
import { cellsOf, editsBetween, newCell, showCells, sourceOf, withEdits } from "./edits.js";

const WIDGET_VIEW = "application/vnd.jupyter.widget-view+json";
const SAVE_AFTER = 500; // milliseconds of quiet. What is typed is already in the page's storage, so nothing waits for this
const SAVE_PATIENCE = 10_000; // milliseconds; a lesson with its pictures is about a megabyte
const SAVE_AGAIN = 3_000; // milliseconds after a failure

export const draftKey = (place, path) => `lifetable draft ${place} ${path}`;

// Widgets end with the kernel, and would reopen as an error. Save their still form.
export function withoutWidgets(notebook) {
  const copy = structuredClone(notebook);
  for (const { data } of copy.cells.flatMap((cell) => cell.outputs ?? [])) {
    if (data?.["image/png"] || data?.["text/html"]) delete data[WIDGET_VIEW];
  }
  return copy;
}

// A subclass has storeCells(), which keeps a keystroke at once; write(), which saves the file; and contents().
export class Saver {
  trouble = "";
  waiting = false; // there is a change that the file lacks
  save = oneAtATime(() => this.#save());

  constructor(panel, files, signal) {
    Object.assign(this, { panel, files, signal, model: panel.context.model });
    panel.context.save = this.save; // Ctrl+S, autosave and closing all come here
    this.model.contentChanged.connect(() => {
      this.storeCells();
      this.saveSoon();
    });
  }

  get path() {
    return this.panel.context.path;
  }

  saveSoon(delay = SAVE_AFTER) {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.save().catch(() => {}), delay);
    this.waiting = true;
    announce("saving");
  }

  writeFile(content) {
    return this.files.save(this.path, { name: this.path.split("/").pop(), type: "notebook", format: "json", content });
  }

  async #save() {
    if (this.signal.aborted || page.finished) return;
    clearTimeout(this.timer);
    this.timer = undefined;
    const slow = setTimeout(() => this.#report("there is no reply"), SAVE_PATIENCE);
    try {
      await (navigator.locks?.request(`lifetable ${page.place} ${this.path}`, () => this.write()) ?? this.write());
      if (!this.timer) this.waiting = this.model.dirty = false;
      this.#report("");
    } catch (error) {
      this.saveSoon(SAVE_AGAIN);
      this.#report(error.message || "the file could not be written");
      throw error;
    } finally {
      clearTimeout(slow);
    }
  }

  #report(trouble) {
    this.trouble = trouble;
    announce("saving");
  }
}

export class NotebookSaver extends Saver {
  constructor(panel, files, { signal }) {
    super(panel, files, signal);
    this.base = cellsOf(this.model); // the file's cells, when this tab last saw it
    this.takeEdits(recall(draftKey(page.place, this.path)) ?? []);
  }

  contents() {
    return withoutWidgets(this.model.toJSON());
  }

  storeCells() {
    const edits = editsBetween(this.base, cellsOf(this.model));
    if (edits.length || this.hasDraft) remember(draftKey(page.place, this.path), edits.length ? edits : undefined);
    this.hasDraft = edits.length > 0;
  }

  takeEdits(edits) {
    if (edits.length) showCells(this.model, withEdits(cellsOf(this.model), edits));
  }

  async write() {
    const file = await this.files.get(this.path, { content: true }).catch(() => undefined); // it may have been deleted
    const cells = file?.content?.cells;
    if (cells?.every((cell) => cell.id)) {
      const theirs = editsBetween(this.base, cells);
      this.base = cells.map((cell) => newCell(cell.id, cell.cell_type, sourceOf(cell)));
      this.takeEdits(theirs);
    }
    const written = cellsOf(this.model);
    await this.writeFile(this.model.toJSON());
    this.base = written;
    this.storeCells();
  }
}
