// How one list of a notebook's cells differs from another, so that changes made in two places can both be kept.
import { RECORD } from "../answers/records.js";
import { randomName } from "../shared.js";

export const sourceOf = (cell) => [cell.source].flat().join("");
export const recordIn = (output) => output.data?.[RECORD];

export function newCell(id, cell_type, source, outputs = []) {
  return { id, cell_type, source, metadata: {}, ...(cell_type === "code" && { outputs, execution_count: null }) };
}

// An open notebook's cells, without the pictures in their outputs, which would make each keystroke slow.
export function cellsOf(model) {
  return [...model.cells].map((cell) => {
    const outputs = Array.from({ length: cell.outputs?.length ?? 0 }, (_, n) => cell.outputs.get(n));
    return newCell(cell.id, cell.type, cell.sharedModel.getSource(), outputs.filter(recordIn).map((output) => output.toJSON()));
  });
}

// Each edit has a cell's `id`; its `source` now, or null if it was deleted; what it `was`; and the id that it comes `after`.
export function editsBetween(before, now) {
  const earlier = new Map(before.map((cell) => [cell.id, cell]));
  const edits = [];
  now.forEach((cell, place) => {
    const old = earlier.get(cell.id);
    earlier.delete(cell.id);
    if (old?.cell_type === cell.cell_type && sourceOf(old) === sourceOf(cell)) return;
    const [was, outputs] = [old ? sourceOf(old) : null, cell.outputs?.filter(recordIn) ?? []];
    edits.push({ id: cell.id, type: cell.cell_type, source: sourceOf(cell), was, after: now[place - 1]?.id ?? null, outputs });
  });
  return [...edits, ...[...earlier.values()].map((cell) => ({ id: cell.id, source: null, was: sourceOf(cell) }))];
}

// Make the edits. Where a cell has meanwhile been changed in another way, both versions stay, one below the other.
export function withEdits(cells, edits) {
  const result = [...cells];
  const placeOf = (id) => result.findIndex((cell) => cell.id === id);
  const waiting = [...edits];
  while (waiting.length) {
    const next = waiting.findIndex(({ after }) => !waiting.some(({ id }) => id === after));
    const [{ id, type, source, was, after, outputs }] = waiting.splice(Math.max(next, 0), 1);
    const place = placeOf(id);
    const present = place < 0 ? null : sourceOf(result[place]);
    if (source === null) {
      if (present === was) result.splice(place, 1);
    } else if (place < 0) {
      result.splice(after && placeOf(after) < 0 ? result.length : placeOf(after) + 1, 0, newCell(id, type, source, outputs));
    } else if (present === was || present === source) {
      result[place] = { ...newCell(id, type, source, outputs), metadata: result[place].metadata };
    } else if (!result.some((cell) => sourceOf(cell) === source)) {
      result.splice(place + 1, 0, newCell(randomName(), type, source, outputs));
    }
  }
  return result;
}

// Change an open notebook to have these cells. Those that stay as they are keep their cards and outputs.
export function showCells(model, cells) {
  const shared = model.sharedModel;
  const wanted = new Map(cells.map((cell) => [cell.id, cell]));
  for (const cell of [...shared.cells]) {
    const target = wanted.get(cell.id);
    if (target?.cell_type !== cell.cell_type) shared.deleteCell(shared.cells.indexOf(cell));
    else if (sourceOf(target) !== cell.getSource()) cell.setSource(sourceOf(target));
  }
  const placeOf = (id) => shared.cells.findIndex((cell) => cell.id === id);
  cells.forEach((cell, place) => placeOf(cell.id) < 0 && shared.insertCell(placeOf(cells[place - 1]?.id) + 1, cell));
}
