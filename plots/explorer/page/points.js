/** @import {Box, Place} from "./view.js" */

/** @typedef {[number, number][]} Ring */
/** @typedef {Place & {semi_major: number, semi_minor: number, angle: number}} Ellipse */

/**
 * Where a point can be, in the JSON scene format.
 * @typedef {object} Shape
 * @property {Place & {r: number}} [disk]
 * @property {Place & {r: number, sigma: number}} [gaussian]
 * @property {Ellipse} [ellipse]
 * @property {Ring} [polygon]
 * @property {Ring[][]} [region]
 * @property {(Place & {w: number})[]} [locations]
 * @property {Place & {dx: number, dy: number, weights: number[][]}} [histogram]
 * @property {Shape[]} [mixture]
 */

/** @typedef {Shape & {id: string, exists?: number}} Point */

/**
 * Returns a point's centre and radius, if it has them.
 * @param {Shape} point
 */
export const round = (point) => point.disk ?? point.gaussian;

/**
 * Returns the parts of a polygon, a region or a histogram, each a ring and its holes.
 * @param {Shape} shape
 * @returns {Ring[][]}
 */
export function polygons({ region, polygon, histogram }) {
  if (!histogram) return region ?? (polygon ? [[polygon]] : []);
  // Each run of cells in a row that have some weight is one box.
  const { x, y, dx, dy, weights } = histogram;
  return weights.flatMap((row, j) => row.flatMap((weight, i) => {
    if (weight === 0 || row[i - 1] > 0) return [];
    const end = row.indexOf(0, i);
    const [left, right, bottom] = [x + i * dx, x + (end < 0 ? row.length : end) * dx, y + j * dy];
    return [[/** @type {Ring} */ ([[left, bottom], [right, bottom], [right, bottom + dy], [left, bottom + dy]])]];
  }));
}

/**
 * Returns a point's centre, corners or locations, or the middles of a mixture's parts.
 * @param {Shape} shape
 * @returns {Place[]}
 */
export function places(shape) {
  const center = round(shape) ?? shape.ellipse;
  if (center) return [center];
  return shape.mixture?.map(middle) ?? shape.locations ?? polygons(shape).flat(2).map(([x, y]) => ({ x, y }));
}

/**
 * Returns the offsets from an ellipse's centre to the ends of its axes.
 * @param {Ellipse} ellipse
 */
export function axes({ semi_major: a, semi_minor: b, angle }) {
  const [cos, sin] = [Math.cos((angle * Math.PI) / 180), Math.sin((angle * Math.PI) / 180)];
  return { major: { x: a * cos, y: a * sin }, minor: { x: -b * sin, y: b * cos } };
}

/** @type {WeakMap<Shape, Box>} */
const boxes = new WeakMap();

/**
 * Returns a box that holds a point.
 * @param {Shape} point
 * @returns {Box}
 */
export function bounds(point) {
  let box = boxes.get(point);
  if (!box) {
    const r = round(point)?.r ?? point.ellipse?.semi_major ?? 0;
    box = [Infinity, Infinity, -Infinity, -Infinity];
    const parts = point.mixture?.map(bounds) ?? places(point).map(({ x, y }) => [x - r, y - r, x + r, y + r]);
    for (const [left, bottom, right, top] of parts) {
      box = [Math.min(box[0], left), Math.min(box[1], bottom), Math.max(box[2], right), Math.max(box[3], top)];
    }
    boxes.set(point, box);
  }
  return box;
}

/**
 * Returns the mean of a point's places.
 * @param {Shape} point
 * @returns {Place}
 */
export function middle(point) {
  const all = places(point);
  return all.reduce((sum, p) => ({ x: sum.x + p.x / all.length, y: sum.y + p.y / all.length }), { x: 0, y: 0 });
}

/**
 * Returns a point moved as from one place to another: all of it, or one corner, location or part.
 * @template {Shape} S
 * @param {S} point
 * @param {Place} from
 * @param {Place} to
 * @param {number} [only]
 * @returns {S}
 */
export function moved(point, from, to, only) {
  const moves = (/** @type {number} */ i) => only === undefined || i === only;
  const mixture = point.mixture?.map((part, i) => (moves(i) ? moved(part, from, to) : part));
  if (mixture) return { ...point, mixture };
  const copy = structuredClone(point);
  const corners = copy.histogram ? [] : polygons(copy).flat(2);
  (copy.histogram ? [copy.histogram] : places(copy)).forEach((place, i) => {
    if (!moves(i)) return;
    [place.x, place.y] = [plus(place.x, to.x - from.x), plus(place.y, to.y - from.y)];
    corners[i]?.splice(0, 2, place.x, place.y);
  });
  return copy;
}

/**
 * Adds two numbers without the noise of rounding, so that 0.1 and 0.2 make 0.3.
 * @param {number} a
 * @param {number} b
 */
function plus(a, b) {
  if (b === 0) return a;
  const digits = 15 - Math.ceil(Math.log10(Math.max(Math.abs(a), Math.abs(b))));
  return digits >= 0 && digits <= 100 ? Number((a + b).toFixed(digits)) : a + b;
}

/**
 * Returns a round point with another radius. A Gaussian keeps its shape.
 * @param {Point} point
 * @param {number} radius
 */
export function resized(point, radius) {
  const copy = structuredClone(point);
  if (copy.disk) copy.disk.r = radius;
  if (copy.gaussian && copy.gaussian.r > 0 && radius > 0) {
    copy.gaussian.sigma *= radius / copy.gaussian.r;
    copy.gaussian.r = radius;
  }
  return copy;
}

/**
 * Returns an ellipse with the end of an axis drawn to a place. The major axis turns it; neither passes the other.
 * @param {Point} point
 * @param {"major" | "minor"} axis
 * @param {Place} to
 * @param {(length: number) => number} tidy
 */
export function stretched(point, axis, to, tidy) {
  const copy = structuredClone(point);
  const { ellipse } = copy;
  if (!ellipse) return copy;
  const [x, y] = [to.x - ellipse.x, to.y - ellipse.y];
  if (axis === "major") {
    ellipse.semi_major = Math.max(ellipse.semi_minor, tidy(Math.hypot(x, y)));
    ellipse.angle = Math.round((Math.atan2(y, x) * 18000) / Math.PI) / 100;
  } else {
    const { minor } = axes({ ...ellipse, semi_minor: 1 });
    ellipse.semi_minor = Math.min(ellipse.semi_major, tidy(Math.abs(x * minor.x + y * minor.y)));
  }
  return copy;
}

/**
 * Returns points in the JSON scene format.
 * @param {Point[]} points
 */
export function sceneOf(points) {
  if (points.some((point) => point.mixture ?? point.histogram ?? point.exists)) return { version: 3, points };
  return { version: points.some((point) => point.ellipse ?? point.region) ? 2 : 1, points };
}
