// The site's files, which JupyterLite keeps in this browser's IndexedDB: one record for each, by path.
import { ANSWERS } from "../answers/files.js";

export const SITE = new URL("../../../../..", import.meta.url); // up from extensions/lifetable/static/EDITION/site/
export const PLACE = SITE.pathname;
export const DATABASE = `JupyterLite Storage - ${SITE.pathname}`; // change it, and students' work is lost
const [FILES, CHECKPOINTS] = ["files", "checkpoints"];

function result(request) {
  return new Promise((done, fail) => {
    request.onsuccess = () => done(request.result);
    request.onerror = () => fail(request.error);
  });
}

async function open(version) {
  const request = indexedDB.open(DATABASE, version);
  request.onupgradeneeded = () => request.result.objectStoreNames.contains(FILES) || request.result.createObjectStore(FILES);
  const database = await result(request);
  if (database.objectStoreNames.contains(FILES)) return database;
  database.close();
  return open(database.version + 1);
}

// Every file whose path starts so, as a map from its path to its record.
export async function stored(start = "") {
  const database = await open();
  const request = database.transaction(FILES).objectStore(FILES).getAll(IDBKeyRange.bound(start, `${start}\uffff`));
  const records = await result(request).finally(() => database.close());
  return new Map(records.map((record) => [record.path.replace(/^\//, ""), record]));
}

// Store these records and remove those paths: all of it, or none. A removed file loses its checkpoints too.
export async function store(records, removed = []) {
  const database = await open();
  const stores = [FILES, CHECKPOINTS].filter((name) => database.objectStoreNames.contains(name));
  await new Promise((done, fail) => {
    const change = database.transaction(stores, "readwrite");
    const files = change.objectStore(FILES);
    for (const name of stores) for (const path of removed) change.objectStore(name).delete(path);
    for (const one of records) {
      files.put(one, one.path);
      for (const { index } of one.path.matchAll(/\//g)) {
        const folder = record(one.path.slice(0, index), { type: "directory", format: "json", content: null });
        files.put(folder, folder.path);
      }
    }
    change.oncomplete = done;
    change.onabort = () => fail(change.error);
  }).finally(() => database.close());
}

export function bytesOf({ format, content }) {
  if (format === "base64") return Uint8Array.from(atob(content), (letter) => letter.charCodeAt(0));
  return new TextEncoder().encode(format === "json" ? JSON.stringify(content) : content);
}

export const textOf = (file) => new TextDecoder().decode(bytesOf(file));

export function record(path, details) {
  const now = new Date().toISOString();
  return { created: now, writable: true, size: 0, ...details, name: path.split("/").pop(), path, last_modified: now };
}

export function notebookRecord(path, content) {
  return record(path, { type: "notebook", format: "json", mimetype: "application/json", content, size: JSON.stringify(content).length });
}

// Anything but a sound notebook is kept byte for byte.
export function fileRecord(path, bytes) {
  try {
    const content = JSON.parse(new TextDecoder().decode(bytes));
    if (path.endsWith(".ipynb") && Array.isArray(content.cells) && content.metadata) return notebookRecord(path, content);
  } catch {}
  const content = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  return record(path, { type: "file", format: "base64", mimetype: "application/octet-stream", content, size: bytes.length });
}

// The notebook that the site itself has at this path, if any.
export async function published(path) {
  const address = new URL(`files/${path.split("/").map(encodeURIComponent).join("/")}`, SITE);
  return fetch(address, { cache: "no-cache" }).then((response) => (response.ok ? response.json() : undefined)).catch(() => undefined);
}

// The first of name_fresh, name_fresh2 and so on that is not taken.
export function unusedName(path, word, taken) {
  for (let number = 1; ; number++) {
    const name = path.replace(/(\.[^./]*)?$/, (ending) => `_${word}${number > 1 ? number : ""}${ending}`);
    if (!taken.has(name)) return name;
  }
}

export const isAnswers = (path) => path.startsWith(`${ANSWERS}/`) && path.endsWith(".json");

// The files of answers, as answers/folder.js asks for them.
export const answerFiles = {
  async read() {
    const files = [...(await stored(ANSWERS))].filter(([path]) => isAnswers(path));
    return Object.fromEntries(files.map(([path, file]) => [path.split("/").pop(), textOf(file)]));
  },
  write: (name, text) => store([fileRecord(`${ANSWERS}/${name}`, new TextEncoder().encode(text))]),
  remove: (name) => store([], [`${ANSWERS}/${name}`]),
};
