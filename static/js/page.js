// What every page does: put the focus where the news is, and say when the server is out of reach.

const offline = document.getElementById("offline");
const noAnswer = offline.textContent;

/** A message or a verdict first; otherwise the start of what is new. */
function focusNews(root) {
  const target =
    root.querySelector('[data-focus=""]') ??
    root.querySelector('[data-focus="alert"]') ??
    root.querySelector('[data-focus="start"]');
  if (!target) return;
  target.focus({ preventScroll: true });
  const isFarDown = target.getBoundingClientRect().top > innerHeight / 2;
  const isAbove = target.getBoundingClientRect().top < 60;
  if (isFarDown || isAbove) target.scrollIntoView({ block: "start" });
}

document.addEventListener("htmx:afterSettle", ({ target }) => {
  if (["workspace", "help"].includes(target.id)) focusNews(target);
});

document.addEventListener("htmx:afterRequest", ({ detail }) => {
  const { status, responseText } = detail.xhr;
  offline.hidden = status !== 0 && status < 400;
  if (offline.hidden) return;
  // A refusal that names its cause, such as a full disk, is passed on.
  const page = new DOMParser().parseFromString(responseText, "text/html");
  offline.textContent = page.getElementById("cause")?.textContent ?? noAnswer;
});

// Signing in from another tab renews the CSRF cookie, and this page's token with it.
function renewToken(form) {
  const token = document.cookie.match(/(?:^|; )csrftoken=([^;]+)/)?.[1];
  const field = form.querySelector('[name="csrfmiddlewaretoken"]');
  if (token && field) field.value = token;
}
for (const name of ["submit", "input"]) {
  document.addEventListener(name, ({ target }) => renewToken(target.form ?? target), true);
}

// A plain form is sent once, however often its button is pressed.
document.addEventListener("submit", (event) => {
  const form = event.target;
  if (event.defaultPrevented || form.method !== "post") return;
  const question = event.submitter?.dataset.confirm ?? form.dataset.confirm;
  if (question && !confirm(question)) return event.preventDefault();
  if (Date.now() - (form.sentAt ?? 0) < 2000) return event.preventDefault();
  form.sentAt = Date.now();
});

document.querySelector("[data-print]")?.addEventListener("click", () => print());

// A file that is too large is refused before it is uploaded.
document.addEventListener("change", ({ target }) => {
  const { megabytes, tooLarge } = target.dataset;
  if (megabytes) target.setCustomValidity(target.files[0]?.size > megabytes * 2 ** 20 ? tooLarge : "");
});

// A new group most likely lives where its administrator does.
const zones = document.querySelector("select[data-local-zone]");
const localZone = Intl.DateTimeFormat().resolvedOptions().timeZone;
if (zones?.value === "UTC" && [...zones.options].some(({ value }) => value === localZone)) {
  zones.value = localZone;
}

const workspace = document.getElementById("workspace");
if (workspace) focusNews(workspace);
