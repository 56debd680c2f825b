// <grid-editor> shows a table's text form as boxes, and writes every edit back into that text.
// A long table stays text, which is quicker to paste into and to scroll.
// It marks the cells that the server faults, each until it is edited.

const MOST_ROWS = 60;
const WHOLE_ROW = -1;

const element = (tag, properties = {}, ...children) => {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
};

function split(text) {
  const separator = text.includes("\t") ? "\t" : ";";
  return text.split(/\r?\n/).map((line) => line.split(separator).map((cell) => cell.trim()));
}

const parse = (text) => split(text).filter((row) => row.some(Boolean));

class GridEditor extends HTMLElement {
  /** Each has its `row` itself and not its number, so it follows the row when another is deleted. */
  #faults = [];

  connectedCallback() {
    this.data = JSON.parse(this.querySelector("script").textContent);
    this.text = this.querySelector("textarea");
    this.table = this.querySelector("table");
    this.#read();
    this.querySelector(".text-form").open = this.rows.length > MOST_ROWS;
    const listed = [...this.querySelectorAll(".cell-faults li")];
    this.#faults = listed.map((item) => ({ ...this.#fault(item.dataset.row, item.dataset.column, item.textContent), item }));
    this.#markUnreadable(this.data.view);

    this.text.addEventListener("input", ({ detail }) => detail?.fromBoxes || this.#read());
    this.text.addEventListener("reading", ({ detail }) => {
      // The form may have put back text that had not reached the server.
      if (this.text.value !== this.written) this.#read();
      this.#markUnreadable(detail?.view);
    });
    this.table.addEventListener("input", ({ target }) => {
      const [row, column] = this.#placeOf(target);
      this.rows[row][column] = target.value;
      this.#unmark((fault) => fault.row === this.rows[row] && [column, WHOLE_ROW].includes(fault.column));
      this.#write();
    });
    this.table.addEventListener("paste", (event) => this.#paste(event));
    this.addEventListener("click", ({ target }) => this.#press(target));
  }

  #read() {
    const before = this.rows ?? [];
    this.written = this.text.value;
    // A row that is as it was keeps its marks.
    this.rows = parse(this.written).map((row, index) => (row.join("\t") === before[index]?.join("\t") ? before[index] : row));
    this.width = this.rows.reduce((most, row) => Math.max(most, row.length), this.data.columns.length || 1);
    this.#draw();
  }

  /** The server does not count blank rows. */
  #fault(row, column, message) {
    return { row: this.rows.filter((cells) => cells.some((cell) => cell?.trim()))[row], column: Number(column), message };
  }

  #markUnreadable(view) {
    const unreadable = this.rows.length > MOST_ROWS ? [] : (view?.faults ?? []);
    this.#faults.push(...unreadable.map((fault) => ({ ...this.#fault(...fault), view })));
    this.#unmark((fault) => fault.view && fault.view !== view);
  }

  #unmark(isMended) {
    for (const { item } of this.#faults.filter(isMended)) item?.remove();
    this.#faults = this.#faults.filter((fault) => !isMended(fault));
    this.querySelector(".cell-faults:not(:has(li))")?.remove();
    for (const box of this.table.querySelectorAll("input, select")) {
      const [row, column] = this.#placeOf(box);
      const fault = this.#faults.find((it) => it.row === this.rows[row] && [column, WHOLE_ROW].includes(it.column));
      box.ariaInvalid = fault ? "true" : null;
      box.title = fault?.message ?? "";
    }
  }

  #write() {
    // Tabs keep empty cells in place, and are never part of a name.
    const lines = this.rows.map((row) => Array.from(row, (cell) => (cell ?? "").replaceAll("\t", " ")).join("\t"));
    this.text.value = this.written = lines.join("\n");
    this.text.dispatchEvent(new CustomEvent("input", { bubbles: true, detail: { fromBoxes: true } }));
  }

  #column(index) {
    const { columns, more } = this.data;
    return columns[index] ?? { label: `${more} ${index - columns.length + 1}`, kind: "number", choices: [] };
  }

  #placeOf(box) {
    return [box.closest("tr").sectionRowIndex, box.closest("td").cellIndex - 1];
  }

  #draw() {
    const isLong = this.rows.length > MOST_ROWS;
    this.querySelector(".scripted").hidden = isLong;
    if (isLong) this.querySelector(".text-form").open = true;
    else this.#drawBoxes();
    const present = new Set(this.rows);
    this.#unmark(({ row }) => !present.has(row));
  }

  #drawBoxes() {
    const columns = Array.from({ length: this.width }, (_, index) => this.#column(index));
    const headings = columns.map(({ label }) => element("th", { scope: "col" }, label));
    const lines = this.rows.map((row, number) => {
      const cells = columns.map((column, index) => element("td", {}, this.#box(column, row[index] ?? "", number)));
      const remove = element("button", { type: "button", ariaLabel: `${this.dataset.remove} ${number + 1}` }, "×");
      return element("tr", {}, element("th", { scope: "row" }, `${number + 1}`), ...cells, element("td", {}, remove));
    });
    const head = element("tr", {}, element("td"), ...headings, element("td"));
    this.table.replaceChildren(element("thead", {}, head), element("tbody", {}, ...lines));
  }

  #box({ label, kind, choices }, value, row) {
    const ariaLabel = `${label}, ${row + 1}`;
    if (!choices.length) return element("input", { value, ariaLabel, className: kind, autocomplete: "off", spellcheck: false });
    const known = choices.find((choice) => choice.includes(value));
    const options = (known ? choices : [[value, value], ...choices]).map(([code, words]) => new Option(words, code));
    return Object.assign(element("select", { ariaLabel }, ...options), { value: known?.[0] ?? value });
  }

  #press(button) {
    const adds = button.dataset.add;
    if (adds === "row") this.rows.push(this.data.columns.map(({ choices }) => choices[0]?.[0] ?? ""));
    else if (adds === "column") this.width++;
    else if (button.matches("td > button")) this.rows.splice(this.#placeOf(button)[0], 1);
    else return;
    this.#draw();
    this.#write();
    const next = adds === "row" && this.table.querySelector("tbody tr:last-child :is(input, select)");
    (next || this.querySelector(`[data-add="${adds ?? "row"}"]`)).focus();
  }

  /** Cells copied from a spreadsheet spread right and down from the box. An empty one keeps its place. */
  #paste(event) {
    const pasted = event.clipboardData.getData("text").replace(/\r?\n$/, "");
    if (!/[\t\n]/.test(pasted)) return;
    event.preventDefault();
    const [top, left] = this.#placeOf(event.target);
    split(pasted).forEach((cells, down) => {
      const row = (this.rows[top + down] ??= []);
      cells.forEach((cell, right) => (row[left + right] = cell));
      this.#faults.filter((fault) => fault.row === row).forEach((fault) => (fault.row = null));
    });
    this.#write();
    this.#read();
  }
}

customElements.define("grid-editor", GridEditor);
