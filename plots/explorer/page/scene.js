import { middle, moved, sceneOf } from "./points.js";

/** @import {Place} from "./view.js" */
/** @import {Point} from "./points.js" */

/**
 * Where a scene came from: a generator, or the server's file if that is "".
 * @typedef {{generator: string, n: number, seed: number, points: Point[]}} Source
 */

/** @typedef {{runs?: [number, number][], scene?: {points: Point[]}}} Request the part of one that gives the scene */

/**
 * The points being edited, and their earlier states. Lists of points are replaced, never changed.
 * @template Setting how the page showed a scene that another took the place of
 */
export class Scene {
  /** @type {Source} */
  source = { generator: "", n: 0, seed: 0, points: [] };
  /** @type {Point[]} */
  points = [];
  /** @type {number | undefined} */
  selected;
  /** @type {{source: Source, points: Point[], setting?: Setting}[]} */
  history = [];

  /** @type {{points: Point[], request: Request} | undefined} */
  #sent;
  /** @type {Map<Point, number>} */
  #indexes = new Map();

  /** @param {Point[]} filed the points that the server has from its file */
  file(filed) {
    this.#indexes = new Map(filed.map((point, index) => [point, index]));
  }

  get edited() {
    return this.points !== this.source.points;
  }

  /**
   * Takes up another scene, in a step that can be undone.
   * @param {Source} source
   * @param {Setting} setting
   */
  open(source, setting) {
    if (this.points.length > 0) this.remember(setting);
    [this.source, this.points, this.selected] = [source, source.points, undefined];
  }

  /** Of a file's points, a request holds only those that were changed. */
  request() {
    const { points, source } = this;
    if (source.generator) return { scene: sceneOf(points) };
    if (this.#sent?.points === points) return this.#sent.request;
    /** @type {Point[]} */
    const changed = [];
    /** @type {[number, number][]} */
    const runs = [];
    let next = -1;
    for (const point of points) {
      let index = source.points[next] === point ? next : this.#indexes.get(point);
      index ??= source.points.length + changed.push(point) - 1;
      if (index === next) runs[runs.length - 1][1]++;
      else runs.push([index, 1]);
      next = index + 1;
    }
    this.#sent = { points, request: { runs, scene: changed.length > 0 ? sceneOf(changed) : undefined } };
    return this.#sent.request;
  }

  /**
   * Makes the edits that a request stands for.
   * @param {Request} request
   */
  restore({ runs, scene }) {
    const sent = scene?.points ?? [];
    const all = this.source.points.concat(sent);
    this.change(runs?.flatMap(([first, length]) => all.slice(first, first + length)) ?? sent);
  }

  /**
   * Marks the state that the next undo returns to.
   * @param {Setting} [setting]
   */
  remember(setting) {
    this.history = [...this.history.slice(-200), { source: this.source, points: this.points, setting }];
  }

  /** Returns the setting to go back to, if the last step was to another scene. */
  undo() {
    const last = this.history.pop();
    if (!last) return undefined;
    if (last.source !== this.source || last.points.length !== this.points.length) this.selected = undefined;
    [this.source, this.points] = [last.source, last.points];
    return last.setting;
  }

  /**
   * @param {Point[]} points
   * @param {number} [selected]
   */
  change(points, selected) {
    this.remember();
    [this.points, this.selected] = [points, selected];
  }

  /**
   * Adds a copy of the selected point, or else of the last.
   * @param {Place} at
   */
  add(at) {
    const model = this.points[this.selected ?? this.points.length - 1];
    const ids = new Set(this.points.map((point) => point.id));
    let number = this.points.length;
    while (ids.has(`p${number}`)) number++;
    this.change([...this.points, { ...moved(model, middle(model), at), id: `p${number}` }], this.points.length);
  }

  /** A scene needs one point, so the last cannot go. */
  get canDelete() {
    return this.selected !== undefined && this.points.length > 1;
  }

  deleteSelected() {
    if (this.canDelete) this.change(this.points.filter((_, i) => i !== this.selected));
  }
}
