// Keeps what is typed into the panel of help while the page around it is replaced.

import { store } from "./store.js";

/** Working that has not been checked yet, by step and box. */
const unchecked = new Map();

const questionKey = (box) => `relialab:${box.dataset.kept}`;
const workingKey = (box) => `${box.form.elements.variant.value}:${box.form.elements.step.value}:${box.name}`;

document.addEventListener("input", ({ target }) => {
  if (target.id === "question") store.set(questionKey(target), target.value);
  else if (target.closest("#working")) unchecked.set(workingKey(target), target.value);
});

function restore() {
  for (const box of document.querySelectorAll("#working .box input:not([readonly])")) {
    const typed = unchecked.get(workingKey(box));
    if (typed === undefined || typed.trim() === box.value) continue;
    box.value = typed;
    box.closest("details").open = true;
  }
  const box = document.getElementById("question");
  if (!box) return;
  const typed = store.get(questionKey(box))?.trim();
  const isSent = [...document.querySelectorAll("[data-sent]")].some((sent) => sent.textContent === typed);
  if (!typed || isSent) return store.drop(questionKey(box));
  box.value = store.get(questionKey(box));
  box.closest("details").open = true;
}

document.addEventListener("htmx:afterSettle", ({ target }) => {
  if (["workspace", "help"].includes(target.id)) restore();
});
restore();

document.addEventListener("click", ({ target }) => {
  if (target.matches('a[href="#working"]')) document.getElementById("working").open = true;
});
