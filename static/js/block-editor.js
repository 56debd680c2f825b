// <block-editor> edits a reliability block diagram: a list of [device, junction, junction].

import { Editor } from "./editor.js";

const [SOURCE, SINK] = ["in", "out"];
const isEnd = (junction) => junction === SOURCE || junction === SINK;

function reachedFrom(starts, blocks) {
  const reached = new Set(starts);
  for (const junction of reached) {
    for (const [, ...ends] of blocks) if (ends.includes(junction)) ends.forEach((end) => reached.add(end));
  }
  return reached;
}

const conducts = (blocks) => reachedFrom([SOURCE], blocks).has(SINK);

/** Whether every block lies on a path between the ends: then nothing hangs by one junction. */
function isWhole(blocks) {
  const junctions = [...new Set(blocks.flatMap(([, ...ends]) => ends))];
  const holdsWithout = (cut) => {
    const reached = reachedFrom([SOURCE, SINK, cut], blocks.filter(([, ...ends]) => !ends.includes(cut)));
    return junctions.every((junction) => reached.has(junction));
  };
  return conducts(blocks) && junctions.every(holdsWithout);
}

function rename(blocks, from, to) {
  for (const block of blocks) for (const side of [1, 2]) if (block[side] === from) block[side] = to;
}

class BlockEditor extends Editor {
  setUp() {
    this.off = null;
    this.deselect();
  }

  asText() {
    const junction = (name) => this.data.ends[name] ?? name;
    return this.model
      .map(([device, one, other]) => `${junction(one)} - ${this.labels.get(device)} - ${junction(other)}`)
      .join("\n");
  }

  nodes() {
    return [...this.canvas.querySelectorAll("[data-block], [data-junction]")];
  }

  identify({ dataset: { block, junction } }) {
    return [this.model[block] ?? junction];
  }

  describe(node) {
    const { block, junction } = node.dataset;
    if (block) return this.labels.get(this.model[block][0]);
    // A dot is too small for a finger, so it gets an unseen ring.
    node.insertAdjacentHTML("afterbegin", '<circle class="reach" r="13"/>');
    return `${this.dataset.junction} ${this.data.ends[junction] ?? junction}`;
  }

  deselect() {
    this.blocks = new Set();
    this.junctions = [];
  }

  select({ dataset: { block, junction } }) {
    if (this.off) return block && this.#switch(this.model[block][0]);
    // What an edit left selected is only a suggestion, which the next tap replaces.
    if (this.isSuggested) this.deselect();
    this.isSuggested = false;
    if (block) {
      this.junctions = [];
      if (!this.blocks.delete(Number(block))) this.blocks.add(Number(block));
    } else {
      this.blocks.clear();
      const others = this.junctions.filter((name) => name !== junction);
      this.junctions = others.length < this.junctions.length ? others : [...others.slice(-1), junction];
    }
  }

  pick(device) {
    this.device = device;
  }

  refresh() {
    super.refresh();
    if (!this.labels.has(this.device)) [this.device] = this.labels.keys();
    for (const button of this.palette.children) {
      button.setAttribute("aria-pressed", button.dataset.name === this.device);
      button.classList.toggle("used", this.model.some(([device]) => device === button.dataset.name));
    }
    for (const node of this.nodes()) {
      const { block, junction } = node.dataset;
      node.setAttribute("aria-pressed", block ? this.blocks.has(Number(block)) : this.junctions.includes(junction));
      node.classList.toggle("failed", Boolean(block && this.off?.has(this.model[block]?.[0])));
    }
    for (const name of ["before", "after", "parallel"]) this.tool(name).disabled = Boolean(this.off) || !this.device;
    this.tool("link").disabled = this.junctions.length !== 2;
    this.tool("lift").disabled = this.blocks.size !== 1;
    this.tool("remove").disabled = !this.blocks.size;
    this.tool("test").setAttribute("aria-pressed", Boolean(this.off));
    if (this.off) {
      const working = this.model.filter(([device]) => !this.off.has(device));
      this.say(conducts(working) ? this.dataset.conducts : this.dataset.isCut);
    }
  }

  before() {
    this.#place("before") && this.#added();
  }

  after() {
    this.#place("after") && this.#added();
  }

  parallel() {
    this.#place("parallel") && this.#added();
  }

  link() {
    if (this.junctions.length !== 2) return;
    this.model.push([this.device, ...this.junctions]);
    this.#added();
  }

  remove() {
    if (!this.blocks.size) return;
    for (const block of this.#selected()) this.#takeOut(block);
    this.deselect();
    this.commit();
  }

  lift() {
    if (this.blocks.size !== 1) return;
    this.device = this.#selected()[0][0];
    this.remove();
    this.say(this.dataset.lifted);
  }

  test() {
    this.off = this.off ? null : new Set();
    this.deselect();
  }

  isDraggable(source) {
    return !this.off && !source.dataset.junction;
  }

  dropAt(node, x) {
    if (node === this.canvas) return this.model.length ? null : { node, how: "after" };
    if (!node.dataset.block) return null;
    const { left, width } = node.getBoundingClientRect();
    const how = x < left + width / 4 ? "before" : x > left + (3 * width) / 4 ? "after" : "parallel";
    return { node, how, words: this.dataset[how].toLowerCase() };
  }

  drop(source, { node, how }) {
    const moved = this.model[source.dataset.block];
    this.device = moved ? moved[0] : source.dataset.name;
    this.blocks = new Set(node.dataset.block ? [Number(node.dataset.block)] : []);
    if (!this.#place(how)) return;
    if (moved) this.#takeOut(moved);
    this.#added();
  }

  #selected() {
    return [...this.blocks].map((place) => this.model[place]);
  }

  #switch(device) {
    if (!this.off.delete(device)) this.off.add(device);
  }

  /** Put the picked device beside the selection, which must have exactly two ends. */
  #place(how) {
    if (!this.model.length) return this.model.push([this.device, SOURCE, SINK]);
    const piece = this.blocks.size ? this.#selected() : [...this.model];
    const rest = this.model.filter((block) => !piece.includes(block));
    const touched = new Set(piece.flatMap(([, ...ends]) => ends));
    const ends = [...touched].filter((j) => isEnd(j) || rest.some(([, ...others]) => others.includes(j)));
    if (ends.length !== 2) return this.say(this.dataset.noPiece);

    const [left, right] = ends.sort((a, b) => this.#x(a) - this.#x(b));
    if (how === "parallel") return this.model.push([this.device, left, right]);
    let fresh = 1;
    while (this.model.some(([, ...others]) => others.includes(String(fresh)))) fresh++;
    const middle = String(fresh);
    rename(piece, how === "before" ? left : right, middle);
    return this.model.push(how === "before" ? [this.device, left, middle] : [this.device, middle, right]);
  }

  #x(junction) {
    const node = this.nodes().find(({ dataset }) => dataset.junction === junction);
    return node?.getBoundingClientRect().left ?? 0;
  }

  /** A block in series leaves a wire behind it; any other leaves a gap. */
  #takeOut(block) {
    this.model.splice(this.model.indexOf(block), 1);
    const [, one, other] = block;
    const wasInSeries = isWhole([...this.model, block]) && !isWhole(this.model);
    if (wasInSeries && !(isEnd(one) && isEnd(other))) {
      rename(this.model, ...(isEnd(one) ? [other, one] : [one, other]));
    }
  }

  #added() {
    this.deselect();
    this.blocks.add(this.model.length - 1);
    this.isSuggested = true;
    const unused = this.data.names.find(({ value }) => !this.model.some(([device]) => device === value));
    this.device = unused?.value ?? this.device;
    this.commit();
  }
}

customElements.define("block-editor", BlockEditor);
