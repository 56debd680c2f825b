// <grid-editor> shows a table's text form as boxes, and writes every edit back into that text.
// A long table stays text, which is quicker to paste into and to scroll.

const MOST_ROWS = 60;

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
  connectedCallback() {
    this.data = JSON.parse(this.querySelector("script").textContent);
    this.text = this.querySelector("textarea");
    this.table = this.querySelector("table");
    this.#read();
    this.querySelector(".text-form").open = this.rows.length > MOST_ROWS;

    this.text.addEventListener("input", ({ detail }) => detail?.fromBoxes || this.#read());
    // The form may have put back text that had not reached the server.
    this.text.addEventListener("reading", () => this.text.value === this.written || this.#read());
    this.table.addEventListener("input", ({ target }) => {
      const [row, column] = this.#placeOf(target);
      this.rows[row][column] = target.value;
      this.#write();
    });
    this.table.addEventListener("paste", (event) => this.#paste(event));
    this.addEventListener("click", ({ target }) => this.#press(target));
  }

  #read() {
    this.written = this.text.value;
    this.rows = parse(this.written);
    this.width = this.rows.reduce((most, row) => Math.max(most, row.length), this.data.columns.length || 1);
    this.#draw();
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
    if (isLong) return void (this.querySelector(".text-form").open = true);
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
    });
    this.#write();
    this.#read();
  }
}

customElements.define("grid-editor", GridEditor);
