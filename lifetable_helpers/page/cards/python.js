// How a card asks Python for something. Python holds nothing that was typed, so a request can always be sent again.
import { page, randomName } from "../shared.js";

// Called for each new widget. After a restart, it takes over the requests that the last kernel never answered.
export function connect(model) {
  const { key } = model.get("about");
  page.models.set(key, model);
  model.on("msg:custom", ({ id, reply, error }) => {
    const request = page.requests.get(id);
    page.requests.delete(id);
    if (error) request?.fail(new Error(error));
    else request?.done(reply);
  });
  for (const request of page.requests.values()) if (request.key === key) model.send(request.message);
}

export function asker(model, el) {
  const { key } = model.get("about");
  return (ask, given = {}) =>
    new Promise((done, fail) => {
      const message = { id: randomName(), ask, given };
      page.requests.set(message.id, { key, message, done, fail });
      try {
        (el.dataset.ltOutlivedKernel ? page.models.get(key) : model).send(message);
      } catch {} // there is no kernel, so it waits for the next
    });
}
