// Pieces that several cards use. All HTML here comes from Python, which escapes its words; none comes from storage.
import { element } from "../shared.js";

export const buttonRow = (...buttons) => element("div", { className: "lt-buttons" }, ...buttons);

// A place for news that a screen reader announces.
export const announcer = () => element("div", { className: "lt-said", role: "status" });

export function showHtml(node, html) {
  if (node.shownHtml !== html) node.innerHTML = node.shownHtml = html;
}

// A table that is wider than its card can be scrolled from the keyboard too.
export function letTablesScroll(card) {
  for (const table of card.querySelectorAll(".lt-scroll, .lt-data")) {
    if (table.scrollWidth > table.clientWidth) table.tabIndex = 0;
    else table.removeAttribute("tabindex");
  }
}
