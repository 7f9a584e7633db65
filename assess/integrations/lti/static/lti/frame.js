document.querySelector("form[data-send]")?.submit();

// A launch signs in only once, so its button gives way to a note of where Assess has gone.
for (const form of document.querySelectorAll("form[data-once]")) {
  form.addEventListener("submit", () => {
    const note = Object.assign(document.createElement("p"), { className: "notice", textContent: form.dataset.once });
    note.setAttribute("role", "status");
    form.after(note);
    form.querySelector("button").disabled = true;
  });
}
