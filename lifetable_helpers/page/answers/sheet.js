// A sheet of answers: the lessons' (named ""), a fresh copy's, or one student's homework. It is { question: { part: box } }.
// Each box is an item of localStorage, which is written before a keystroke's event ends, and which all tabs share.
import { announce, listen, page, same } from "../shared.js";
import { living, merged, otherTexts, shownText, typedOver, withOldTexts, without } from "./versions.js";

const PREFIX = "lifetable answers 2 ";
const TYPED = /^\w+ \d+$/; // a part such as "lesson 0": the set of numbers, and the row. Other parts are the card's notes
const keyOf = (...names) => PREFIX + JSON.stringify(names);

export function recall(key) {
  try {
    return JSON.parse(page.unstored.get(key) ?? localStorage.getItem(key)) ?? undefined;
  } catch {
    return undefined;
  }
}

// With no value, the item is forgotten. What cannot be stored lasts as long as the page.
export function remember(key, value) {
  page.unstored.delete(key);
  try {
    if (value === undefined) localStorage.removeItem(key);
    else localStorage.setItem(key, JSON.stringify(value));
  } catch {
    if (value !== undefined) page.unstored.set(key, JSON.stringify(value));
  }
}

export function keysFrom(start) {
  const keys = new Set(page.unstored.keys());
  try {
    for (const key of Object.keys(localStorage)) keys.add(key);
  } catch {} // a browser that allows no storage
  return [...keys].filter((key) => key.startsWith(start));
}

// The full names, [place, sheet, question, part], of the boxes whose names start with these.
function namesWithin(...names) {
  return keysFrom(`${keyOf(...names).slice(0, -1)},`).sort().map((key) => JSON.parse(key.slice(PREFIX.length)));
}

export const sheetsAt = (place) => [...new Set(namesWithin(place).map((names) => names[1]))].map((name) => new Sheet(place, name));

export class Sheet {
  constructor(place, name) {
    Object.assign(this, { place, name });
  }

  box(question, part) {
    return recall(keyOf(this.place, this.name, question, part)) ?? {};
  }

  boxes(question) {
    return Object.fromEntries(namesWithin(this.place, this.name, question).map(([, , , part]) => [part, this.box(question, part)]));
  }

  typedBoxes(question) {
    return Object.entries(this.boxes(question)).filter(([part]) => TYPED.test(part)).map(([, box]) => box);
  }

  answers() {
    const answers = {};
    for (const [, , question, part] of namesWithin(this.place, this.name)) (answers[question] ??= {})[part] = this.box(question, part);
    return answers;
  }

  text(question, part) {
    return shownText(this.box(question, part));
  }

  others(question, part) {
    return otherTexts(this.box(question, part));
  }

  // When the question was last changed, in milliseconds since 1970, or 0.
  changedAt(question) {
    return Math.max(0, ...Object.values(this.boxes(question)).flatMap((box) => Object.values(box).map(([time]) => time)));
  }

  // Replace the text on show, and any other version that has the new text.
  type(question, part, text) {
    const box = this.box(question, part);
    if (text !== shownText(box)) this.#put(question, part, [shownText(box), text, ""], text);
  }

  // Replace every version. It is for the card's own notes, such as "done".
  note(question, part, text) {
    const box = this.box(question, part);
    if (text !== shownText(box)) this.#put(question, part, living(box).map((version) => version.text), text);
  }

  discard(question, part, text) {
    this.#store(question, part, without(this.box(question, part), [text]));
    this.#changed();
  }

  merge(answers, { broughtBack = false } = {}) {
    let changed = false;
    for (const [question, parts] of Object.entries(answers)) {
      for (const [part, theirs] of Object.entries(parts)) {
        const mine = this.box(question, part);
        const both = broughtBack && TYPED.test(part) ? withOldTexts(merged(mine, theirs), theirs) : merged(mine, theirs);
        if (same(both, mine)) continue;
        this.#store(question, part, both);
        changed = true;
      }
    }
    if (changed) this.#changed();
  }

  clear() {
    for (const [, , question, part] of namesWithin(this.place, this.name)) this.#store(question, part, undefined);
  }

  #put(question, part, replaced, text) {
    const time = Math.max(Date.now(), this.changedAt(question) + 1); // another machine's clock may be ahead
    this.#store(question, part, typedOver(this.box(question, part), replaced, text, time));
    this.#changed();
  }

  #store(question, part, box) {
    remember(keyOf(this.place, this.name, question, part), box);
  }

  #changed() {
    announce("answers", this);
  }
}

// Call `action` after any answer has changed, in this tab or another. It waits until a change to several boxes is whole.
export function whenAnswersChange(action, signal) {
  let due = false;
  const soon = () => {
    if (due) return;
    due = true;
    queueMicrotask(() => {
      due = false;
      action();
    });
  };
  listen("answers", soon, signal);
  addEventListener("storage", ({ key }) => key?.startsWith(PREFIX) && soon(), { signal });
}
