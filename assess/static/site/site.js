// Small behaviours that any page may ask for with an attribute, since inline handlers are forbidden.
document.addEventListener("click", (event) => {
  if (event.target.closest("[data-print]")) window.print();
});

document.addEventListener("submit", (event) => {
  const question = event.submitter?.dataset.confirm ?? event.target.dataset.confirm;
  if (question && !window.confirm(question)) {
    event.preventDefault();
    event.stopImmediatePropagation();
  }
}, true);

// An equation or a table that is wider than a phone scrolls, so the keyboard must be able to reach it.
function reachOverflow() {
  for (const element of document.querySelectorAll('math[display="block"], table, pre, .set')) {
    if (element.scrollWidth > element.clientWidth) element.setAttribute("tabindex", "0");
  }
}

reachOverflow();
document.fonts.addEventListener("loadingdone", reachOverflow);
for (const name of ["load", "resize", "htmx:afterSettle"]) addEventListener(name, reachOverflow);
