import { axes, bounds, middle, moved, places, polygons, resized, round, stretched } from "./points.js";

/** @import {Box, Place, View} from "./view.js" */
/** @import {Ellipse, Point, Shape} from "./points.js" */

/**
 * What a drag would change: a whole point, its radius, an axis, or one corner or location.
 * @typedef {{index: number, part: "whole" | "rim" | "major" | "minor" | number}} Grip
 */

/** How near, in pixels, the pointer must come to a handle. */
const reach = 9;
/** A point wider than this many pixels is not tinted, since that would hide the picture. */
const widest = 320;
/** A point with more corners than this in view has no handles on them, since they would hide it. */
const mostHandles = 150;
/** Browsers misplace curves much larger than this many pixels. */
const largest = 1e6;

/**
 * Returns the path of a dot.
 * @param {Place} pixel
 * @param {number} r
 */
export const dot = ({ x, y }, r) => `M${x + r} ${y}a${r} ${r} 0 0 0 ${-2 * r} 0a${r} ${r} 0 0 0 ${2 * r} 0z`;

/** Turns points into paths on the stage, and finds what lies under the pointer. */
export class Shapes {
  metric = "l2";
  #view;
  #probe = new OffscreenCanvas(1, 1).getContext("2d");

  /** @param {View} view */
  constructor(view) {
    this.#view = view;
  }

  /**
   * @param {Place} a
   * @param {Place} b
   */
  distance(a, b) {
    const [x, y] = [Math.abs(a.x - b.x), Math.abs(a.y - b.y)];
    return this.metric === "l1" ? x + y : this.metric === "linf" ? Math.max(x, y) : Math.hypot(x, y);
  }

  /**
   * Returns the path of a disk of the metric.
   * @param {Place} center
   * @param {number} radius
   */
  disk(center, radius) {
    const { x, y } = this.#view.toPixel(center);
    const r = Math.max(3, radius * this.#view.scale);
    if (r > largest) return "";
    if (this.metric === "l1") return `M${x + r} ${y}l${-r} ${r} ${-r} ${-r} ${r} ${-r}z`;
    if (this.metric === "linf") return `M${x - r} ${y - r}h${2 * r}v${2 * r}h${-2 * r}z`;
    return dot({ x, y }, r);
  }

  /** @param {Point} point */
  isWide(point) {
    return !point.locations && this.#size(point) > widest;
  }

  /** @param {Point} point */
  #size(point) {
    const [left, bottom, right, top] = bounds(point);
    return Math.max(right - left, top - bottom) * this.#view.scale;
  }

  /** @param {[number, number][]} corners */
  line(corners) {
    return `M${corners.map(([x, y]) => this.#view.toPixel({ x, y })).map(({ x, y }) => `${x} ${y}`).join(" ")}`;
  }

  /**
   * Returns a point's path.
   * @param {Shape} point
   * @returns {string}
   */
  outline(point) {
    const view = this.#view;
    const center = round(point);
    if (center) return this.disk(center, center.r);
    if (point.mixture) return point.mixture.map((part) => this.outline(part)).join("");
    if (point.locations) return point.locations.map((place) => dot(view.toPixel(place), 6)).join("");
    if (point.ellipse) return this.#ellipse(point.ellipse);
    // Holes run against their part's ring, so that the paths of several points can be filled as one.
    return polygons(point).flatMap((part) => part.map((ring, i) => {
      const pixels = ring.map(([x, y]) => view.toPixel({ x, y }));
      const area = pixels.reduce((sum, a, k) => sum + (a.x - pixels[(k + 1) % pixels.length].x) * (a.y + pixels[(k + 1) % pixels.length].y), 0);
      if (area > 0 === (i === 0)) pixels.reverse();
      return `M${pixels.map(({ x, y }) => `${x} ${y}`).join(" ")}z`;
    })).join("");
  }

  /** @param {Ellipse} ellipse */
  #ellipse(ellipse) {
    const { scale, east } = this.#view;
    const [a, b] = [ellipse.semi_major * scale, ellipse.semi_minor * scale];
    const center = this.#view.toPixel(ellipse);
    if (a < 3 || a > largest) return a < 3 ? dot(center, 3) : "";
    const { major } = axes(ellipse);
    const [x, y] = [east * major.x * scale, -major.y * scale];
    const half = `${a} ${b} ${-east * ellipse.angle} 0 0`;
    return `M${center.x + x} ${center.y + y}a${half} ${-2 * x} ${-2 * y}a${half} ${2 * x} ${2 * y}z`;
  }

  /**
   * Returns the points that may reach into a box.
   * @param {Point[]} points
   * @param {Box} box
   */
  within(points, [left, bottom, right, top]) {
    /** @type {number[]} */
    const found = [];
    points.forEach((point, index) => {
      const box = bounds(point);
      if (box[0] <= right && box[2] >= left && box[1] <= top && box[3] >= bottom) found.push(index);
    });
    return found;
  }

  /**
   * Returns the corners or locations that can be gripped.
   * @param {Point} point
   */
  #corners(point) {
    const { width, height } = this.#view;
    if (point.histogram) return [];
    const shown = places(point).map((place, part) => ({ pixel: this.#view.toPixel(place), part }))
      .filter(({ pixel: { x, y } }) => x >= 0 && x <= width && y >= 0 && y <= height);
    return shown.length <= mostHandles || point.locations ? shown : [];
  }

  /**
   * Returns the handles that a selected point shows.
   * @param {Point} point
   * @returns {{pixel: Place, part: Grip["part"]}[]}
   */
  handles(point) {
    const center = round(point);
    const pixel = this.#view.toPixel(middle(point));
    if (point.ellipse) {
      const { ellipse } = point;
      const ways = axes({ ...ellipse, semi_major: 1, semi_minor: 1 });
      return /** @type {const} */ (["major", "minor"]).map((part) => {
        const length = Math.max(2 * reach, ellipse[`semi_${part}`] * this.#view.scale);
        const { x, y } = ways[part];
        return { pixel: { x: pixel.x + this.#view.east * length * x, y: pixel.y - length * y }, part };
      });
    }
    if (!center) return [...this.#corners(point), { pixel, part: "whole" }];
    // The handle of a tiny disk stands off, so that both can be gripped.
    return [{ pixel: { x: pixel.x + Math.max(2 * reach, center.r * this.#view.scale), y: pixel.y }, part: "rim" }];
  }

  /**
   * Returns a point with a part of it dragged from one place to another. Lengths are rounded to what a pixel tells.
   * @param {Point} point
   * @param {Grip["part"]} part
   * @param {Place} from
   * @param {Place} to
   */
  dragged(point, part, from, to) {
    const digit = 10 ** Math.floor(Math.log10(0.5 / this.#view.scale));
    const tidy = (/** @type {number} */ length) => Number((Math.round(length / digit) * digit).toPrecision(15));
    const offset = { x: tidy(to.x - from.x), y: tidy(to.y - from.y) };
    const center = middle(point);
    if (part === "major" || part === "minor") return stretched(point, part, to, tidy);
    if (part !== "rim") return moved(point, { x: 0, y: 0 }, offset, part === "whole" ? undefined : part);
    // The handle of a tiny disk stands off its rim.
    const growth = this.distance(to, center) - this.distance(from, center);
    return resized(point, Math.max(0, tidy((round(point)?.r ?? 0) + growth)));
  }

  /**
   * Returns the point that has a centre, a corner or a location nearest to a place.
   * @param {Point[]} points
   * @param {Place} place
   */
  nearest(points, place) {
    const distances = points.map((point) =>
      places(point).reduce((least, own) => Math.min(least, this.distance(own, place)), Infinity));
    return distances.reduce((best, distance, index) => (distance < distances[best] ? index : best), 0);
  }

  /**
   * Finds what to drag at a pixel: a handle of the selected point, or else the smallest thing there.
   * @param {Point[]} points
   * @param {number | undefined} selected
   * @param {Place} pixel
   * @returns {Grip | undefined}
   */
  grip(points, selected, pixel) {
    if (selected !== undefined) {
      const handle = this.handles(points[selected]).find((h) => near(h.pixel, pixel));
      if (handle) return { index: selected, part: handle.part };
    }
    let best;
    const low = this.#view.toScene({ x: pixel.x - reach, y: pixel.y + reach });
    const high = this.#view.toScene({ x: pixel.x + reach, y: pixel.y - reach });
    for (const index of this.within(points, [Math.min(low.x, high.x), low.y, Math.max(low.x, high.x), high.y])) {
      const hit = this.#hit(points[index], pixel);
      if (hit && (!best || hit.size <= best.size)) best = { index, ...hit };
    }
    return best;
  }

  /**
   * The inside of a point that may cover the whole view counts as ground.
   * @param {Point} point
   */
  #fillsView(point) {
    const [own, view] = [bounds(point), this.#view.box()];
    return own[0] <= view[0] && own[1] <= view[1] && own[2] >= view[2] && own[3] >= view[3];
  }

  /**
   * @param {Point} point
   * @param {Place} pixel
   * @returns {{part: Grip["part"], size: number} | undefined}
   */
  #hit(point, pixel) {
    const center = round(point);
    if (center) {
      const [radius, distance] = [center.r * this.#view.scale, this.distance(pixel, this.#view.toPixel(center))];
      if (radius > 2 * reach && Math.abs(distance - radius) < reach / 2) return { part: "rim", size: radius };
      const inside = distance < Math.max(reach, this.#fillsView(point) ? 0 : radius);
      return inside ? { part: "whole", size: radius } : undefined;
    }
    const corner = point.ellipse ? undefined : this.#corners(point).find((c) => near(c.pixel, pixel));
    if (corner) return { part: corner.part, size: 0 };
    const anchor = this.#view.toPixel(middle(point));
    const distance = this.distance(pixel, anchor);
    const inside = !point.locations && !this.#fillsView(point) &&
      this.#probe?.isPointInPath(new Path2D(this.outline(point)), pixel.x, pixel.y);
    const size = point.locations ? distance : this.#size(point) / 2;
    return inside || near(anchor, pixel) ? { part: "whole", size } : undefined;
  }
}

/**
 * @param {Place} a
 * @param {Place} b
 */
const near = (a, b) => Math.hypot(a.x - b.x, a.y - b.y) < reach;
