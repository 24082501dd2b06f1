import { element } from "./dom.js";
import { middle } from "./points.js";

/** @import {Board} from "./board.js" */
/** @import {Place} from "./view.js" */

/** @type {Record<string, Place | undefined>} ways on the screen */
const arrows = {
  arrowleft: { x: -1, y: 0 }, arrowright: { x: 1, y: 0 }, arrowup: { x: 0, y: -1 }, arrowdown: { x: 0, y: 1 },
};
/** @type {Record<string, Place | undefined>} */
const pans = { a: arrows.arrowleft, d: arrows.arrowright, w: arrows.arrowup, s: arrows.arrowdown };

/**
 * Lets the keyboard do all that the pointer does.
 * Undo, Delete and Escape work wherever the focus is, and the rest on the diagram.
 * @param {Board} board
 */
export function followKeys(board) {
  document.addEventListener("keydown", (event) => {
    const key = event.key.toLowerCase();
    const typing = event.target instanceof HTMLInputElement && event.target.type === "number";
    if (board.dragging) return;
    if (event.ctrlKey || event.metaKey || event.altKey) {
      if (key !== "z" || event.shiftKey || event.altKey) return;
      board.undo();
    } else if ((key === "delete" || key === "backspace") && !typing) {
      element("delete", HTMLButtonElement).click();
    } else if (key === "escape") {
      board.select(undefined);
      board.ask(board.query, false);
    } else if (event.target !== board.stage || !press(board, key, event.shiftKey)) {
      return;
    }
    event.preventDefault();
  });
}

/**
 * Acts on a key of the diagram, and reports whether it is one.
 * @param {Board} board
 * @param {string} key
 * @param {boolean} shift
 */
function press(board, key, shift) {
  const { scene, shapes, view } = board;
  const [arrow, pan, way] = [arrows[key], pans[key], shift ? -1 : 1];
  const selected = scene.selected === undefined ? undefined : scene.points[scene.selected];
  if (arrow) {
    nudge(board, arrow, shift ? 40 : 5);
  } else if (pan) {
    view.center = view.toScene({ x: view.width * (0.5 + pan.x / 8), y: view.height * (0.5 + pan.y / 8) });
    board.viewChanged();
  } else if (key === "+" || key === "=" || key === "-") {
    view.follow(board.query);
    view.zoom(key === "-" ? 0.5 : 2, view.toPixel(board.query));
    board.viewChanged();
  } else if (key === "enter") {
    board.select(shapes.nearest(scene.points, board.query));
  } else if (key === "n") {
    const index = ((scene.selected ?? (shift ? 0 : -1)) + way + scene.points.length) % scene.points.length;
    board.select(index);
    if (view.follow(middle(scene.points[index]))) board.viewChanged();
  } else if (key === "h" && selected && board.editing) {
    // One stop more than the handles stands for the whole point.
    const handles = shapes.handles(selected);
    const next = ((board.handle ?? handles.length) + way + handles.length + 1) % (handles.length + 1);
    board.handle = next < handles.length ? next : undefined;
    board.paint();
  } else if (key === "i" && board.editing) {
    scene.add(board.query);
    board.sceneChanged();
  } else if (key === "e") {
    element("edit", HTMLInputElement).click();
  } else {
    return false;
  }
  return true;
}

/**
 * Moves the selected point or its handle by so many pixels, or else the query. The view follows.
 * @param {Board} board
 * @param {Place} way
 * @param {number} pixels
 */
function nudge(board, way, pixels) {
  const { scene, shapes, view } = board;
  const beyond = (/** @type {Place} */ { x, y }) => view.toScene({ x: x + way.x * pixels, y: y + way.y * pixels });
  if (scene.selected === undefined || !board.editing) {
    board.ask(beyond(view.toPixel(board.query)), board.pinned);
    if (view.follow(board.query)) board.viewChanged();
    return;
  }
  const point = scene.points[scene.selected];
  const whole = { pixel: view.toPixel(middle(point)), part: /** @type {const} */ ("whole") };
  const { pixel, part } = shapes.handles(point)[board.handle ?? -1] ?? whole;
  const to = beyond(pixel);
  scene.change(scene.points.with(scene.selected, shapes.dragged(point, part, view.toScene(pixel), to)), scene.selected);
  view.follow(to);
  board.sceneChanged();
}
