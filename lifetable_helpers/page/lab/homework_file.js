// The class's homework notebook, with and without one student's work: their answers, and the cells that they added.
import { RECORD, homeworkSheet, isRecord, recordsOf, takeRecord } from "../answers/records.js";
import { isBox, living, shownText } from "../answers/versions.js";
import { editsBetween, recordIn, sourceOf, withEdits } from "./edits.js";

export const CELLS = "cells"; // in a sheet, the "question" that has a box for each edited cell
const GIVEN = /^(title|setup|question-\d+|answer-\d+|ending|progress)$/; // the ids that classroom/assign/handout.py gives

export const assignmentOf = (notebook) => notebook?.metadata?.lifetable?.assignment;
// A notebook made for one student is answered in cells, and is all theirs.
export const madeFor = (notebook) => notebook?.metadata?.lifetable?.student;
export const isCommon = (notebook) => typeof assignmentOf(notebook) === "string" && madeFor(notebook) === undefined;

const questionOf = (cell) => Number(cell.id?.match(/^answer-(\d+)$/)?.[1]);
const recordsIn = (notebook) => notebook.cells.flatMap((cell) => cell.outputs ?? []).map(recordIn).filter(isRecord);
const editsIn = (boxes) => Object.values(boxes).map(shownText).filter(Boolean).map((text) => JSON.parse(text));

export const storedEdits = (sheet) => editsIn(sheet.boxes(CELLS));

// Whose work a file holds. The first cell's records come first, and are those of the last id entered.
export const workedBy = (notebook) => recordsIn(notebook)[0]?.student;

// The notebook as it was handed out.
export function blank(notebook) {
  const { lifetable_work: work, ...metadata } = notebook.metadata;
  const isGiven = (cell) => (work ? work.given.includes(cell.id) : GIVEN.test(cell.id) || !workedBy(notebook));
  const was = new Map(editsIn(work?.cells ?? {}).map((edit) => [edit.id, edit.was]));
  const cells = notebook.cells.filter(isGiven).map((cell) => {
    const emptied = { outputs: [], execution_count: null };
    if (questionOf(cell)) return { ...cell, ...emptied, cell_type: "code", source: `homework.question(${questionOf(cell)})` };
    return { ...cell, ...(cell.cell_type === "code" && emptied), source: was.get(cell.id) ?? cell.source };
  });
  return { ...notebook, metadata, cells };
}

// Add all the work in a file to its student's sheet.
export function takeWork(place, notebook, options) {
  for (const record of recordsIn(notebook)) takeRecord(place, record, options);
  if (!workedBy(notebook)) return;
  const noted = Object.entries(notebook.metadata.lifetable_work?.cells ?? {}).filter(([, box]) => isBox(box));
  const boxes = Object.fromEntries(noted);
  const time = Math.max(...recordsIn(notebook).map((record) => record.time)) * 1000;
  for (const edit of editsBetween(blank(notebook).cells, notebook.cells)) {
    const isNoted = living(boxes[edit.id]).some(({ text }) => text && JSON.parse(text).source === edit.source);
    if (!isNoted) boxes[edit.id] = { ...boxes[edit.id], [`file ${time} ${edit.source?.length}`]: [time, JSON.stringify(edit)] };
  }
  homeworkSheet(place, assignmentOf(notebook), workedBy(notebook)).merge({ [CELLS]: boxes });
}

// The notebook to hand in. It is made from the page's own storage, so it has what the boxes show, whatever Python is doing.
export function filled(place, handedOut, student) {
  const sheet = homeworkSheet(place, assignmentOf(handedOut), student);
  const output = (data) => ({ output_type: "display_data", metadata: {}, data });
  const records = new Map(handedOut.cells.map(questionOf).filter(Boolean).map((n) => [n, recordsOf(sheet, n)]));
  const unseen = [...records.values()].flat().map((record) => output({ "text/plain": "", "text/html": "<span></span>", [RECORD]: record }));
  const cells = withEdits(handedOut.cells, storedEdits(sheet)).map((cell) => {
    if (cell.id === "setup") return { ...cell, outputs: unseen };
    if (!cell.outputs || !questionOf(cell)) return cell;
    const typed = [records.get(questionOf(cell))[0].value].flat().join(" | ");
    return { ...cell, outputs: [output({ "text/plain": `Typed by ${student}: ${typed}` }), ...cell.outputs] };
  });
  const work = { given: handedOut.cells.map(({ id }) => id), cells: sheet.boxes(CELLS) };
  return { ...handedOut, cells, metadata: { ...handedOut.metadata, lifetable_work: work } };
}

export const sealedIn = (notebook) => sourceOf(notebook.cells.find((cell) => cell.id === "setup") ?? { source: "" });
