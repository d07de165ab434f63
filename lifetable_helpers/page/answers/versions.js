// One box, and all that has been typed in it. A box is { id: [time, text] }, with an id for each sitting that typed there.
// Typing over a version sets its text to null. So two copies of a box can be merged in any order, any number of times,
// and a text is dropped only by someone who saw it. Texts that were typed apart both stay, for the student to choose.
import { page, randomName } from "../shared.js";

export function isBox(box) {
  const isVersion = (found) => Array.isArray(found) && Number.isFinite(found[0]) && (found[1] === null || typeof found[1] === "string");
  return typeof box === "object" && box !== null && Object.values(box).every(isVersion);
}

export function merged(one, other) {
  const box = { ...one };
  for (const [id, [time, text]] of Object.entries(other)) {
    if (!box[id] || time > box[id][0] || (time === box[id][0] && text === null)) box[id] = [time, text];
  }
  return box;
}

// The versions that nobody has typed over, latest first.
export function living(box = {}) {
  const versions = Object.entries(box).map(([id, [time, text]]) => ({ id, time, text }));
  return versions.filter(({ text }) => text !== null).sort((a, b) => b.time - a.time || (a.id < b.id ? -1 : 1));
}

// The text on show. A box that was emptied somewhere else hides nothing.
export function shownText(box) {
  return living(box).find(({ id, text }) => text.trim() || page.ownVersions.has(id))?.text ?? "";
}

export function otherTexts(box) {
  const texts = living(box).map(({ text }) => text);
  return [...new Set(texts)].filter((text) => text.trim() && text !== shownText(box));
}

export function without(box, texts) {
  const dropped = living(box).filter(({ text }) => texts.includes(text));
  return { ...box, ...Object.fromEntries(dropped.map(({ id, time }) => [id, [time, null]])) };
}

// Put `text` in place of the `replaced` ones.
export function typedOver(box, replaced, text, time) {
  const own = living(box).find((version) => page.ownVersions.has(version.id) && replaced.includes(version.text));
  const id = own?.id ?? randomName();
  page.ownVersions.add(id);
  return { ...without(box, replaced), [id]: [time, text] };
}

// A student who brings back an older copy may want what they have since typed over. Offer that too.
export function withOldTexts(box, older) {
  const lost = living(older).filter(({ text }) => !living(box).some((kept) => kept.text.startsWith(text)));
  return merged(box, Object.fromEntries(lost.map(({ id, time, text }) => [`${id}@${time}`, [time, text]])));
}
