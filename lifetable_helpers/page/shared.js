// What all the kit's scripts on one page share. Each card loads its own copy of the code, so it is kept on `window`.
export const page = (window.lifetable ??= {
  place: undefined, // names the student's folder or site, once the kit's JupyterLab has said; other Jupyters never do
  ownVersions: new Set(), // see answers/versions.js
  unstored: new Map(), // what the browser refused to store
  folders: new Map(), // see answers/folder.js
  signedIn: new Map(), // the student's id, by assignment
  models: new Map(), // see cards/python.js
  requests: new Map(),
});

export const announce = (news, detail) => dispatchEvent(new CustomEvent(`lifetable-${news}`, { detail }));
export const listen = (news, action, signal) => addEventListener(`lifetable-${news}`, (event) => action(event.detail), { signal });
export const pause = (milliseconds) => new Promise((done) => setTimeout(done, milliseconds));
export const randomName = () => crypto.getRandomValues(new Uint32Array(2)).reduce((name, part) => name + part.toString(36), "");
export const same = (one, other) => JSON.stringify(one) === JSON.stringify(other);

// Children that are strings stay text.
export function element(tag, properties = {}, ...children) {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(properties)) {
    if (name === "role" || name.startsWith("aria-")) made.setAttribute(name, value);
    else made[name] = value;
  }
  made.append(...children);
  return made;
}

export const button = (label, onclick, className = "") => element("button", { type: "button", onclick, className }, label);

export function download(name, content, type) {
  element("a", { href: URL.createObjectURL(new Blob([content], { type })), download: name }).click();
}

// Make a job that never runs twice at once. Asked for while it runs, it runs once more afterwards.
export function oneAtATime(job) {
  let last = Promise.resolve();
  let next;
  return () => {
    next ??= last.catch(() => {}).then(() => {
      [last, next] = [next, undefined];
      return job();
    });
    return next;
  };
}
