// The plots of readings. Each zoom asks the server for that period again, at the width of the screen.
import { clock, draw, figures, fromMs, plotlyLoaded, toMs } from "./charts.js";
import { address, getJson } from "./request.js";
import { grouped, traces } from "./traces.js";

const SHORTEST_MS = 60e3;
const NOTHING = { text: "No readings in this period", showarrow: false, xref: "paper", yref: "paper", x: 0.5, y: 0.5 };
const [EARLIEST_MS, LATEST_MS] = [Date.UTC(1900), Date.UTC(2200)];
const [plots, note, wall] = ["plots", "plots-note", "wall"].map((id) => document.getElementById(id));
const presets = [...document.querySelectorAll("[data-last-h]")];

let preset = presets.find((button) => button.getAttribute("aria-pressed") === "true");
let zoom = null; // [from, to] in ms, or null while the preset follows the newest readings
let shown = null;
let newestRequest = 0;

export async function showReadings() {
  const request = ++newestRequest;
  const period = zoom ? { from: fromMs(zoom[0]), to: fromMs(zoom[1]) } : { last_h: preset.dataset.lastH };
  for (const button of presets) button.setAttribute("aria-pressed", !zoom && button === preset);
  plots.setAttribute("aria-busy", true);
  try {
    const route = address("api/readings", { ...period, wall: wall.value, slices: Math.max(plots.clientWidth, 400) });
    const [readings] = await Promise.all([getJson(route), plotlyLoaded]);
    if (request === newestRequest) await show(readings);
  } catch (error) {
    note.textContent = `The readings could not be loaded. ${error.message}`;
    throw error;
  } finally {
    if (request === newestRequest) plots.setAttribute("aria-busy", false);
  }
}

async function show(readings) {
  shown = readings.from && widened([toMs(readings.from), toMs(readings.to)]);
  const groups = shown ? grouped(readings.channels) : [];
  const elements = figures(plots, groups.map(([title]) => title));
  note.textContent = describe(readings);
  const period = { from: readings.from, to: readings.to, wall: wall.value };
  document.getElementById("csv-shown").href = address("readings.csv", period);
  await Promise.all(elements.map((plot, index) => drawGroup(plot, groups[index][1], index)));
}

async function drawGroup(plot, channels, position) {
  const isNew = !plot.data;
  const drawn = traces(channels);
  await draw(plot, drawn, {
    height: [290, 240][position] ?? 180,
    xaxis: { range: shown.map(fromMs), spikethickness: 1, spikedash: "solid" },
    yaxis: { visible: drawn.length > 0 },
    annotations: drawn.length ? [] : [NOTHING],
    yaxis2: { overlaying: "y", range: [0, 1], visible: false, fixedrange: true },
    hovermode: "x unified",
  });
  if (!isNew) return;
  plot.on("plotly_doubleclick", () => choose(null));
  plot.on("plotly_relayout", (change) => {
    const ends = [change["xaxis.range[0]"], change["xaxis.range[1]"]];
    if (ends.some(Boolean)) choose(plot.layout.xaxis.range.map(toMs));
  });
}

function describe({ from, to, channels }) {
  if (!channels.length || !from) return "No readings yet.";
  const period = [from, to].map((time) => clock(time).slice(0, 16).replace("T", " ")).join(" to ");
  if (!channels.some((channel) => channel.times.length)) return `No readings from ${period}.`;
  const seconds = Math.max(...channels.map((channel) => channel.slice_s));
  const [size, unit] = [[3600, "h"], [60, "min"]].find(([size]) => seconds >= 1.5 * size) ?? [1, "s"];
  return `${period} · ${seconds ? `lowest and highest of every ${Math.ceil(seconds / size)} ${unit}` : "every reading"}`;
}

function widened([start, end]) {
  const lacking = Math.max(SHORTEST_MS - (end - start), 0);
  return [Math.max(start - lacking / 2, EARLIEST_MS), Math.min(end + lacking / 2, LATEST_MS)];
}

function choose(period) {
  zoom = period && widened(period);
  showReadings().catch(() => {}); // the note has said why
}

for (const button of presets) {
  button.onclick = () => {
    preset = button;
    choose(null);
  };
}
for (const button of document.querySelectorAll("[data-move]")) {
  const shares = button.dataset.move.split(" ").map(Number);
  button.onclick = () => {
    const period = zoom ?? shown;
    if (period) choose(period.map((end, side) => end + shares[side] * (period[1] - period[0])));
  };
}
wall.onchange = () => choose(zoom);
