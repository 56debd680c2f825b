// <lab-chart> draws its plotly figure in the page's colours. plotly.js is fetched on first need.

const PLAY_SECONDS = 9;
// With an element of this id present, plotly.js skips its styles for maps, which our policy blocks.
const MAP_STYLES = "9f215cf04c5486422605d13261cb87401f4e7763b6296af81e98efbc0130da53";
const TONES = 4;
const darkScheme = matchMedia("(prefers-color-scheme: dark)");
let loading;

function loadPlotly() {
  loading ??= new Promise((resolve, reject) => {
    document.head.append(Object.assign(document.createElement("template"), { id: MAP_STYLES }));
    const script = document.createElement("script");
    script.src = document.querySelector('meta[name="plotly"]').content;
    script.onload = () => resolve(window.Plotly);
    script.onerror = (error) => {
      loading = undefined;
      reject(error);
    };
    document.head.append(script);
  });
  return loading;
}

// A run ends in a chart, so the library loads as soon as the student turns to its form.
for (const name of ["pointerdown", "input", "htmx:beforeRequest"]) {
  document.addEventListener(name, ({ target }) => {
    if (target.closest?.("[data-leads-to-chart]")) loadPlotly().catch(() => {});
  });
}

function themed({ data, layout }, style) {
  const colour = (name) => style.getPropertyValue(`--${name}`).trim();
  const axis = { gridcolor: colour("line"), zerolinecolor: colour("edge"), fixedrange: true };
  return {
    data: data.map((trace) => {
      const color = colour(`tone-${trace.meta % TONES}`);
      const marker = { ...trace.marker, color };
      return { ...trace, marker, line: { ...trace.line, color }, fillcolor: `${color}38` };
    }),
    layout: {
      ...layout,
      xaxis: { ...layout.xaxis, ...axis },
      yaxis: { ...layout.yaxis, ...axis },
      font: { color: colour("ink"), family: style.fontFamily, size: 13 },
      paper_bgcolor: "rgba(0,0,0,0)",
      plot_bgcolor: "rgba(0,0,0,0)",
    },
    config: { displayModeBar: false, showTips: false },
  };
}

class LabChart extends HTMLElement {
  #redraw = () => this.#draw();
  #resizing = new ResizeObserver(() => {
    if (this.plot.clientWidth && this.plot.clientWidth !== this.drawnWidth) this.#draw();
  });

  async connectedCallback() {
    this.figure = JSON.parse(this.querySelector("script").textContent);
    this.plot = this.querySelector(".plot");
    this.plotly = await loadPlotly();
    if (!this.isConnected) return;
    this.plot.replaceChildren();
    if (this.figure.playback) this.playback = new Playback(this, (shown) => this.#draw(shown));
    if (this.figure.slider) this.#setUpSlider(this.figure.slider);
    await this.#draw();
    this.dataset.drawn = "";
    this.playback?.begin();
    this.#resizing.observe(this.plot);
    darkScheme.addEventListener("change", this.#redraw);
  }

  disconnectedCallback() {
    this.#resizing.disconnect();
    darkScheme.removeEventListener("change", this.#redraw);
    this.playback?.pause();
    this.plotly?.purge(this.plot);
  }

  /** The server has worked out the curves for each position. */
  #setUpSlider({ positions }) {
    const panel = this.querySelector(".slider");
    const handle = panel.querySelector("input");
    const follow = () => {
      const { value, remark, data } = positions[handle.value];
      panel.querySelector("[data-value]").textContent = value;
      panel.querySelector("[data-remark]").textContent = remark;
      handle.setAttribute("aria-valuetext", value);
      this.figure.data = data;
    };
    handle.oninput = () => {
      follow();
      this.#draw();
    };
    follow();
    panel.hidden = false;
  }

  /** `shown` cuts the first series short, for playback. */
  #draw(shown = this.playback?.points) {
    const figure = themed(this.figure, getComputedStyle(this));
    this.drawnWidth = this.plot.clientWidth;
    Object.assign(figure.layout, { width: this.drawnWidth, height: this.plot.clientHeight });
    if (shown) {
      const [first] = figure.data;
      Object.assign(first, { x: first.x.slice(0, shown), y: first.y.slice(0, shown) });
    }
    return this.plotly.react(this.plot, figure);
  }
}

/** Puts out a batch's elements one by one, in the order of their failures. */
class Playback {
  #failed = 0;
  #timer;

  constructor(chart, draw) {
    this.draw = draw;
    this.panel = chart.querySelector(".playback");
    this.button = this.panel.querySelector("button");
    const elements = chart.figure.playback.map((time) => ({ time, dot: document.createElement("i") }));
    this.panel.querySelector(".elements").replaceChildren(...elements.map(({ dot }) => dot));
    this.order = elements.sort((a, b) => a.time - b.time);
    this.button.onclick = () => (this.#timer ? this.pause() : this.play());
    this.panel.hidden = false;
  }

  get points() {
    return this.#failed + 1;
  }

  begin() {
    if (!matchMedia("(prefers-reduced-motion: reduce)").matches) return this.play();
    this.#show(this.order.length);
    this.pause();
  }

  play() {
    this.#show(this.#failed % this.order.length);
    this.button.textContent = this.button.dataset.pause;
    this.#timer = setInterval(() => {
      this.#show(this.#failed + 1);
      if (this.#failed === this.order.length) this.pause();
    }, (PLAY_SECONDS * 1000) / this.order.length);
  }

  pause() {
    this.#timer = clearInterval(this.#timer);
    this.button.textContent = this.button.dataset.play;
  }

  #show(failed) {
    this.#failed = failed;
    this.order.forEach(({ dot }, index) => dot.classList.toggle("failed", index < failed));
    const time = this.order[failed - 1]?.time ?? 0;
    this.panel.querySelector("[data-time]").textContent = Math.round(time);
    this.panel.querySelector("[data-working]").textContent = this.order.length - failed;
    this.draw(this.points);
  }
}

customElements.define("lab-chart", LabChart);
