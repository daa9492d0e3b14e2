// Keep the page current. The server writes all of its text; only the plots are made here.
import { showConvergence } from "./convergence.js";
import { showReadings } from "./readings.js";
import { get } from "./request.js";

const REFRESH_MS = 10000;
const PLOTS = { readings: showReadings, results: showConvergence };
const offline = document.getElementById("offline");
const written = new Map([...document.querySelectorAll("[data-live]")].map((part) => [part.id, part.outerHTML]));
let drawn = {};
let dragging = false;
let refreshing = false;

class Refusal extends Error {}

async function refreshText() {
  const response = await get("./");
  const page = new DOMParser().parseFromString(await response.text(), "text/html");
  if (response.status === 401) location.reload();
  if (!response.ok) throw new Refusal(page.getElementById("refusal")?.textContent ?? response.statusText);
  document.title = page.title;
  for (const part of page.querySelectorAll("[data-live]")) {
    if (written.get(part.id) === part.outerHTML) continue;
    written.set(part.id, part.outerHTML);
    for (const details of part.querySelectorAll("details")) details.open = document.getElementById(details.id)?.open;
    document.getElementById(part.id).replaceWith(part);
  }
}

/** Draw the plots whose data have changed. One that fails is tried again at the next refresh. */
function refreshPlots() {
  const stamps = document.getElementById("top").dataset;
  for (const [name, show] of Object.entries(PLOTS)) {
    if (dragging || drawn[name] === stamps[name]) continue;
    drawn[name] = stamps[name];
    show().catch((error) => {
      delete drawn[name];
      console.error(error);
    });
  }
}

async function refresh() {
  if (document.hidden || refreshing) return;
  refreshing = true;
  try {
    await refreshText();
    offline.hidden = true;
    refreshPlots();
  } catch (error) {
    const cause = error instanceof Refusal ? error.message : "The site's PC does not answer.";
    offline.textContent = `${cause} This page is from ${document.getElementById("updated").textContent}; trying again.`;
    offline.hidden = false;
  } finally {
    refreshing = false;
  }
}

for (const event of ["pointerdown", "pointerup", "pointercancel", "contextmenu"]) {
  addEventListener(event, () => (dragging = event === "pointerdown"), true);
}
matchMedia("(prefers-color-scheme: dark)").onchange = () => {
  drawn = {};
  refreshPlots();
};
document.addEventListener("visibilitychange", refresh);
setInterval(refresh, REFRESH_MS);
refreshPlots();
