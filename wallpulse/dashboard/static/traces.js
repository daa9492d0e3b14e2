// From the channels of /api/readings to Plotly's traces.
import { asText, clock, colour } from "./charts.js";

// Okabe and Ito's colours, as in the report, and two more. Indoors is warm and outdoors is cool.
const PALETTE = ["#d55e00", "#0072b2", "#e69f00", "#56b4e9", "#009e73", "#cc79a7", "#8a939b", "#8c6d31", "#7b5fd0"];
const USUAL = { t_in_surface: 0, t_out_surface: 1, t_in_air: 2, t_out_air: 3, q_in: 0, q_out: 1, rh_in: 2, rh_out: 3 };
const TITLES = new Map([["°C", "Temperature, °C"], ["W/m²", "Heat flux, W/m²"], ["%", "Humidity, %"]]);
const FEW_POINTS = 60;

/** Return the channels by the title of their plot, the usual plots first. */
export function grouped(channels) {
  const groups = new Map([...TITLES.values()].map((title) => [title, []]));
  for (const channel of channels) {
    const other = channel.unit ? `Other, ${channel.unit}` : "Other channels";
    const title = channel.role === "solar" ? "Sun, W/m²" : (TITLES.get(channel.unit) ?? other);
    groups.set(title, [...(groups.get(title) ?? []), channel]);
  }
  return [...groups].filter(([, members]) => members.length);
}

/** Return the traces, with the channels of the analysis first in the legend and drawn over the others. */
export function traces(members) {
  const rank = ({ role }) => (Object.hasOwn(USUAL, role) ? USUAL[role] : PALETTE.length);
  const channels = [...members].sort((one, other) => rank(one) - rank(other));
  const colours = chooseColours(channels);
  const byChannel = channels.map((channel, index) => {
    // Plotly keeps a hidden line hidden by its uid, and puts that in CSS selectors.
    const id = [...channel.name].map((letter) => letter.codePointAt(0).toString(16)).join("-");
    const shared = { name: asText(channel.name), legendgroup: id, legendrank: index + 1, showlegend: false };
    const parts = [line(channel, colours[index]), gaps(channel), flags(channel)];
    return parts.map((part, kind) => ({ ...shared, uid: `c${kind}-${id}`, ...part })).filter((part) => part.x.length);
  });
  return byChannel.reverse().flat();
}

function chooseColours(channels) {
  const roles = channels.map((channel) => channel.role);
  const usual = roles.map((role, index) => (roles.indexOf(role) === index ? PALETTE[USUAL[role]] : undefined));
  const spare = PALETTE.filter((item) => !usual.includes(item));
  let taken = 0;
  return usual.map((item) => item ?? spare[taken++ % spare.length]);
}

function line({ times, values, unit }, color) {
  // A reading between two gaps makes no line, so it needs a dot.
  const dotted = values.map(
    (value, at) => value !== null && (values.length <= FEW_POINTS || (values[at - 1] ?? values[at + 1] ?? null) === null),
  );
  return {
    x: times.map(clock),
    y: values,
    mode: dotted.includes(true) ? "lines+markers" : "lines",
    line: { color, width: 1.4 },
    marker: { color, size: dotted.map((dot) => (dot ? 5 : 0)), line: { width: 0 }, opacity: 1 },
    hovertemplate: `%{y:.5~g} ${asText(unit).replaceAll("%{", "% {")}`,
    showlegend: true,
  };
}

function gaps(channel) {
  const ends = channel.gaps.map((gap) => gap.map(clock));
  return {
    x: ends.flatMap(([start, end]) => [start, start, end, end, null]),
    y: ends.flatMap(() => [-1, 2, 2, -1, null]),
    yaxis: "y2",
    mode: "lines",
    fill: "toself",
    fillcolor: "#8a939b22",
    line: { color: "#8a939b55", width: 1 }, // the outline shows a gap that is narrower than a pixel
    hoverinfo: "skip",
  };
}

function flags({ flagged }) {
  return {
    x: flagged.map(clock),
    y: flagged.map(() => 0.03),
    yaxis: "y2",
    mode: "markers",
    marker: { symbol: "triangle-up", size: 9, color: colour("bad") },
    hovertemplate: "flagged",
  };
}
