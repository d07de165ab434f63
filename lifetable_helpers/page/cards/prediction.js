// A prediction, which is locked in above an explorer; and the button below it that says how that compared.
import { button, element } from "../shared.js";
import { Boxes } from "./boxes.js";
import { announcer, buttonRow, showHtml } from "./parts.js";

const lockedIn = (sheet, name) => JSON.parse(sheet.text(name, "lesson checked") || "[]")[0] ?? "";

export class PredictionCard {
  news = Object.assign(announcer(), { tabIndex: -1 });

  constructor({ card, about, sheet, ask }) {
    Object.assign(this, { about, sheet, ask });
    this.boxes = new Boxes({ sheet, question: about.name, face: about.face, ask, entered: () => this.lock() });
    this.form = element("div", {}, this.boxes.node, buttonRow(button("Lock in my prediction", () => this.lock(), "lt-main")));
    card.append(element("div", { innerHTML: `<p><b>Predict</b> · a guess is fine</p>${about.face.above}` }), this.form, this.news);
  }

  refresh() {
    this.boxes.refresh();
    const typed = lockedIn(this.sheet, this.about.name);
    if (!typed || this.form.hidden) return;
    const option = this.about.face.options?.find(([letter]) => letter === typed)?.[1];
    const words = option ? element("i", { innerHTML: option.replace(/\.$/, "") }) : element("i", {}, typed);
    this.news.replaceChildren("You predicted: ", words, ". Now try it, below.");
    if (this.form.contains(document.activeElement)) this.news.focus({ preventScroll: true });
    this.form.hidden = true;
  }

  async lock() {
    const [typed] = this.boxes.typed;
    const isChoice = this.about.face.kind === "choice";
    if (!typed.trim() || !(isChoice || (await this.ask("understands", { typed })))) {
      this.news.textContent = isChoice ? "Choose an option first." : "Type one number first.";
    } else if (typed === this.boxes.typed[0]) {
      this.sheet.note(this.about.name, "lesson checked", JSON.stringify([typed]));
    }
  }
}

export class OutcomeCard {
  constructor({ card, about, sheet, ask }) {
    const news = announcer();
    const compare = async () => showHtml(news, await ask("comparison", { typed: lockedIn(sheet, about.name) }));
    card.append(buttonRow(button("Compare with my prediction", compare)), news);
  }

  refresh() {}
}
