// What differs on a laptop: the student's folder is reached through JupyterLab's server. site/site.js has the site's part.
import { ANSWERS, fileName, fileText } from "../answers/files.js";
import { lessonSheets } from "../answers/records.js";
import { page, randomName } from "../shared.js";
import { downloadZip } from "./zip.js";

export function onLaptop(contents, place) {
  const known = new Map(); // each file's text, by its name and time, so that only new files are fetched
  const textOf = async ({ path, last_modified: time }) => {
    if (!known.has(path + time)) known.set(path + time, (await contents.get(path, { type: "file", format: "text", content: true })).content);
    return known.get(path + time);
  };
  return {
    place,
    placePrefix: place,
    files: {
      async read() {
        const files = (await contents.get(ANSWERS, { content: true })).content.filter(({ name }) => name.endsWith(".json"));
        return Object.fromEntries(await Promise.all(files.map(async (file) => [file.name, await textOf(file).catch(() => "")])));
      },
      write: (name, content) => contents.save(`${ANSWERS}/${name}`, { type: "file", format: "text", content }),
      remove: (name) => contents.delete(`${ANSWERS}/${name}`),
    },
    // It is offered only when the folder cannot be reached, so it holds what the page has. Unpack it into the folder.
    downloadWork(openNotebooks) {
      const sheets = lessonSheets(page.place).map((sheet) => [`${ANSWERS}/${fileName(sheet, randomName())}`, fileText(sheet)]);
      downloadZip([...sheets, ...[...openNotebooks].map(([path, notebook]) => [path, JSON.stringify(notebook)])]);
    },
  };
}
