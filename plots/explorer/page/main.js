import { Lane, post, server } from "./api.js";
import { Board } from "./board.js";
import { download, element, report } from "./dom.js";
import { followKeys } from "./keys.js";
import { followPointer } from "./pointer.js";

/** @import {Setting} from "./board.js" */
/** @import {Point} from "./points.js" */
/** @import {Request} from "./scene.js" */

/** @typedef {Setting & {scene: {points: Point[]}, n?: number}} Opening */
/** @typedef {{name: string, summary: string, n?: number, random?: boolean}} Choice */
/** @typedef {{name: string, generator: string, seed: number, digest: string, sky: boolean, world: boolean}} Origin */
/** @typedef {Opening & Origin & {generators: Choice[], methods: Choice[]}} Start */

const board = new Board();
const { scene, stage, view } = board;

/**
 * Runs an action on an element's event, and shows its failure.
 * @param {string} id
 * @param {string} event
 * @param {() => unknown} action
 */
function on(id, event, action) {
  element(id, HTMLElement).addEventListener(event, async () => {
    report("action");
    try {
      await action();
    } catch (error) {
      report("action", error);
    }
  });
}

/**
 * @param {string} id
 * @param {Choice[]} choices
 */
function menu(id, choices) {
  const select = element(id, HTMLSelectElement);
  for (const { name, summary, random } of choices) {
    const option = select.appendChild(Object.assign(new Option(name), { title: summary }));
    if (random) option.dataset.random = "true";
  }
  return select;
}

/**
 * Opens a generator's scene, or the one that the page started with.
 * @param {Start} start
 * @param {{generator: string, n: number, seed: number, step?: number}} wanted
 * @param {AbortSignal} [signal]
 */
async function open(start, { generator, n, seed, step }, signal) {
  const isFirst = generator === start.generator && (!generator || (n === start.n && seed === start.seed));
  /** @type {Opening} */
  const opening = isFirst ? start : await post("generate", { name: generator, n, seed, step }, signal);
  const { points } = opening.scene;
  const before = board.setting();
  // Another size or seed of the same construction is looked at in the same way.
  const kept = generator && generator === scene.source.generator ? before : opening;
  scene.open({ generator, n: opening.n ?? points.length, seed, points }, before);
  board.show({ ...kept, view: opening.view, query: opening.query });
}

/** @param {Start} start */
function offerScenes(start) {
  const generators = menu("generator", start.generators);
  if (start.name) generators.prepend(new Option(start.name, ""));
  const size = element("size", HTMLInputElement);
  let wanted = { generator: "", n: 0, seed: 0, step: 0 };
  const loading = new Lane((signal) => open(start, wanted, signal), (error) => report("action", error));
  const load = (/** @type {Partial<typeof wanted>} */ change) => {
    wanted = { ...scene.source, step: 1, ...change };
    loading.request();
  };
  on("generator", "change", () => {
    load({ generator: generators.value, n: start.generators.find(({ name }) => name === generators.value)?.n });
  });
  on("size", "change", () => {
    if (!size.value || !size.validity.valid) throw new Error(`the size must be a whole number from 1 to ${size.max}`);
    load({ n: size.valueAsNumber, step: size.valueAsNumber < scene.source.n ? -1 : 1 });
  });
  on("shuffle", "click", () => load({ seed: scene.source.seed + 1 }));
}

function offerTools() {
  /** @type {Record<string, () => unknown>} */
  const edits = {
    add: () => scene.add(view.center),
    delete: () => scene.deleteSelected(),
    revert: () => scene.change(scene.source.points),
  };
  /** @type {Record<string, () => unknown>} */
  const moves = {
    "zoom-in": () => view.zoom(2),
    "zoom-out": () => view.zoom(0.5),
    fit: async () => view.fit(await post("fit", scene.request())),
  };
  for (const [id, change] of Object.entries({ ...edits, ...moves })) {
    on(id, "click", async () => {
      await change();
      if (id in edits) board.sceneChanged();
      else board.viewChanged();
    });
  }
  on("undo", "click", () => board.undo());
  on("unpin", "click", () => board.ask(board.query, false));
  on("edit", "change", () => board.paint());
  on("metric", "change", () => board.sceneChanged());
  for (const id of ["kind", "color", "layers"]) on(id, "change", () => board.viewChanged());
  for (const id of ["method", "eps"]) on(id, "change", () => board.methodChanged());
  on("more", "click", () => {
    const more = element("more", HTMLElement);
    more.ariaExpanded = String(more.ariaExpanded !== "true");
    board.showAnswer();
  });
  const saved = (/** @type {string} */ route) => post(route, board.drawRequest());
  on("save-scene", "click", async () => download("scene.json", "application/json", await saved("save-scene")));
  on("save-svg", "click", async () => download("diagram.svg", "image/svg+xml", await saved("save-svg")));
}

/**
 * Opens the scene as this tab left it before a reload, or else the first. The tab keeps one for each file.
 * @param {Start} start
 */
async function resume(start) {
  /** @type {{generator: string, n: number, seed: number, setting: Setting, edits?: Request} | null} */
  let kept = null;
  try {
    kept = JSON.parse(sessionStorage.getItem(start.digest) ?? "null");
  } catch {
    // A browser that stores nothing has nothing to resume.
  }
  await open(start, kept ?? { ...start, n: start.n ?? 0 });
  if (kept?.edits) scene.restore(kept.edits);
  if (kept) board.show(kept.setting);

  const keep = (/** @type {Event} */ event) => {
    const { generator, n, seed } = scene.source;
    const edits = scene.edited ? scene.request() : undefined;
    try {
      sessionStorage.setItem(start.digest, JSON.stringify({ generator, n, seed, setting: board.setting(), edits }));
    } catch {
      if (edits) event.preventDefault(); // The browser then asks before it leaves.
    }
  };
  for (const event of ["beforeunload", "pagehide"]) window.addEventListener(event, keep);
}

function measure() {
  view.width = Math.max(1, stage.clientWidth);
  view.height = Math.max(1, stage.clientHeight);
  board.viewChanged();
}

window.addEventListener("error", (event) => report("action", event.message));
on("reload", "click", () => location.reload());
try {
  /** @type {Start} */
  const start = await post("start", {});
  server.digest = start.digest;
  board.file = { sky: start.sky, world: start.world };
  if (start.name) scene.file(start.scene.points);
  measure();
  menu("method", start.methods).value = "montecarlo";
  offerScenes(start);
  await resume(start);
  new ResizeObserver(() => {
    if (view.width !== stage.clientWidth || view.height !== stage.clientHeight) measure();
  }).observe(stage);
  offerTools();
  followPointer(board);
  followKeys(board);
  // The server may have changed while the tab was left alone.
  window.addEventListener("focus", () => board.ask(board.query, board.pinned));
} catch (error) {
  report("start", error);
}
