// <lab-bench> writes each change of a setting into its list, and shows the server's results.

class LabBench extends HTMLElement {
  connectedCallback() {
    this.text = this.querySelector("textarea");
    const { view } = JSON.parse(this.querySelector(".controls script").textContent);
    const controls = this.querySelector(".scripted");
    controls.hidden = false;
    controls.inert = Boolean(this.closest("[data-readonly]"));
    this.querySelector(".text-form").open = !view;
    this.#showSettings(view);

    controls.addEventListener("change", ({ target }) => {
      this.#write([...this.#lines, `${target.dataset.setting} = ${target.value}`]);
    });
    this.querySelector("[data-undo]").addEventListener("click", () => this.#write(this.#lines.slice(0, -1)));
    this.text.addEventListener("reading", ({ detail: reading }) => {
      document.getElementById("offline").hidden = Boolean(reading);
      if (!reading) return;
      this.#showSettings(reading.view);
      this.querySelector(".results").innerHTML = reading.html ?? "";
      this.removeAttribute("aria-busy");
    });
  }

  get #lines() {
    return this.text.value.split("\n").filter((line) => line.trim());
  }

  #write(lines) {
    this.text.value = lines.join("\n");
    this.setAttribute("aria-busy", "true");
    this.text.dispatchEvent(new CustomEvent("input", { bubbles: true, detail: { atOnce: true } }));
  }

  #showSettings(view) {
    for (const select of view ? this.querySelectorAll("select") : []) select.value = view.state[select.dataset.setting];
  }
}

customElements.define("lab-bench", LabBench);
