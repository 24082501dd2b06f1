/** @typedef {{x: number, y: number}} Place a place on the picture, in points from its top left corner */
/** @typedef {{X: number, Y: number}} Vec */
/** @typedef {{r: number[][], i: number[], p?: number[]}} Face */
/** @typedef {{width: number, height: number, name: string, unit: number, digits: number}} Grid */

/**
 * The type Data of webpage.go.
 * @typedef {object} Data
 * @property {string[]} ids
 * @property {Vec} origin
 * @property {Vec} step
 * @property {{projection: string, center: Vec, sky: boolean, unit: string}} space
 * @property {string} heading
 * @property {Face[] | null} faces
 * @property {Grid & {amounts: string, points: string | null} | null} samples
 */

const element = (/** @type {string} */ selector) => /** @type {HTMLElement} */ (document.querySelector(selector));

/** @param {string} text deflated bytes, in base 64 */
function inflate(text) {
  const deflated = new Blob([Uint8Array.from(atob(text), (letter) => letter.charCodeAt(0))]);
  return new Response(deflated.stream().pipeThrough(new DecompressionStream("deflate")));
}

const packed = JSON.parse(element("#packed").textContent ?? "");
/** @type {Data} */
const data = await inflate(packed.data).json();
const stage = element("#stage");
stage.append(new DOMParser().parseFromString(await inflate(packed.picture).text(), "image/svg+xml").documentElement);
const svg = /** @type {SVGSVGElement} */ (stage.querySelector("svg"));
const { width, height } = svg.viewBox.baseVal;
const highlights = [...element("#highlights").children];
const [outline, probe] = ["face", "probe"].map((id) =>
  svg.appendChild(Object.assign(document.createElementNS("http://www.w3.org/2000/svg", "path"), { id })));

/** Curves are true to 0.04 pt, which at this zoom is a few pixels. */
const closest = 32;
/** Pixels to a point, for lines, dots and labels at any zoom. */
const markScale = 1.6;
/** A press that moves fewer pixels than this is a click. */
const slack = 3;

// What is under a place.

const faces = (data.faces ?? []).map((face) => {
  const box = { left: Infinity, top: Infinity, right: -Infinity, bottom: -Infinity };
  const rings = face.r.map((steps) => {
    const corners = [];
    for (let k = 0, x = 0, y = 0; k < steps.length; k += 2) {
      x += steps[k];
      y += steps[k + 1];
      corners.push({ x: x / 100, y: y / 100 });
    }
    return corners;
  });
  for (const { x, y } of rings.flat()) {
    [box.left, box.right] = [Math.min(box.left, x), Math.max(box.right, x)];
    [box.top, box.bottom] = [Math.min(box.top, y), Math.max(box.bottom, y)];
  }
  return { box, rings, points: face.i, probabilities: face.p };
});

/** @param {Place} place */
function faceAt({ x, y }) {
  return faces.find(({ box, rings }) => {
    if (x < box.left || x > box.right || y < box.top || y > box.bottom) return false;
    let inside = false;
    for (const ring of rings) {
      ring.forEach((a, k) => {
        const b = ring[(k + 1) % ring.length];
        if (a.y > y !== b.y > y && x < a.x + ((y - a.y) / (b.y - a.y)) * (b.x - a.x)) inside = !inside;
      });
    }
    return inside;
  });
}

/**
 * Undoes pack of webpage.go.
 * @param {string} text
 * @param {Grid} grid
 */
async function unpack(text, grid) {
  const numbers = new Int32Array(grid.width * grid.height);
  let [i, zigzag, shift] = [0, 0, 0];
  for (const byte of new Uint8Array(await inflate(text).arrayBuffer())) {
    zigzag |= (byte & 0x7f) << shift;
    shift += 7;
    if (byte >= 0x80) continue;
    numbers[i] = ((zigzag >>> 1) ^ -(zigzag & 1)) + (i < grid.width ? 0 : numbers[i - grid.width]);
    [i, zigzag, shift] = [i + 1, 0, 0];
  }
  return numbers;
}

const samples = data.samples && {
  ...data.samples,
  amounts: await unpack(data.samples.amounts, data.samples),
  points: data.samples.points ? await unpack(data.samples.points, data.samples) : undefined,
};

/** @param {Place} place */
function sampleAt({ x, y }) {
  if (!samples) return "";
  const pixel = (/** @type {number} */ share, /** @type {number} */ n) => Math.min(n - 1, Math.floor(share * n));
  const i = pixel(y / height, samples.height) * samples.width + pixel(x / width, samples.width);
  const amount = (samples.amounts[i] * samples.unit).toFixed(samples.digits);
  if (!samples.points) return `${samples.name}: about ${amount} (sampled)`;
  if (samples.amounts[i] === 0) return `${samples.name}: none (sampled)`;
  return `${samples.name}: ${data.ids[samples.points[i]]}${samples.digits > 0 ? `, about ${amount}` : ""} (sampled)`;
}

// Coordinates.

const [earthRadius, degree] = [6371.0088, Math.PI / 180];

/**
 * The inverses of the projections, from radii of the sphere to radians: east of the centre, and latitude.
 * @type {Record<string, (x: number, y: number) => number[]>}
 */
const inverses = {
  azimuthal(x, y) {
    const [c, latitude] = [Math.hypot(x, y) || Number.MIN_VALUE, data.space.center.Y * degree];
    const [east, north, up] = [(x / c) * Math.sin(c), (y / c) * Math.sin(c), Math.cos(c)];
    const outward = up * Math.cos(latitude) - north * Math.sin(latitude);
    const polar = up * Math.sin(latitude) + north * Math.cos(latitude);
    return [Math.atan2(east, outward), Math.atan2(polar, Math.hypot(east, outward))];
  },
  "equal-earth"(x, y) {
    const [a1, a2, a3, a4, parametric] = [1.340264, -0.081106, 0.000893, 0.003796, Math.sqrt(3) / 2];
    const slope = (/** @type {number} */ t) => a1 + 3 * a2 * t ** 2 + 7 * a3 * t ** 6 + 9 * a4 * t ** 8;
    let t = y / a1;
    for (let step = 0; step < 4; step++) t -= (a1 * t + a2 * t ** 3 + a3 * t ** 7 + a4 * t ** 9 - y) / slope(t);
    return [(x * parametric * slope(t)) / Math.cos(t), Math.asin(Math.sin(t) / parametric)];
  },
};

/**
 * Writes a place in the scene's own coordinates, to the digits that a pixel tells. Off a map it gives nothing.
 * @param {Place} place
 */
function nameOf(place) {
  const { origin, step, space } = data;
  const [x, y] = [origin.X + place.x * step.X, origin.Y + place.y * step.Y];
  const write = (/** @type {number} */ v, /** @type {number} */ pixel) => {
    const rounded = Math.round(v / 10 ** Math.floor(Math.log10(pixel))) * 10 ** Math.floor(Math.log10(pixel));
    return String(Number(rounded.toPrecision(15)));
  };
  const pixel = Math.abs(step.X) / view.scale;
  if (!space.projection) return `${write(x, pixel)}, ${write(y, pixel)} ${space.unit}`.trim();
  const [east, north] = inverses[space.projection](x / earthRadius, y / earthRadius).map((angle) => angle / degree);
  if (!(Math.abs(east) <= 180 && Math.abs(north) <= 90)) return undefined;
  const west = space.sky ? 0 : -180;
  const [across, up] = [((space.center.X + east - west + 720) % 360) + west, north]
    .map((angle) => write(angle, pixel / earthRadius / degree));
  return space.sky ? `RA ${across}°, Dec ${up}°` : `lon ${across}°, lat ${up}°`;
}

// The answer.

let query = { x: width / 2, y: height / 2 };
let pinned = false;

/** @param {Place} place */
function ask(place) {
  query = place;
  const name = place.x >= 0 && place.x <= width && place.y >= 0 && place.y <= height ? nameOf(place) : undefined;
  const face = name ? faceAt(place) : undefined;
  element("#place").textContent = name ? name + (pinned ? " (pinned)" : "") : "the pointer";
  element("#sample").textContent = name ? sampleAt(place) : "";
  element("#kind").textContent = face ? `${data.heading}:${face.points.length > 0 ? "" : " none"}` : "";
  probe.setAttribute("d", name ? `M${place.x} ${place.y}h0` : "");
  const rings = face?.rings.map((ring) => `M${ring.map(({ x, y }) => `${x} ${y}`).join(" ")}z`);
  outline.setAttribute("d", rings?.join("") ?? "");

  const shown = new Set(face?.points);
  highlights.forEach((group, point) => group.classList.toggle("shown", shown.has(point)));
  const rows = (face?.points ?? []).map((point, k) => ({ id: data.ids[point], p: face?.probabilities?.[k] }));
  element("#answer").replaceChildren(...rows.sort((a, b) => (b.p ?? 0) - (a.p ?? 0)).map(({ id, p }) => {
    const row = document.createElement("tr");
    row.appendChild(document.createElement("th")).textContent = id;
    if (p !== undefined) {
      const cell = Object.assign(row.insertCell(), { textContent: String(Number(p.toPrecision(12))) });
      cell.style.setProperty("--share", `${100 * p}%`);
    }
    return row;
  }));
}

// The view.

/** The middle of the view, how far it is magnified, and the pixels that a point then takes. */
const view = { x: width / 2, y: height / 2, zoom: 1, scale: 1 };

function show() {
  const [across, down] = [Math.max(1, stage.clientWidth), Math.max(1, stage.clientHeight)];
  view.scale = view.zoom * Math.min(across / width, down / height);
  const [halfX, halfY] = [across / view.scale / 2, down / view.scale / 2];
  const keep = (/** @type {number} */ v, /** @type {number} */ half, /** @type {number} */ size) =>
    2 * half >= size ? size / 2 : Math.max(half, Math.min(v, size - half));
  [view.x, view.y] = [keep(view.x, halfX, width), keep(view.y, halfY, height)];
  svg.setAttribute("viewBox", `${view.x - halfX} ${view.y - halfY} ${2 * halfX} ${2 * halfY}`);
  svg.style.setProperty("--shrink", String(Math.min(1, markScale / view.scale)));
}

/**
 * Magnifies about a place.
 * @param {number} factor
 * @param {Place} about
 */
function zoom(factor, about) {
  const change = Math.max(1, Math.min(view.zoom * factor, closest)) / view.zoom;
  view.zoom *= change;
  [view.x, view.y] = [about.x + (view.x - about.x) / change, about.y + (view.y - about.y) / change];
  show();
}

/** @param {{clientX: number, clientY: number}} event */
function placeOf({ clientX, clientY }) {
  const box = stage.getBoundingClientRect();
  const [x, y] = [clientX - box.left - box.width / 2, clientY - box.top - box.height / 2];
  return { x: view.x + x / view.scale, y: view.y + y / view.scale };
}

/** @type {Map<number, PointerEvent>} the last event of each pointer that is down */
const pressed = new Map();
let travel = 0;

const apart = (/** @type {PointerEvent} */ a, /** @type {PointerEvent} */ b) =>
  Math.hypot(a.clientX - b.clientX, a.clientY - b.clientY);

stage.addEventListener("pointerdown", (event) => {
  if (event.button !== 0) return;
  travel = pressed.size > 0 ? Infinity : 0;
  pressed.set(event.pointerId, event);
  stage.setPointerCapture(event.pointerId);
});

stage.addEventListener("pointermove", (event) => {
  const last = pressed.get(event.pointerId);
  if (!last) return pinned ? undefined : ask(placeOf(event));
  const other = [...pressed.values()].find((e) => e !== last);
  pressed.set(event.pointerId, event);
  travel += apart(last, event);
  if (other) return zoom(apart(event, other) / apart(last, other) || 1, placeOf(other));
  view.x -= (event.clientX - last.clientX) / view.scale;
  view.y -= (event.clientY - last.clientY) / view.scale;
  show();
});

stage.addEventListener("pointerup", (event) => {
  if (!pressed.delete(event.pointerId) || travel >= slack) return;
  pinned = !pinned && event.pointerType === "mouse";
  ask(placeOf(event));
});
stage.addEventListener("pointercancel", (event) => pressed.delete(event.pointerId));

stage.addEventListener("wheel", (event) => {
  event.preventDefault();
  const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 30);
  zoom(2 ** (-pixels / 300), placeOf(event));
}, { passive: false });

/** @type {Record<string, number[] | undefined>} */
const arrows = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };
/** @type {Record<string, number | undefined>} */
const zooms = { "+": 2, "=": 2, "-": 0.5, 0: 0 };

stage.addEventListener("keydown", (event) => {
  const [arrow, factor] = [arrows[event.key], zooms[event.key]];
  if (event.ctrlKey || event.metaKey || (!arrow && factor === undefined)) return;
  event.preventDefault();
  if (!arrow) return zoom(factor ?? 1, query);
  const step = (event.shiftKey ? 40 : 5) / view.scale;
  const [x, y] = [query.x + arrow[0] * step, query.y + arrow[1] * step];
  ask({ x: Math.max(0, Math.min(x, width)), y: Math.max(0, Math.min(y, height)) });
  // The view follows the query.
  const [reachX, reachY] = [stage.clientWidth, stage.clientHeight].map((pixels) => (0.4 * pixels) / view.scale);
  view.x = Math.max(query.x - reachX, Math.min(view.x, query.x + reachX));
  view.y = Math.max(query.y - reachY, Math.min(view.y, query.y + reachY));
  show();
});

for (const [id, factor] of Object.entries({ "#zoom-in": 2, "#zoom-out": 0.5, "#fit": 0 })) {
  element(id).addEventListener("click", () => zoom(factor, { ...view }));
}

for (const line of svg.querySelectorAll(":not(text)[stroke-width]")) {
  line.setAttribute("stroke-width", String(markScale * Number(line.getAttribute("stroke-width"))));
}
new ResizeObserver(show).observe(stage);
show();
ask(query);
