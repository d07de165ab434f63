// What ipywidgets' controls lack: names for a screen reader, and a number that typing replaces.
const PLAY_BUTTONS = ["Play or pause", "Stop, and go back to the start", "Repeat"];

function setAttributes(element, attributes) {
  for (const [name, value] of Object.entries(attributes)) {
    if (element && element.getAttribute(name) !== value) element.setAttribute(name, value);
  }
}

function nameControls(controls) {
  for (const slider of controls.querySelectorAll(".widget-slider")) {
    const name = slider.querySelector(".widget-label").textContent;
    const readout = slider.querySelector(".widget-readout");
    // A handle's own value is rounded to one decimal, and on a logarithmic slider it is a power of ten.
    setAttributes(slider.querySelector("[role=slider]"), { "aria-label": name, "aria-valuetext": readout.textContent });
    setAttributes(readout, { role: "textbox", "aria-label": `${name}, as a number` });
  }
  for (const player of controls.querySelectorAll(".widget-play")) {
    player.querySelectorAll("button").forEach((button, place) => {
      setAttributes(button, { "aria-label": PLAY_BUTTONS[place], title: PLAY_BUTTONS[place] });
    });
  }
}

function selectNumber(element) {
  if (element === document.activeElement && element.matches(".widget-readout")) {
    getSelection().selectAllChildren(element);
  }
}

export function improveControls(controls) {
  nameControls(controls);
  // A click puts a caret among the digits after it has given the focus, so both must select.
  for (const kind of ["focusin", "click"]) controls.addEventListener(kind, (event) => selectNumber(event.target));
  // A tap on selected text asks for a menu, and JupyterLab's would take the focus.
  controls.addEventListener("contextmenu", (event) => {
    if (!event.target.matches(".widget-readout")) return;
    event.preventDefault();
    event.stopPropagation();
  });
  // ipywidgets means to take a typed number when the focus leaves it, but listens where a blur does not reach.
  let typedIn;
  controls.addEventListener("input", (edit) => (typedIn = edit.target.closest(".widget-readout")));
  controls.addEventListener("focusout", () => {
    typedIn?.dispatchEvent(new Event("blur", { bubbles: true }));
    typedIn = null;
  });
  new MutationObserver((changes) => {
    nameControls(controls);
    // After Enter, ipywidgets swaps the number's text for a new one in a single change, which typing never does.
    for (const change of changes) {
      if (change.addedNodes.length && change.removedNodes.length) selectNumber(change.target);
    }
  }).observe(controls, { childList: true, subtree: true });
}
