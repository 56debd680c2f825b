// What the editors of drawings share: the text form, undo, selecting by key or pointer, dragging.
//
// An editor changes its model and writes it out as text. The server answers the draft with the
// picture, so the layout exists once, for the page and the report alike.

const DRAG_PIXELS = 6;
const ROOMY_PIXELS = 900;

/** A checked answer comes back as a new page part, and undo goes on from where it was. */
let lastHistory = {};

export class Editor extends HTMLElement {
  #past = [];
  #future = [];
  #drawn = Promise.resolve();
  #release = null;
  #wasDragged = false;
  #queued = 0;
  #isOwnEdit = false;
  #offered;
  #identities = new WeakMap();
  #warn = (event) => this.#queued && event.preventDefault();

  connectedCallback() {
    this.data = JSON.parse(this.querySelector("script").textContent);
    this.text = this.querySelector("textarea");
    this.canvas = this.querySelector(".canvas");
    this.palette = this.querySelector(".palette");
    this.#offer(this.data.names);
    this.inert = Boolean(this.closest("[data-readonly]"));
    this.written = this.text.value;
    this.model = [];
    this.place = this.closest("answer-form").dataset.store;
    if (lastHistory.place === this.place) [this.#past, this.#future] = lastHistory.stacks;
    lastHistory = { place: this.place, stacks: [this.#past, this.#future] };
    this.canvas.tabIndex = -1;
    // On a phone a fitted drawing is too small to tap, so there it scrolls until asked to fit.
    if (innerWidth >= ROOMY_PIXELS) this.fit();
    this.setUp();
    this.#show(this.data.view);

    this.text.addEventListener("reading", ({ detail }) => this.#onReading(detail));
    this.addEventListener("click", (event) => this.#onClick(event));
    this.addEventListener("keydown", (event) => this.#onKey(event));
    this.addEventListener("pointerdown", (event) => this.#onPointerDown(event));
    addEventListener("beforeunload", this.#warn);
    // The answer must not overtake the edits that were asked for before it.
    this.text.form.addEventListener("htmx:confirm", (event) => {
      if (!this.#queued) return;
      event.preventDefault();
      this.#drawn.then(() => event.detail.issueRequest(true));
    });
  }

  disconnectedCallback() {
    removeEventListener("beforeunload", this.#warn);
  }

  /** Run `action` once the picture matches the model, so that quick presses are not lost. */
  queue(action) {
    this.#queued++;
    this.#drawn = this.#drawn.then(() => {
      this.#queued--;
      const focused = document.activeElement;
      this.say("");
      action();
      this.refresh();
      if (focused?.disabled) this.canvas.focus({ preventScroll: true });
      return this.getAttribute("aria-busy") && new Promise((done) => (this.#release = done));
    });
  }

  /** Call after changing the model. */
  commit() {
    this.#remember();
    this.#write(this.asText());
    this.#isOwnEdit = true;
  }

  undo() {
    this.#travel(this.#past, this.#future);
  }

  redo() {
    this.#travel(this.#future, this.#past);
  }

  fit() {
    this.tool("fit").setAttribute("aria-pressed", this.canvas.classList.toggle("fitted"));
  }

  say(words) {
    this.querySelector('[role="status"]').textContent = words;
  }

  tool(name) {
    return this.querySelector(`[data-do="${name}"]`);
  }

  refresh() {
    this.tool("undo").disabled = !this.#past.length;
    this.tool("redo").disabled = !this.#future.length;
  }

  /** On the workbench the names change as the table above the drawing is edited. */
  #offer(names) {
    if (JSON.stringify(names) === this.#offered) return;
    this.#offered = JSON.stringify(names);
    this.labels = new Map(names.map(({ value, label }) => [value, label]));
    this.palette.replaceChildren(...names.map(({ value, label }) => paletteButton(value, label)));
  }

  #remember() {
    this.#past.push(this.written);
    this.#future.length = 0;
  }

  #travel(from, to) {
    if (!from.length) return;
    to.push(this.written);
    this.deselect();
    this.#write(from.pop());
  }

  #write(text) {
    this.text.value = this.written = text;
    this.#isOwnEdit = false;
    this.setAttribute("aria-busy", "true");
    this.text.dispatchEvent(new CustomEvent("input", { bubbles: true, detail: { atOnce: true } }));
  }

  #onReading(reading) {
    document.getElementById("offline").hidden = Boolean(reading);
    if (this.text.value !== this.written) {
      this.#remember();
      this.written = this.text.value;
      this.#isOwnEdit = false;
      this.deselect();
    }
    if (reading) this.#show(reading.view);
    this.removeAttribute("aria-busy");
    this.#release?.();
  }

  /** With no view, the text does not parse, and is the only thing that can be mended. */
  #show(view) {
    const form = this.querySelector(".text-form");
    if (!view || !form.dataset.shown) form.open = !view;
    form.dataset.shown = "yes";
    this.querySelector(".scripted").inert = !view;
    if (view) {
      if (view.names) this.#offer(view.names);
      const hadFocus = this.canvas.contains(document.activeElement);
      // Our own model stays, since its objects tell which new node stands for which old one.
      if (!this.#isOwnEdit) this.model = view.model;
      this.canvas.innerHTML = view.svg;
      for (const node of this.nodes()) {
        this.#identities.set(node, this.identify(node));
        node.setAttribute("role", "button");
        node.setAttribute("tabindex", "0");
        node.setAttribute("aria-label", this.describe(node));
      }
      this.refresh();
      const selected = this.canvas.querySelector('[aria-pressed="true"]');
      if (selected) reveal(selected, this.canvas);
      if (hadFocus) (selected ?? this.nodes()[0])?.focus({ preventScroll: true });
    }
  }

  /** The node that stands for this one now: the picture may have been redrawn since the press. */
  #present(node) {
    if (node.isConnected) return node;
    const wanted = this.#identities.get(node);
    return this.nodes().find((other) => this.#identities.get(other).every((part, n) => part === wanted[n]));
  }

  #selectInTurn(node) {
    this.queue(() => this.#present(node) && this.select(this.#present(node)));
  }

  #onClick({ target }) {
    if (this.#wasDragged) return;
    const node = target.closest('.canvas [role="button"]');
    const { do: tool, name } = target.closest("button")?.dataset ?? {};
    if (tool) this.queue(() => this[tool]());
    else if (name) this.queue(() => this.pick(name));
    else if (node) this.#selectInTurn(node);
    else if (target.closest(".canvas")) this.queue(() => this.deselect());
  }

  #onKey(event) {
    if (event.target.matches("input, textarea, select")) return;
    const nodes = this.nodes();
    const place = nodes.indexOf(event.target);
    const step = { ArrowRight: 1, ArrowDown: 1, ArrowLeft: -1, ArrowUp: -1 }[event.key];
    const isCommand = event.ctrlKey || event.metaKey;
    if (isCommand && event.code === "KeyZ") this.queue(() => (event.shiftKey ? this.redo() : this.undo()));
    else if (isCommand && event.code === "KeyY") this.queue(() => this.redo());
    else if (event.key === "Delete") this.queue(() => this.remove());
    else if (event.key === "Escape") this.queue(() => this.deselect());
    else if (place >= 0 && step) nodes.at((place + step) % nodes.length).focus();
    else if (place >= 0 && ["Enter", " "].includes(event.key)) this.#selectInTurn(nodes[place]);
    else return;
    event.preventDefault();
  }

  #onPointerDown(down) {
    this.#wasDragged = false;
    const source = down.target.closest('.palette button, .canvas [role="button"]');
    if (!source || down.button || !this.isDraggable(source)) return;
    const ghost = Object.assign(document.createElement("div"), { className: "ghost" });
    const listening = new AbortController();
    let drop = null;

    const stop = () => {
      listening.abort();
      ghost.remove();
      drop?.node.classList.remove("target");
    };
    const follow = ({ clientX: x, clientY: y }) => {
      if (!ghost.isConnected && Math.hypot(x - down.clientX, y - down.clientY) < DRAG_PIXELS) return;
      document.body.append(ghost);
      drop?.node.classList.remove("target");
      const node = document.elementFromPoint(x, y)?.closest('.canvas [role="button"], .canvas');
      drop = node && node !== source && this.contains(node) ? this.dropAt(node, x) : null;
      drop?.node.classList.add("target");
      const name = source.getAttribute("aria-label") ?? source.textContent;
      ghost.textContent = drop?.words ? `${name}: ${drop.words}` : name;
      Object.assign(ghost.style, { left: `${x}px`, top: `${y}px` });
    };
    const finish = () => {
      this.#wasDragged = ghost.isConnected;
      setTimeout(() => (this.#wasDragged = false));
      stop();
      if (!drop) return;
      this.queue(() => {
        const [moved, node] = [source, drop.node].map((end) => this.#present(end));
        if (moved && node) this.drop(moved, { ...drop, node });
      });
    };
    const { signal } = listening;
    addEventListener("pointermove", follow, { signal });
    addEventListener("pointerup", finish, { signal });
    addEventListener("pointercancel", stop, { signal });
    // A finger on what is selected drags it; anywhere else it scrolls.
    if (source.getAttribute("aria-pressed") === "true") {
      source.addEventListener("touchmove", (event) => event.preventDefault(), { signal, passive: false });
    }
  }
}

function paletteButton(name, label) {
  const button = Object.assign(document.createElement("button"), { type: "button", textContent: label });
  button.dataset.name = name;
  return button;
}

/** Scroll the canvas sideways to a node, leaving the page where it is. */
function reveal(node, canvas) {
  const [inner, outer] = [node, canvas].map((element) => element.getBoundingClientRect());
  if (inner.left < outer.left || inner.right > outer.right) {
    canvas.scrollLeft += (inner.left + inner.right - outer.left - outer.right) / 2;
  }
}
