// Homework's answers, as the records in a notebook that the instructor's `grade` reads.
import { announce, page } from "../shared.js";
import { Sheet, sheetsAt } from "./sheet.js";
import { isBox, living } from "./versions.js";

export const RECORD = "application/vnd.lifetable.answer+json";
export const RECORD_FORMAT = 2; // and that of the homework notebook
const HOMEWORK = "homework ";

export const homeworkName = (assignment, student) => HOMEWORK + JSON.stringify([assignment, student]);
export const homeworkSheet = (place, assignment, student) => new Sheet(place, homeworkName(assignment, student));
// A homework sheet's [assignment, student]. Any other gives nothing.
export const ownerOf = (name) => (name.startsWith(HOMEWORK) ? JSON.parse(name.slice(HOMEWORK.length)) : undefined);
export const lessonSheets = (place) => sheetsAt(place).filter(({ name }) => !ownerOf(name));

// With no student, it signs out.
export function signIn(assignment, student) {
  if (page.signedIn.get(assignment) === student) return;
  page.signedIn.set(assignment, student);
  announce("student", assignment);
}

// A question's records: what its boxes show, then the last value from a cell, if there is one.
// The first also carries the boxes' versions, so that a notebook from another machine can be merged.
export function recordsOf(sheet, question) {
  const [[assignment, student], name] = [ownerOf(sheet.name), String(question)];
  const blank = { format: RECORD_FORMAT, assignment, student, question, value: null, time: 0, code: "" };
  const times = sheet.typedBoxes(name).flatMap(living).map(({ time }) => time);
  const rows = Number(sheet.text(name, "rows"));
  const texts = Array.from({ length: rows || 1 }, (_, row) => sheet.text(name, `lesson ${row}`));
  const typed = times.length ? { value: rows ? texts : texts[0], time: Math.max(...times) / 1000, box: true } : {};
  const fromCell = sheet.text(name, "cell");
  return [{ ...blank, ...typed, boxes: sheet.boxes(name) }, ...(fromCell ? [JSON.parse(fromCell)] : [])];
}

export function isRecord(record) {
  return typeof record?.assignment === "string" && typeof record.student === "string" && Number.isInteger(record.question) && Number.isFinite(record.time);
}

// What a record adds to its student's sheet.
export function answersInRecord(record) {
  const version = (text) => ({ [`record ${record.time}`]: [record.time * 1000, text] });
  let parts = {};
  if (record.boxes && Object.values(record.boxes).every(isBox)) {
    parts = record.boxes;
  } else if (record.box) {
    [record.value].flat().forEach((text, row) => (parts[`lesson ${row}`] = version(String(text ?? ""))));
    if (Array.isArray(record.value)) parts.rows = version(String(record.value.length));
  } else if (record.value !== null && record.value !== undefined) {
    parts.cell = version(JSON.stringify(record));
  }
  return { [record.question]: parts };
}

export function takeRecord(place, record, options) {
  if (isRecord(record)) homeworkSheet(place, record.assignment, record.student).merge(answersInRecord(record), options);
}
