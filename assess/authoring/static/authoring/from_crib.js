// A link to a line of the crib selects that line, since the box has no line numbers.

const box = document.getElementById("crib");

for (const link of document.querySelectorAll("[data-line]")) {
  link.addEventListener("click", (event) => {
    event.preventDefault();
    const lines = box.value.split("\n").slice(0, Number(link.dataset.line));
    const end = lines.join("\n").length;
    box.focus();
    box.setSelectionRange(end - lines.at(-1).length, end);
  });
}
