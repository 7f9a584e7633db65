// After an exam has closed, sends whatever this device never managed to, so that staff can see it.

import { listen } from "./news.js";
import { Outbox } from "./outbox.js";

for (const element of document.querySelectorAll("[data-script]")) {
  const outbox = new Outbox(element);
  outbox.addEventListener("reply", ({ detail }) => {
    if (detail.boxes.some((box) => box.status === "late")) document.getElementById("late").hidden = false;
  });
  outbox.recover();
  outbox.flush();
}

const mayReopen = document.getElementById("may-reopen");
if (mayReopen) listen(mayReopen.dataset, ({ seconds_left: left }) => left === 0 || location.reload());
