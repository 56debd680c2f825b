// <answer-form> keeps what is typed, and shows how the server reads each number.
//
// Every keystroke goes to localStorage, and soon after to the server as a draft. The local copy
// is dropped once the server has the same, so it outlives only a lost link or a lapsed sign-in.
//
// A saved model's form also says which tab it is, and which revision it has seen. If another tab has
// changed the model since, the server keeps this one's text in a copy, and the page becomes the copy's.

import { store } from "./store.js";

/** Longer than the gap between two keys on a phone, so that a number is sent once. */
const PAUSE_MS = 600;

/** How long a notice stays in view, over the form, for one who has scrolled past its place. */
const PINNED_MS = 10_000;

class AnswerForm extends HTMLElement {
  #timer;
  #saving = Promise.resolve();

  connectedCallback() {
    if (this.hasAttribute("data-readonly")) return;
    this.form = this.querySelector("form");
    this.key = `relialab:${this.dataset.store}`;
    const unsaved = store.get(this.key);
    this.notice = this.querySelector("#cause");
    this.ownTab = this.form.elements.tab?.value;
    if (unsaved !== null) this.#fill(new URLSearchParams(unsaved));
    // Text that is put back is as far behind as the page that it was typed on.
    if (unsaved !== null) this.#setOrigin(JSON.parse(store.get(`${this.key}:origin`)));
    if (unsaved !== null || this.#boxes().some((box) => box.type === "text" && box.value)) {
      this.#save();
    }

    this.addEventListener("input", ({ target, detail }) => {
      if (!target.name?.startsWith("a-")) return;
      target.removeAttribute("aria-invalid");
      target.closest("td")?.querySelector("[data-fault]")?.remove();
      target.closest(".field")?.querySelector("[data-remark]")?.remove();
      document.querySelector("[data-once-edited]")?.removeAttribute("hidden");
      this.#remember();
      clearTimeout(this.#timer);
      this.#timer = setTimeout(() => this.#save(), detail?.atOnce ? 0 : PAUSE_MS);
    });
    this.addEventListener("htmx:beforeRequest", ({ target }) => {
      if (target !== this.form) return;
      clearTimeout(this.#timer);
      this.sent = this.#typed();
    });
    this.form.addEventListener("htmx:beforeOnLoad", ({ target, detail: { xhr } }) => {
      const isKept = xhr.status === 200 && !xhr.getResponseHeader("HX-Redirect");
      if (target !== this.form || !isKept) return;
      if (xhr.getResponseHeader("Content-Type") !== "application/json") return this.#forget(this.sent);
      this.#becomeCopy(JSON.parse(xhr.responseText).copy, this.sent);
      location.reload();
    });
  }

  #boxes() {
    return [...this.form.elements].filter((box) => box.name?.startsWith("a-"));
  }

  #typed() {
    const pairs = [...new FormData(this.form)].filter(([name]) => name.startsWith("a-"));
    return new URLSearchParams(pairs).toString();
  }

  #fill(values) {
    for (const box of this.#boxes()) {
      if (box.type === "radio" || box.type === "checkbox") {
        box.checked = values.getAll(box.name).includes(box.value);
      } else if (values.has(box.name)) {
        box.value = values.get(box.name);
      }
    }
  }

  #remember() {
    store.set(this.key, this.#typed());
    const { tab, revision } = this.form.elements;
    if (this.ownTab) store.set(`${this.key}:origin`, JSON.stringify({ tab: tab.value, revision: revision.value }));
  }

  #forget(saved) {
    if (store.get(this.key) !== saved) return;
    store.drop(this.key);
    store.drop(`${this.key}:origin`);
  }

  #setOrigin(origin) {
    if (!this.ownTab || !origin) return;
    this.form.elements.tab.value = origin.tab;
    this.form.elements.revision.value = origin.revision;
  }

  /** The page becomes the copy's without loading anew, so that typing is not broken off. */
  #becomeCopy(copy, saved) {
    const original = this.form.getAttribute("action");
    for (const name of ["href", "action", "hx-post", "data-draft-url"]) {
      for (const element of document.querySelectorAll(`[${name}^="${original}"]`)) {
        element.setAttribute(name, element.getAttribute(name).replace(original, copy.url));
      }
    }
    htmx.process(this.form);
    history.replaceState(null, "", copy.url);
    document.getElementById("answer")?.remove();

    const typed = this.#typed();
    this.#forget(saved);
    this.#forget(typed);
    this.key = `relialab:${copy.store}`;
    const title = this.form.elements["a-title"];
    if (title !== document.activeElement) title.value = copy.name;
    this.#setOrigin({ tab: this.form.elements.tab.value, revision: copy.revision });
    if (typed !== saved) this.#remember();
  }

  #tell(level, textContent) {
    Object.assign(this.notice, { className: `notice pinned ${level}`, textContent, hidden: false });
    setTimeout(() => this.notice.classList.remove("pinned"), PINNED_MS);
  }

  /** One request at a time, so that an older draft never lands on a newer one. */
  #save() {
    this.#saving = this.#saving
      .then(() => this.#send())
      .catch(() => this.#tellEditors({}));
  }

  /** A drawing's editor waits for its new picture, or for word that none is coming. */
  #tellEditors(readings) {
    for (const box of this.#boxes()) {
      box.dispatchEvent(new CustomEvent("reading", { detail: readings[box.name] }));
    }
  }

  async #send() {
    const typed = this.#typed();
    const response = await fetch(this.dataset.draftUrl, {
      method: "POST",
      body: new URLSearchParams(new FormData(this.form)),
      redirect: "manual",
    });
    if (this.notice && response.status === 409) this.#tell("error", (await response.json()).refusal);
    if (!response.ok) throw new Error(`The draft was refused: ${response.status}`);
    const { readings, revision, copy } = await response.json();
    if (copy) {
      this.#becomeCopy(copy, typed);
      this.#tell("warning", copy.notice);
      return this.#send();
    }
    if (this.notice?.matches(".error")) this.notice.hidden = true;
    this.#setOrigin({ tab: this.ownTab, revision });
    this.#forget(typed);
    if (typed !== this.#typed()) return;
    this.#tellEditors(readings);
    for (const output of this.querySelectorAll("output.reading")) {
      const reading = readings[output.getAttribute("for")];
      const remarks = output.closest(".field").querySelectorAll("[data-remark], .cell-faults li");
      const isSaid = [...remarks].some((remark) => remark.textContent === reading?.text);
      output.textContent = reading && !isSaid ? reading.text : "";
      output.classList.toggle("unreadable", reading?.readable === false);
    }
  }
}

customElements.define("answer-form", AnswerForm);
