// After an exam has closed, sends whatever this device never managed to, so that staff can see it.

import { Outbox } from "./outbox.js";

for (const element of document.querySelectorAll("[data-script]")) {
  const outbox = new Outbox(element);
  outbox.addEventListener("reply", ({ detail }) => {
    if (detail.boxes.some((box) => box.status === "late")) document.getElementById("late").hidden = false;
  });
  outbox.recover();
  outbox.flush();
}
