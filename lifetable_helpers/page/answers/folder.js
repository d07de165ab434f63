// Keeps a copy of every sheet in the student's folder, and takes in what other browsers and Python have put there.
import { announce, listen, oneAtATime, page, randomName } from "../shared.js";
import { fileName, fileText, readAnswers } from "./files.js";
import { Sheet, recall, remember, sheetsAt } from "./sheet.js";

const WRITE_PATIENCE = 4_000; // milliseconds; a small file takes well under one second, even on a slow laptop
const RETRY_AFTER = 3_000; // milliseconds

// `files` has read(), which gives { name: text }, and write(name, text). It may have remove(name).
export class Folder {
  unwritten = new Map(); // sheets, by name
  trouble = ""; // why writing has stopped
  unreadable = []; // a sentence for each file that was left alone
  write = oneAtATime(() => this.#write());
  read = oneAtATime(() => this.#read());

  constructor(place, files) {
    Object.assign(this, { place, files });
    this.writer = recall("lifetable browser") ?? randomName();
    remember("lifetable browser", this.writer);
    page.folders.set(place, this);
    listen("answers", (sheet) => sheet.place === place && this.#keep(sheet));
    addEventListener("focus", this.read);
    this.ready = this.read();
  }

  // Fails unless every answer is in the folder.
  async requireWritten() {
    await this.write();
    if (this.trouble) throw new Error(this.trouble);
  }

  async forget(sheet) {
    await this.write();
    for (const [name, text] of Object.entries(await this.files.read())) {
      if (this.#contents(name, text)?.sheet === sheet.name) await this.files.remove(name);
    }
    sheet.clear();
  }

  #keep(sheet) {
    this.unwritten.set(sheet.name, sheet);
    announce("saving");
    this.write();
  }

  async #write() {
    const slow = setTimeout(() => this.#report("there is no reply"), WRITE_PATIENCE);
    try {
      for (const sheet of [...this.unwritten.values()]) {
        const text = fileText(sheet);
        await this.files.write(fileName(sheet, this.writer), text);
        if (text === fileText(sheet)) this.unwritten.delete(sheet.name);
      }
      this.#report("");
    } catch (error) {
      this.#report(error.message || "the file could not be written");
      setTimeout(this.write, RETRY_AFTER);
    }
    clearTimeout(slow);
  }

  async #read() {
    const texts = await this.files.read().catch(() => undefined);
    if (!texts) return; // the next write will say why
    this.unreadable = [];
    for (const [name, text] of Object.entries(texts)) {
      const found = this.#contents(name, text);
      if (found) new Sheet(this.place, found.sheet).merge(found.answers);
    }
    for (const sheet of sheetsAt(this.place)) {
      if (texts[fileName(sheet, this.writer)] !== fileText(sheet)) this.#keep(sheet); // a tab closed before it could write
    }
    announce("saving");
  }

  #contents(name, text) {
    try {
      return readAnswers(text);
    } catch (error) {
      if (!name.startsWith(this.writer)) this.unreadable.push(`The answers in ${name} are not shown: that file ${error.message}.`);
    }
  }

  #report(trouble) {
    this.trouble = trouble;
    announce("saving");
  }
}
