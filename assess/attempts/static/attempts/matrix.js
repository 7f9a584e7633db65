// A grid of cells that stands in for a matrix's text box, and writes "[[a, b], [c, d]]" into it.

export class MatrixGrid {
  constructor(input, rows, columns) {
    this.input = input;
    this.element = document.createElement("div");
    this.element.className = "matrix";
    this.element.setAttribute("role", "group");
    for (const name of ["aria-labelledby", "aria-describedby"]) this.element.setAttribute(name, input.getAttribute(name));
    this.cells = Array.from({ length: rows }, (_, row) => this.#addRow(row, columns));
    this.element.addEventListener("input", () => this.#write());
    input.before(this.element);
    this.show();
  }

  /** Fills the cells from the text box. Text of another shape stays in the box, where it can be mended. */
  show() {
    const text = this.input.value;
    const rows = text.slice(2, -2).split("], [").map((row) => row.split(", "));
    const shaped = rows.length === this.cells.length && rows.every((row) => row.length === this.cells[0].length);
    const fits = !text || (shaped && text.startsWith("[[") && text.endsWith("]]"));
    this.element.hidden = !fits;
    this.input.hidden = fits;
    for (const [row, cells] of this.cells.entries()) {
      for (const [column, cell] of cells.entries()) cell.value = rows[row]?.[column] ?? "";
    }
  }

  #addRow(row, columns) {
    const line = this.element.appendChild(document.createElement("div"));
    return Array.from({ length: columns }, (_, column) => {
      const cell = line.appendChild(document.createElement("span")).appendChild(document.createElement("input"));
      Object.assign(cell, { type: "text", maxLength: 200, spellcheck: false, autocapitalize: "off" });
      cell.setAttribute("autocorrect", "off");
      cell.setAttribute("aria-label", `Row ${row + 1}, column ${column + 1}`);
      return cell;
    });
  }

  #write() {
    // Only the separators have a space after their comma, so a decimal comma cannot split a cell.
    const rows = this.cells.map((cells) => cells.map((cell) => cell.value.trim().replace(/,\s+/g, ",")));
    this.input.value = rows.flat().some(Boolean) ? `[[${rows.map((row) => row.join(", ")).join("], [")}]]` : "";
  }
}
