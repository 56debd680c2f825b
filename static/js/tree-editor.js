// <tree-editor> edits a fault tree: a list of gates {name, type, inputs, k}.
//
// A node of the drawing is a gate, or one input of a gate: {gate, parent, index}.

import { Editor } from "./editor.js";

const NAMING_PAUSE_MS = 500;

class TreeEditor extends Editor {
  #naming;

  setUp() {
    this.deselect();
    const types = { ...this.data.types, atleast: this.dataset.voting };
    this.setting("type").replaceChildren(...Object.entries(types).map(([type, word]) => new Option(word, type)));
    for (const name of ["name", "type", "k"]) {
      const control = this.setting(name);
      control.addEventListener("change", () => {
        const { value } = control;
        this.queue(() => this.#set(name, value));
      });
      // A name is saved after a pause in typing too, so that a reload does not lose it.
      if (name === "name") {
        control.addEventListener("input", () => {
          const { gate } = this;
          clearTimeout(this.#naming);
          this.#naming = setTimeout(() => {
            if (this.isConnected && this.gate === gate) control.dispatchEvent(new Event("change"));
          }, NAMING_PAUSE_MS);
        });
      }
      // Enter confirms the setting, and must not send the whole answer.
      control.addEventListener("keydown", (event) => {
        if (event.key !== "Enter" || name === "type") return;
        event.preventDefault();
        control.dispatchEvent(new Event("change"));
      });
    }
  }

  setting(name) {
    return this.querySelector(`[data-set="${name}"]`);
  }

  asText() {
    return this.model
      .map(({ name, type, inputs, k }) => {
        const listed = inputs.map((input) => this.labels.get(input) ?? input).join(", ");
        return `${name} = ${this.data.types[type] ?? `≥${k}`}(${listed})`;
      })
      .join("\n");
  }

  nodes() {
    return [...this.canvas.querySelectorAll("[data-gate], [data-parent]")];
  }

  identify({ dataset: { gate, parent, index } }) {
    return gate ? [this.#named(gate), null] : [this.#named(parent), this.#named(parent).inputs[index]];
  }

  describe(node) {
    const gate = this.#named(node.dataset.gate);
    const words = gate ? `${gate.name}, ${this.data.types[gate.type] ?? `≥${gate.k}`}` : node.textContent;
    return node.dataset.parent ? `${words} (${node.dataset.parent})` : words;
  }

  deselect() {
    this.selected = {};
    this.isLifted = false;
  }

  select({ dataset }) {
    if (this.isLifted && dataset.gate) return this.#reattach(this.selected, dataset.gate);
    this.selected = { ...dataset };
    this.isLifted = false;
  }

  /** The gate that additions go under: the selected one, or the selected event's, or the top. */
  get gate() {
    return this.#named(this.selected.gate ?? this.selected.parent) ?? this.model[0];
  }

  refresh() {
    super.refresh();
    const { gate, selected } = this;
    const isLeaf = selected.parent && !selected.gate;
    for (const node of this.nodes()) {
      const { gate: name, parent, index } = node.dataset;
      const isSelected = isLeaf ? !name && parent === selected.parent && index === selected.index : name === gate?.name;
      node.setAttribute("aria-pressed", Boolean(isSelected));
    }
    for (const button of this.palette.children) {
      button.classList.toggle("used", this.model.some(({ inputs }) => inputs.includes(button.dataset.name)));
    }
    for (const name of ["name", "type", "k"]) {
      if (document.activeElement !== this.setting(name)) this.setting(name).value = gate?.[name] ?? "";
    }
    this.setting("k").hidden = gate?.type !== "atleast";
    this.querySelector("[data-order]").hidden = gate?.type !== "priority-and";
    this.tool("lift").disabled = !selected.parent && !(selected.gate && gate !== this.model[0]);
    this.tool("lift").setAttribute("aria-pressed", this.isLifted);
    this.tool("remove").disabled = this.tool("lift").disabled;
    this.tool("earlier").disabled = !(selected.index > 0);
  }

  pick(event, gate = this.gate) {
    if (!gate || gate.inputs.includes(event)) return;
    gate.inputs.push(event);
    this.commit();
  }

  addGate() {
    const parent = this.gate;
    let number = 1;
    while (this.#isTaken(`${this.dataset.newGate} ${number}`)) number++;
    const name = `${this.dataset.newGate} ${number}`;
    this.model.push({ name, type: "or", inputs: [], k: null });
    this.selected = { gate: name };
    if (parent) Object.assign(this.selected, { parent: parent.name, index: String(parent.inputs.push(name) - 1) });
    this.commit();
  }

  remove() {
    if (this.tool("remove").disabled) return;
    const { gate, parent, index } = this.selected;
    this.#discard(this.#named(parent)?.inputs.splice(index, 1)[0] ?? gate);
    this.selected = parent ? this.#nodeOf(parent) : {};
    this.commit();
  }

  earlier() {
    const { parent, index } = this.selected;
    if (!(index > 0)) return;
    const { inputs } = this.#named(parent);
    inputs.splice(index - 1, 0, ...inputs.splice(index, 1));
    this.selected.index = String(index - 1);
    this.commit();
  }

  lift() {
    this.isLifted = !this.isLifted;
    if (this.isLifted) this.say(this.dataset.lifted);
  }

  isDraggable(source) {
    return source.dataset.gate !== this.model[0]?.name;
  }

  dropAt(node) {
    return node.dataset.gate ? { node } : null;
  }

  drop(source, { node }) {
    if (source.dataset.name) return this.pick(source.dataset.name, this.#named(node.dataset.gate));
    this.#reattach(source.dataset, node.dataset.gate);
  }

  #named(name) {
    return this.model.find((gate) => gate.name === name);
  }

  #nodeOf(name) {
    return { ...this.nodes().find(({ dataset }) => dataset.gate === name)?.dataset };
  }

  #isTaken(name, except) {
    const names = [...this.model.filter((gate) => gate !== except).map((gate) => gate.name), ...this.labels.values()];
    return names.some((other) => other.toLowerCase() === name.toLowerCase());
  }

  #set(setting, value) {
    const { gate } = this;
    if (!gate || String(gate[setting]) === value) return;
    if (setting === "name") {
      const name = value.replace(/[=(),\s]+/g, " ").trim();
      if (!name) return;
      if (this.#isTaken(name, gate)) return this.say(this.dataset.nameTaken);
      const renamed = (old) => (old === gate.name ? name : old);
      for (const other of this.model) other.inputs = other.inputs.map(renamed);
      for (const key of ["gate", "parent"]) this.selected[key] &&= renamed(this.selected[key]);
      gate.name = name;
    } else if (setting === "type") {
      Object.assign(gate, { type: value, k: value === "atleast" ? 2 : null });
    } else {
      gate.k = Math.min(Math.max(Math.round(value) || 1, 1), 20);
    }
    this.commit();
  }

  /** Everything under a gate, itself included. */
  #branch(name) {
    const found = new Set([name]);
    for (const gate of found) this.#named(gate)?.inputs.forEach((input) => found.add(input));
    return found;
  }

  #reattach({ gate, parent, index }, target) {
    this.isLifted = false;
    const from = this.#named(parent)?.inputs;
    const moved = from?.[index] ?? gate;
    if (this.#branch(moved).has(target)) return this.say(this.dataset.ownBranch);
    from?.splice(index, 1);
    const { inputs } = this.#named(target);
    if (!inputs.includes(moved)) inputs.push(moved);
    this.selected = { gate, parent: target, index: String(inputs.indexOf(moved)) };
    this.commit();
  }

  /** A gate that nothing uses any longer goes, and so do those that only it used. */
  #discard(name) {
    const gate = this.#named(name);
    if (!gate || gate === this.model[0] || this.model.some(({ inputs }) => inputs.includes(name))) return;
    this.model.splice(this.model.indexOf(gate), 1);
    gate.inputs.forEach((input) => this.#discard(input));
  }
}

customElements.define("tree-editor", TreeEditor);
