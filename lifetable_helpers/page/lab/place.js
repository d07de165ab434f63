// Opens a notebook where the student left off.
import { Sheet } from "../answers/sheet.js";
import { page } from "../shared.js";

const MARGIN = 70; // pixels of the cell above that stay in view, since it often says what to do

// The cells whose questions have an answer, latest first.
function answeredCells(panel) {
  const sheet = new Sheet(page.place, panel.node.dataset.ltSheet);
  const answeredAt = (cell) => sheet.changedAt(cell.model.sharedModel.getSource().match(/^lt\.exercise\("(.+)"\)$/)?.[1] ?? "");
  return panel.content.widgets.filter(answeredAt).sort((a, b) => answeredAt(b) - answeredAt(a));
}

export async function keepPlace(panel, prefix, signal) {
  const notebook = panel.content;
  const view = notebook.outerNode;
  const key = () => `lifetable place ${prefix} ${panel.context.path}`;
  const top = (cell) => cell.node.getBoundingClientRect().top - view.getBoundingClientRect().top;
  const note = (cell) => cell && localStorage.setItem(key(), cell.model.id);

  // Cells change height as they run, so the place is held until the student moves.
  let moved = false;
  let held;
  const hold = () => !moved && held && (view.scrollTop += top(held) - MARGIN);
  const sizes = new ResizeObserver(hold);
  for (const node of [view, notebook.viewportNode]) sizes.observe(node);
  signal.addEventListener("abort", () => sizes.disconnect());
  for (const kind of ["wheel", "pointerdown", "keydown", "focusin"]) {
    view.addEventListener(kind, ({ target }) => (moved ||= kind !== "focusin" || target.matches(".lt-card *, .lt-explorer *")), { passive: true });
  }
  view.addEventListener("scroll", () => {
    if (moved) note(notebook.widgets.find((cell) => top(cell) + cell.node.offsetHeight > 2 * MARGIN));
  });
  view.addEventListener("input", ({ target }) => note(notebook.widgets.find((cell) => cell.node.contains(target))));

  await page.folders.get(page.place).ready;
  const answered = answeredCells(panel);
  for (const cell of answered) cell.addClass("lt-answered");
  // On a machine that the work was brought to, the last answer is all that tells the place.
  const cell = notebook.widgets.find(({ model }) => model.id === localStorage.getItem(key())) ?? answered[0];
  if (moved || !cell || cell === notebook.widgets[0]) return;
  held = cell;
  notebook.activeCellIndex = notebook.widgets.indexOf(cell);
  hold();
}
