// The front page's buttons, and its news of what the student has done.
import { Folder } from "../answers/folder.js";
import { lessonSheets } from "../answers/records.js";
import { whenAnswersChange } from "../answers/sheet.js";
import { assignmentOf } from "../lab/homework_file.js";
import { element, oneAtATime } from "../shared.js";
import { bringBack, freshCopy, openHomework, tidyHomework } from "./bringing.js";
import { downloadWork, finish } from "./leaving.js";
import { PLACE, answerFiles, stored } from "./storage.js";

const byId = (id) => document.getElementById(id);
const labLink = (path) => `lab/index.html?path=${encodeURIComponent(path)}`;
const nameOf = (path) => path.split("/").pop().replace(/\.ipynb$/, "").replaceAll("_", " ");
const rows = [...document.querySelectorAll("[data-questions]")].map((node) => ({
  node,
  path: node.dataset.notebook,
  questions: node.dataset.questions.split(" ").filter(Boolean),
}));
const folder = new Folder(PLACE, answerFiles);
const ready = folder.ready.then(() => tidyHomework({ update: true })).catch(console.warn);

async function report(news, action) {
  try {
    await ready;
    news.textContent = (await action()) ?? "";
  } catch (error) {
    news.textContent = `${error.message} Nothing was changed.`;
  }
  news.scrollIntoView({ block: "nearest" });
}

// Continue goes to where the last answer was given or, if that lesson is finished, to the next that is not.
function offerContinue(sheets, notebooks, isFinished) {
  const answered = sheets.flatMap((sheet) =>
    rows.map((row) => ({ sheet, row, time: Math.max(0, ...row.questions.flatMap((name) => [name, `${name}/prediction`].map(sheet.changedAt, sheet))) })),
  );
  const last = answered.filter(({ time }) => time).sort((a, b) => b.time - a.time)[0];
  if (!last) return;
  const next = isFinished(last.row) && rows.slice(rows.indexOf(last.row)).find((row) => row.questions.length && !isFinished(row));
  const copy = notebooks.find(({ path, content }) => content.metadata?.lifetable_sheet === last.sheet.name && path.startsWith(last.row.path.slice(0, 2)));
  const { path } = next || copy || last.row;
  Object.assign(byId("start"), { href: labLink(path), textContent: "Continue" });
  byId("where").textContent = nameOf(path);
}

const showWork = oneAtATime(async () => {
  await ready;
  const notebooks = [...(await stored().catch(() => new Map())).values()].filter((file) => file.type === "notebook");
  const editions = new Set(notebooks.map((file) => file.content.metadata?.lifetable_edition));
  const sheets = lessonSheets(PLACE);
  const doneIn = (row) => row.questions.filter((name) => sheets.some((sheet) => sheet.text(name, "done"))).length;
  const isFinished = (row) => doneIn(row) === row.questions.length;
  for (const row of rows) {
    const { node, path, questions } = row;
    const begun = doneIn(row) > 0 || notebooks.some((file) => file.path === path);
    const copies = notebooks.filter((file) => file.path.startsWith(path.replace(/\.ipynb$/, "_")));
    node.querySelector("button").hidden = !begun;
    node.querySelector(".newer").hidden = !notebooks.some((file) => file.path === path) || editions.has(node.dataset.edition);
    node.querySelector(".done").textContent = begun && questions.length ? `${isFinished(row) ? "✓ " : ""}${doneIn(row)} of ${questions.length} done` : "";
    node.querySelector(".copies").replaceChildren(...copies.map((file) => element("a", { href: labLink(file.path) }, nameOf(file.path))));
  }
  const listed = [...document.querySelectorAll("[data-homework]")].map((link) => link.dataset.homework);
  const opened = notebooks.filter(({ path, content }) => assignmentOf(content) && !listed.includes(path));
  byId("opened").replaceChildren(...opened.map(({ path }) => element("li", {}, element("div", {}, element("a", { href: labLink(path) }, nameOf(path))))));
  offerContinue(sheets, notebooks, isFinished);
});

function whenChosen(button, chooser, news, action) {
  button.onclick = () => chooser.click();
  chooser.onchange = () => {
    const [file] = chooser.files;
    chooser.value = "";
    if (file) report(news, () => action(file));
  };
}

for (const { node, path } of rows) {
  node.querySelector("button").onclick = () => report(byId("news"), async () => location.assign(labLink(await freshCopy(path))));
}
byId("download").onclick = () => report(byId("news"), async () => `Downloaded ${await downloadWork()}. Keep it somewhere safe.`);
byId("finish").onclick = () => report(byId("news"), finish);
whenChosen(byId("open-homework"), byId("homework-file"), byId("homework-news"), async (file) => location.assign(labLink(await openHomework(file))));
whenChosen(byId("bring"), byId("zip"), byId("news"), async (file) => {
  const { kept, homework } = await bringBack(file);
  await showWork();
  const sentences = ["Your work is back."];
  if (homework.length) sentences.push("Open your homework from the list above, and enter your id.");
  if (kept.length) sentences.push(`What was here already is kept as: ${kept.join(", ")}.`);
  return sentences.join(" ");
});
for (const button of document.querySelectorAll("button:disabled")) button.disabled = false;
byId("framed").hidden = window.top === window;
new BroadcastChannel(`lifetable finished ${PLACE}`).onmessage = () => location.replace("index.html?cleared");
byId("cleared").hidden = location.search !== "?cleared";
history.replaceState(null, "", location.pathname + location.hash);
whenAnswersChange(showWork);
addEventListener("pageshow", showWork);
showWork();
