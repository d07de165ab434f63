// The bar above JupyterLab. It says what Python is doing and whether the work is saved, and has the buttons that keep it.
import { button, element } from "../shared.js";

const PYTHON = {
  loading: "Python is loading. The first time can take a minute or two.",
  fetching: "Fetching one more part of Python. This happens once.",
  failed: "Python could not be loaded. Check your connection, then reload this page.",
  busy: "Python is busy. If a cell never ends, restart it: your answers stay.",
  dead: "Python has stopped. You can go on typing, but nothing can be checked.",
  ready: "",
};

class Bar {
  python = element("span", { role: "status" });
  kept = element("span", { id: "lt-kept" });
  trouble = element("span", { id: "lt-trouble", role: "alert" });
  words = element("span", { id: "lt-words" }, this.python, " ", this.kept);
  restart = button("Restart Python");
  handIn = button("Download this notebook");
  download = button("Download my work");
  finish = button("Finish on this computer");
  buttons = [this.restart, this.handIn, this.download, this.finish];
  node = element("div", { id: "lt-bar", role: "region", "aria-label": "Your work" }, this.words, ...this.buttons, this.trouble);

  constructor() {
    for (const one of this.buttons) one.hidden = true;
    document.head.append(element("link", { rel: "stylesheet", href: new URL("lab.css", import.meta.url) }));
    document.body.prepend(this.node);
    this.show("loading");
    new ResizeObserver(() => {
      document.body.style.setProperty("--lt-bar", `${this.node.offsetHeight}px`);
      dispatchEvent(new Event("resize"));
    }).observe(this.node);
  }

  // On the site, Python's worker has news of its own, which outranks what JupyterLab knows.
  show(status = this.status) {
    this.status = status;
    const shown = this.workersNews ?? status;
    this.node.dataset.status = shown;
    setText(this.python, PYTHON[shown]);
    this.restart.hidden = !["busy", "dead"].includes(shown);
  }

  showSaving(kept, trouble) {
    setText(this.kept, trouble ? "" : kept);
    setText(this.trouble, trouble);
  }
}

// A screen reader would repeat words that are set again.
function setText(node, text) {
  if (node.textContent !== text) node.textContent = text;
}

export const bar = new Bar();
