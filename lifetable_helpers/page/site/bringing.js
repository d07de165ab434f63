// What comes into this browser: a fresh copy of a lesson, a homework file, or a download that is brought back.
import { readAnswers } from "../answers/files.js";
import { RECORD_FORMAT } from "../answers/records.js";
import { Sheet } from "../answers/sheet.js";
import { sourceOf } from "../lab/edits.js";
import { assignmentOf, blank, isCommon, madeFor, sealedIn, takeWork, workedBy } from "../lab/homework_file.js";
import { NOTE, ZIP_FORMAT } from "../lab/zip.js";
import { page, randomName, same } from "../shared.js";
import { PLACE, bytesOf, fileRecord, isAnswers, notebookRecord, published, record, store, stored, unusedName } from "./storage.js";

const LARGEST = 200e6; // bytes unpacked; a whole course is under 20 MB, and much more could stop the tab
const LONGEST_NAME = 60; // characters of a homework's title that go in its file's name

// Two notebooks hold the same work if they differ only in their outputs.
const workIn = (notebook) => notebook && [notebook.metadata.lifetable_sheet, madeFor(notebook), notebook.cells.map(sourceOf)];
const sameWork = (one, other) => same(workIn(one), workIn(other));

// Put an untouched copy of a lesson, with empty cards of its own, beside the student's. Returns its path.
export async function freshCopy(lesson) {
  const notebook = await published(lesson);
  if (!notebook) throw new Error("The lesson could not be fetched.");
  notebook.metadata.lifetable_sheet = `copy ${randomName()}`;
  const path = unusedName(lesson, "fresh", await stored());
  await store([notebookRecord(path, notebook)]);
  return path;
}

// Move the work out of any homework file that holds some, and take up the site's newer editions, which know late students.
export async function tidyHomework({ update = false } = {}) {
  const files = await stored();
  for (const [path, { content }] of files) {
    if (!isCommon(content)) continue;
    if (workedBy(content)) {
      takeWork(PLACE, content);
      await page.folders.get(PLACE).requireWritten();
      await store([notebookRecord(path, blank(content))], [path]);
    }
    const newer = update && (await published(path));
    if (!isCommon(newer) || newer.metadata.lifetable_edition === content.metadata.lifetable_edition) continue;
    const isAnother = assignmentOf(newer) !== assignmentOf(content);
    await store(isAnother ? [notebookRecord(unusedName(path, "earlier", files), blank(content))] : [], isAnother ? [path] : []);
    await store([notebookRecord(path, newer)]);
  }
}

// Keep a homework, under its title, since its file's name may be a student's. Returns its path.
async function keepHomework(notebook) {
  const files = await stored();
  const kept = isCommon(notebook) ? blank(notebook) : notebook;
  if (isCommon(notebook)) takeWork(PLACE, notebook, { broughtBack: true });
  const isSame = (other) => assignmentOf(other) === assignmentOf(kept) && (isCommon(kept) ? isCommon(other) && sealedIn(other) === sealedIn(kept) : sameWork(other, kept));
  const twin = [...files].find(([, { content }]) => isSame(content));
  if (twin) return twin[0];
  const title = String(kept.metadata.title ?? "Homework").replace(/[^\p{L}\p{N} _-]/gu, "").trim().slice(0, LONGEST_NAME) || "Homework";
  let path = `homework/${title}.ipynb`;
  if (files.has(path) || (await published(path))) path = unusedName(path, "another", files);
  await store([notebookRecord(path, kept)]);
  return path;
}

export async function openHomework(file) {
  const { content } = file.size <= LARGEST ? fileRecord("given.ipynb", new Uint8Array(await file.arrayBuffer())) : {};
  if (typeof assignmentOf(content) !== "string") {
    throw new Error("That is not one of this course's homework files. Choose the .ipynb file that you were given, or that you downloaded.");
  }
  if (content.metadata.lifetable.format > RECORD_FORMAT) throw new Error("That homework comes from a newer version of the course than this site.");
  return keepHomework(content);
}

// The files in a zip, as [path, bytes]. A Mac unpacks a download, and zipping it again adds a folder on top.
async function unpack(zip) {
  let entries;
  let total = 0;
  const filter = ({ name, originalSize }) =>
    (total += originalSize) <= LARGEST && !/\/$|\.partial$|(^|\/)(__MACOSX|\.DS_Store|\.ipynb_checkpoints|\.\.)(\/|$)/.test(name);
  try {
    entries = Object.entries(self.fflate.unzipSync(new Uint8Array(await zip.arrayBuffer()), { filter }));
  } catch {
    throw new Error("That is not a zip file or a notebook, or it is damaged. Choose the file that Download gave you.");
  }
  if (total > LARGEST) throw new Error("That zip file is too large to be your work.");
  entries = entries.map(([path, bytes]) => [path.replaceAll("\\", "/").replace(/^\/+/, ""), bytes]);
  const ours = entries.map(([path]) => path.match(/^(|.*?\/)(\.lifetable\/|[^/]*\.ipynb$)/)?.[1]);
  const top = ours.filter((folder) => folder !== undefined).sort((a, b) => a.length - b.length)[0];
  if (top === undefined) throw new Error("That zip file holds no lessons. Choose the file that Download gave you.");
  entries = entries.map(([path, bytes]) => [path.startsWith(top) ? path.slice(top.length) : path, bytes]);
  const note = entries.find(([path]) => path === NOTE);
  if (note && JSON.parse(new TextDecoder().decode(note[1])).version > ZIP_FORMAT) {
    throw new Error("That file comes from a newer version of the course than this site.");
  }
  return entries.filter(([path]) => path !== NOTE);
}

function answersIn(path, bytes) {
  try {
    return isAnswers(path) ? readAnswers(new TextDecoder().decode(bytes)) : undefined;
  } catch {
    return undefined; // it is stored as it is, and the bar says why it is not shown
  }
}

// Bring back a download, or one notebook. Answers merge box by box. Any other file here that differs is kept under another
// name. Returns those names, and the paths of any homework.
export async function bringBack(file) {
  const alone = file.name.endsWith(".ipynb") && file.size <= LARGEST && [file.name, new Uint8Array(await file.arrayBuffer())];
  const entries = alone && fileRecord(...alone).type === "notebook" ? [alone] : await unpack(file);
  const here = await stored();
  const taken = new Set([...here.keys(), ...entries.map(([path]) => path)]);
  const [records, kept, sheets, homework] = [[], [], [], []];
  for (const [path, bytes] of entries) {
    const [mine, theirs, answers] = [here.get(path), fileRecord(path, bytes), answersIn(path, bytes)];
    if (answers) {
      sheets.push(answers);
    } else if (typeof assignmentOf(theirs.content) === "string") {
      homework.push(theirs.content);
    } else if (mine?.type === "directory") {
      throw new Error(`${path} is a folder here. Rename it, and try again.`);
    } else if (!mine || (await isUntouched(mine))) {
      records.push(theirs);
    } else if (!(await isUntouched(theirs)) && ![...here.values()].some((other) => isCopy(other, theirs))) {
      const name = unusedName(path, "earlier", taken);
      taken.add(name);
      records.push(record(name, mine), theirs);
      if (!path.startsWith(".")) kept.push(name);
    }
  }
  await store(records);
  for (const { sheet, answers } of sheets) new Sheet(PLACE, sheet).merge(answers, { broughtBack: true });
  const paths = [];
  for (const notebook of homework) paths.push(await keepHomework(notebook));
  return { kept, homework: paths };
}

const isUntouched = async (file) => file.type === "notebook" && sameWork(file.content, await published(file.path));

// Is `file` here already, under its own name or as one that was kept?
function isCopy(other, file) {
  if (other.path.replace(/_earlier\d*(?=(\.[^./]*)?$)/, "") !== file.path || other.type !== file.type) return false;
  return file.type === "notebook" ? sameWork(other.content, file.content) : String(bytesOf(other)) === String(bytesOf(file));
}
