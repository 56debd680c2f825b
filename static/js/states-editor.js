// <states-editor> shows a list of states as rows of switches. The list itself is the text form.

function element(tag, properties = {}, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

class StatesEditor extends HTMLElement {
  connectedCallback() {
    this.names = JSON.parse(this.querySelector("script").textContent).names.map(({ label }) => label);
    this.text = this.querySelector("textarea");
    const headings = this.names.map((name) => element("th", { scope: "col" }, name));
    this.querySelector("thead").append(element("tr", {}, ...headings, element("td")));
    this.querySelector(".scripted").hidden = false;
    this.querySelector(".text-form").open = false;
    this.querySelector("[data-add]").addEventListener("click", () =>
      this.#change((states) => states.push(states.at(-1) ?? "1".repeat(this.names.length))),
    );
    this.text.addEventListener("input", () => this.#draw());
    this.text.addEventListener("reading", () => this.#draw());
    this.#draw();
  }

  get states() {
    return this.text.value
      .split(/[\n;]/)
      .map((line) => line.replace(/[\s,]/g, ""))
      .filter(Boolean);
  }

  #change(edit) {
    const { states } = this;
    edit(states);
    this.text.value = states.join("\n");
    this.text.dispatchEvent(new Event("input", { bubbles: true }));
  }

  #draw() {
    if (this.drawn === this.text.value) return;
    this.drawn = this.text.value;
    const buttons = () => [...this.querySelectorAll("tbody button")];
    const focused = buttons().indexOf(document.activeElement);
    this.querySelector("tbody").replaceChildren(...this.states.map((state, row) => this.#row(state, row)));
    if (focused >= 0) (buttons()[focused] ?? this.querySelector("[data-add]")).focus();
  }

  #row(state, row) {
    const digits = this.names.map((name, place) => (state[place] === "1" ? "1" : "0"));
    const cell = (words, properties, edit) =>
      element("td", {}, element("button", { type: "button", onclick: () => this.#change(edit), ...properties }, words));
    const switches = digits.map((digit, place) =>
      cell(digit, { ariaLabel: `${row + 1}: ${this.names[place]}`, ariaPressed: String(digit === "1") }, (states) => {
        states[row] = digits.with(place, digit === "1" ? "0" : "1").join("");
      }),
    );
    const remove = cell("✕", { ariaLabel: `${row + 1}: ${this.dataset.delete}` }, (states) => states.splice(row, 1));
    return element("tr", {}, ...switches, remove);
  }
}

customElements.define("states-editor", StatesEditor);
