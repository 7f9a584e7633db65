// Lets a table of sections be searched by designation, and sorted by any column.

const make = (tag, fields = {}) => Object.assign(document.createElement(tag), fields);
const plain = (name) => name.toLowerCase().replace(/[×*]/g, "x").replace(/(\d)\s+(?=\d)/g, "$1x").replace(/\s/g, "");
const byName = new Intl.Collator("en", { numeric: true }).compare;

export class SectionTable {
  constructor(element) {
    this.element = element;
    this.body = element.querySelector("tbody");
    this.rows = [...this.body.rows];
    this.headings = [...element.querySelectorAll("thead th")];
    const tools = element.closest(".box").querySelector(".section-tools");
    [this.search, this.status] = [tools.querySelector("input"), tools.querySelector("[role=status]")];
    tools.hidden = false;
    // Searching is not answering: it must neither save nor check.
    this.search.addEventListener("input", (event) => {
      event.stopPropagation();
      this.show();
    });
    this.search.addEventListener("keydown", (event) => event.key === "Enter" && event.preventDefault());
    element.addEventListener("change", () => this.show());
    for (const heading of this.headings) this.#makeSortable(heading);
    this.show();
    const chosen = this.body.querySelector("tr:has(:checked)");
    if (chosen) element.scrollTo(0, chosen.offsetTop - 4 * chosen.offsetHeight);
  }

  /** Shows the rows that match, and says which is chosen, since that one may be out of sight. */
  show() {
    const family = plain(this.headings[0].textContent.split(" ")[0]);
    const wanted = plain(this.search.value).replace(family, "");
    for (const row of this.rows) row.hidden = !plain(row.cells[0].textContent).includes(wanted);
    const count = this.rows.filter((row) => !row.hidden).length;
    const chosen = this.body.querySelector(":checked")?.value;
    this.status.textContent = `${wanted ? `${count} of ` : ""}${this.rows.length} sections. ${chosen ? `You have chosen ${chosen}.` : "Press a heading to sort."}`;
  }

  #makeSortable(heading) {
    const button = make("button", { type: "button", className: "link", textContent: heading.textContent.replace(/^(\w) /, "$1\u00a0") });
    button.addEventListener("click", () => this.#sort(heading));
    heading.replaceChildren(button);
  }

  #sort(heading) {
    const sense = heading.ariaSort === "ascending" ? -1 : 1;
    for (const each of this.headings) each.ariaSort = null;
    heading.ariaSort = sense > 0 ? "ascending" : "descending";
    const cell = (row) => row.cells[heading.cellIndex].textContent;
    const order = heading.cellIndex ? (a, b) => a - b : byName;
    this.body.append(...[...this.rows].sort((a, b) => sense * order(cell(a), cell(b))));
    this.element.scrollTop = 0;
  }
}
