// JupyterLab takes keys for its own commands: an arrow leaves the cell, and a letter adds one or changes its kind.
// A key that is pressed in a card or an explorer goes to that control. Only Ctrl+S still reaches JupyterLab.
const CONTROLS = ".lt-card, .lt-explorer";

// JupyterLab runs no shortcut for a key whose target has this attribute.
export function withholdKey(press, withhold) {
  press.target.toggleAttribute?.("data-lm-suppress-shortcuts", withhold);
}

export function keepKeys() {
  if (window.lifetableKeepsKeys) return;
  window.lifetableKeepsKeys = true;
  const inControl = (event) => event.target.closest?.(CONTROLS);
  const saves = (press) => (press.ctrlKey || press.metaKey) && press.key === "s";
  addEventListener("keydown", (press) => inControl(press) && withholdKey(press, !saves(press)), true);
  // A long press or a right click gets the browser's own menu, to copy and paste, and not one that deletes cells.
  addEventListener("contextmenu", (click) => inControl(click) && click.stopPropagation(), true);
  // JupyterLab cancels a new line anywhere in a cell, taking it for Shift+Enter.
  addEventListener("beforeinput", (edit) => inControl(edit) && edit.stopPropagation(), true);
}
