import { Lane, post } from "./api.js";
import { showBars } from "./bars.js";
import { element, report, showSVG } from "./dom.js";
import { places } from "./points.js";
import { Scene } from "./scene.js";
import { dot, Shapes } from "./shapes.js";
import { View } from "./view.js";

/** @import {Answer} from "./bars.js" */
/** @import {Box, Place} from "./view.js" */

/**
 * How the page shows a scene.
 * @typedef {{view: Box, query: [number, number], kind: string, metric: string, color: string}} Setting
 */

/** More outlines than this would stall the page. */
const mostOutlines = 5000;
/** The most points that are labelled when a scene opens. */
const fewPoints = 26;
/** The most centres, corners and locations of a scene that opens ready to be edited. */
const fewPlaces = 120;
/** A crowd of outlines would hide the picture, so only so many of the likeliest neighbours are bold. */
const boldOutlines = 8;

/** @param {string} id */
const menu = (id) => element(id, HTMLSelectElement);

/** Holds what the page shows, and keeps the picture and the answer up to date with it. */
export class Board {
  stage = element("stage", HTMLElement);
  /** @type {Scene<Setting>} */
  scene = new Scene();
  view = new View();
  shapes = new Shapes(this.view);
  /** Whether the server's file is of the sky, and whether it is drawn on a map of the world. */
  file = { sky: false, world: false };
  dragging = false;
  /** @type {Place} */
  query = { x: 0, y: 0 };
  pinned = false;
  /** @type {number | undefined} the handle of the selected point that the arrow keys move */
  handle;

  /** @type {Answer | undefined} */
  #answer;
  /** @type {Box | undefined} the view of the picture on show */
  #pictured;
  #drawing = new Lane((signal) => this.#draw(signal), (error) => this.#drawn(error));
  #asking = new Lane((signal) => this.#ask(signal), (error) => this.#answered(error));

  get editing() {
    return element("edit", HTMLInputElement).checked;
  }

  get #onWorldMap() {
    return this.file.world && !this.scene.source.generator;
  }

  /** @returns {Setting} */
  setting() {
    const [kind, metric, color] = ["kind", "metric", "color"].map((id) => menu(id).value);
    return { view: this.view.box(), query: [this.query.x, this.query.y], kind, metric, color };
  }

  /**
   * Shows a scene that has taken the place of another.
   * @param {Setting} setting
   */
  show(setting) {
    const { points, source } = this.scene;
    for (const id of /** @type {const} */ (["kind", "metric", "color"])) {
      menu(id).value = setting[id];
      menu(id).selectedIndex = Math.max(0, menu(id).selectedIndex);
    }
    this.view.east = this.file.sky && !source.generator ? -1 : 1;
    this.view.fit(setting.view);
    [this.query, this.pinned] = [{ x: setting.query[0], y: setting.query[1] }, false];
    element("labels", HTMLInputElement).checked = points.length <= fewPoints;
    Object.assign(element("edit", HTMLInputElement), {
      checked: points.length <= fewPlaces && points.flatMap(places).length <= fewPlaces && !this.#onWorldMap,
      disabled: this.#onWorldMap,
    });
    menu("generator").value = source.generator;
    Object.assign(element("size", HTMLInputElement), { valueAsNumber: source.n, disabled: !source.generator });
    element("shuffle", HTMLButtonElement).disabled = !menu("generator").selectedOptions[0].dataset.random;
    element("picture", HTMLElement).replaceChildren();
    this.#hidePicture();
    this.sceneChanged();
  }

  undo() {
    const setting = this.scene.undo();
    if (setting) this.show(setting);
    else this.sceneChanged();
  }

  /** @param {number | undefined} index */
  select(index) {
    if (index === this.scene.selected) return;
    [this.scene.selected, this.handle] = [index, undefined];
    if (menu("color").value === "probability") this.viewChanged();
    else this.paint();
  }

  /** Call this when the points, or the rules for them, have changed. */
  sceneChanged() {
    this.shapes.metric = menu("metric").value;
    report("action");
    this.methodChanged();
    this.viewChanged();
  }

  viewChanged() {
    if (this.scene.points.length === 0) return;
    this.stage.ariaBusy = "true";
    this.#drawing.request();
    this.paint();
  }

  /** Takes down the answer, which no longer holds, and asks again. */
  methodChanged() {
    this.#answer = undefined;
    this.showAnswer();
    if (!this.dragging) this.#asking.request();
  }

  /**
   * @param {Place} query
   * @param {boolean} pinned whether it stays there as the pointer moves on
   */
  ask(query, pinned) {
    [this.query, this.pinned] = [query, pinned];
    this.#asking.request();
    this.paint();
  }

  showAnswer() {
    showBars(this.#answer);
    this.paint();
  }

  /** Returns what the server needs to draw the present state. */
  drawRequest() {
    const layers = [...element("layers", HTMLElement).querySelectorAll("input")].filter((box) => box.checked);
    return {
      ...this.scene.request(),
      ...this.setting(),
      local: true,
      point: this.scene.selected ?? 0,
      layers: ["regions", ...layers.map((box) => box.value)],
      pixels: Math.max(this.view.width, this.view.height),
      draft: this.dragging,
    };
  }

  /**
   * Shows what can be drawn at once, and then sharpens it.
   * @param {AbortSignal} signal
   */
  async #draw(signal) {
    this.stage.ariaBusy = "true";
    const { points, source } = this.scene;
    const request = this.drawRequest();
    for (const quick of [true, false]) {
      const reply = await post("draw", { ...request, quick }, signal);
      if (source !== this.scene.source) return;
      showSVG("picture", reply.picture);
      // View.transform takes the picture to fill the stage, even after a resize.
      this.stage.querySelector("#picture svg")?.setAttribute("preserveAspectRatio", "none");
      this.stage.classList.toggle("draft", request.draft);
      this.stage.classList.toggle("rough", reply.rough);
      this.stage.classList.remove("stale");
      this.#pictured = request.view;
      showSVG("legend", reply.legend);
      showCounts({ ...(reply.sampled ? {} : reply), points: points.length });
      element("scope", HTMLElement).textContent = [this.#scopeOf(reply), ...(reply.notes ?? [])].join(" ").trim();
      this.paint();
      if (!reply.rough || request.draft) return;
    }
  }

  /** @param {{rough: boolean, sampled: boolean, local: boolean}} reply */
  #scopeOf({ rough, sampled, local }) {
    if (rough) return "Sharpening…";
    if (this.#onWorldMap) return "The scene is too wide for a flat diagram, so it has no edges and cannot be edited.";
    if (sampled) return "This view is too dense to build at once: zoom in for its edges.";
    return local ? "Only the view is built and counted." : "";
  }

  /** @param {unknown} error */
  #drawn(error) {
    report("draw", error);
    this.stage.ariaBusy = "false";
    if (error !== undefined) this.#hidePicture();
    this.paint();
  }

  #hidePicture() {
    this.stage.classList.add("stale");
    showCounts({ points: this.scene.points.length });
    for (const id of ["legend", "scope"]) element(id, HTMLElement).replaceChildren();
  }

  /** @param {AbortSignal} signal */
  async #ask(signal) {
    const asked = () => ({ metric: menu("metric").value, method: menu("method").value, eps: Number(menu("eps").value) });
    const [at, points, rules] = [this.query, this.scene.points, asked()];
    const request = { ...this.scene.request(), ...rules, at: [at.x, at.y], pixel: 1 / this.view.scale };
    const reply = await post("query", request, signal);
    const holds = points === this.scene.points && JSON.stringify(rules) === JSON.stringify(asked());
    this.#answer = holds ? { ...reply, at, points } : undefined;
  }

  /** @param {unknown} error */
  #answered(error) {
    report("query", error);
    if (error !== undefined) this.#answer = undefined;
    this.showAnswer();
  }

  /** Moves the last picture into the view, and draws over it what must follow the pointer at once. */
  paint() {
    const { scene, shapes, view } = this;
    if (this.#pictured) element("picture", HTMLElement).style.transform = view.transform(this.#pictured);
    /** @type {SVGPathElement[]} */
    const paths = [];
    const add = (/** @type {string} */ name, /** @type {string} */ outline) => {
      const path = document.createElementNS("http://www.w3.org/2000/svg", "path");
      path.setAttribute("class", name);
      path.setAttribute("d", outline);
      paths.push(path);
    };
    // Without a picture, the points must still be there to be put right.
    if (this.stage.classList.contains("stale")) {
      const shown = shapes.within(scene.points, view.box()).slice(0, mostOutlines);
      add("plain", shown.map((index) => shapes.outline(scene.points[index])).join(""));
    }
    if (this.#answer?.points === scene.points && !this.dragging) {
      const { at, radius, circle, neighbors } = this.#answer;
      add("witness", circle?.map((line) => shapes.line(line)).join("") ?? shapes.disk(at, radius));
      const points = neighbors.slice(0, mostOutlines).map(({ index }) => scene.points[index]);
      // As one path, regions that overlap are tinted only once. A tint would hide the shades of weights.
      const tinted = points.filter((point) => !shapes.isWide(point) && !point.mixture && !point.histogram);
      add("tint", tinted.map((point) => shapes.outline(point)).join(""));
      points.forEach((point, rank) => {
        const faint = rank >= boldOutlines || point.histogram ? " faint" : "";
        add(`neighbor${faint}${(point.exists ?? 1) < 1 ? " optional" : ""}`, shapes.outline(point));
      });
    }
    add("query", dot(view.toPixel(this.query), this.pinned ? 6 : 4));
    const selected = scene.selected === undefined ? undefined : scene.points[scene.selected];
    if (selected) add("selected", shapes.outline(selected));
    if (selected && this.editing) {
      for (const [i, { pixel }] of shapes.handles(selected).entries()) {
        add(i === this.handle ? "handle held" : "handle", dot(pixel, 5.5));
      }
    }
    element("overlay", SVGSVGElement).replaceChildren(...paths);
    this.#showState(selected?.id);
  }

  /** @param {string | undefined} selected */
  #showState(selected) {
    const { scene } = this;
    element("add", HTMLButtonElement).disabled = !this.editing;
    element("delete", HTMLButtonElement).disabled = !this.editing || !scene.canDelete;
    element("undo", HTMLButtonElement).disabled = scene.history.length === 0;
    element("unpin", HTMLElement).hidden = !this.pinned;
    element("edited", HTMLElement).hidden = !scene.edited;
    element("origin", HTMLElement).textContent = scene.source.generator ? "what was generated" : "the file";
    const status = element("selection", HTMLElement);
    const text = selected === undefined ? "" : `Selected: ${selected}`;
    if (status.textContent !== text) status.textContent = text;
  }
}

/** @param {Record<string, number | undefined>} counts */
function showCounts(counts) {
  for (const name of ["points", "vertices", "edges", "faces"]) {
    element(name, HTMLElement).textContent = counts[name]?.toLocaleString("en") ?? "–";
  }
}
