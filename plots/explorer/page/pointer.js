/** @import {Board} from "./board.js" */
/** @import {Grip} from "./shapes.js" */
/** @import {Place} from "./view.js" */

/** A press that moves fewer pixels than this is a click. */
const slack = 3;

/**
 * Lets the pointer query, edit, pan and zoom.
 * @param {Board} board
 */
export function followPointer(board) {
  const { stage, scene, shapes, view } = board;
  /** @type {{start: Place, move: (pixel: Place) => void} | undefined} */
  let drag;

  const pixelOf = (/** @type {MouseEvent} */ event) => {
    const { left, top } = stage.getBoundingClientRect();
    return { x: event.clientX - left, y: event.clientY - top };
  };
  // With Shift or another button, a drag pans wherever it starts.
  const gripOf = (/** @type {MouseEvent} */ event) => {
    const edits = board.editing && !event.shiftKey && event.button <= 0;
    return edits ? shapes.grip(scene.points, scene.selected, pixelOf(event)) : undefined;
  };
  const hover = (/** @type {MouseEvent} */ event) => {
    const grip = gripOf(event);
    stage.style.cursor = !grip ? "" : grip.part === "rim" ? "ew-resize" : "move";
    if (!board.pinned) board.ask(view.toScene(pixelOf(event)), false);
  };

  stage.addEventListener("pointerdown", (event) => {
    if (event.button > 1 || !event.isPrimary) return;
    const [start, grip] = [pixelOf(event), gripOf(event)];
    drag = { start, move: grip ? editor(board, grip, view.toScene(start)) : panner(board, view.toScene(start)) };
    if (grip) board.select(grip.index);
    stage.setPointerCapture(event.pointerId);
  });

  stage.addEventListener("pointermove", (event) => {
    if (!event.isPrimary) return;
    if (!drag) return hover(event);
    const pixel = pixelOf(event);
    board.dragging ||= Math.hypot(pixel.x - drag.start.x, pixel.y - drag.start.y) >= slack;
    if (board.dragging) drag.move(pixel);
  });

  const release = (/** @type {PointerEvent} */ event) => {
    if (!drag || !event.isPrimary) return;
    const [{ start }, clicked] = [drag, !board.dragging];
    [drag, board.dragging] = [undefined, false];
    if (clicked) {
      // A click on the pin takes it out.
      const pin = view.toPixel(board.query);
      board.ask(view.toScene(start), !board.pinned || Math.hypot(pin.x - start.x, pin.y - start.y) > 3 * slack);
      board.select(shapes.grip(scene.points, scene.selected, start)?.index);
    } else {
      board.viewChanged();
      board.ask(board.pinned ? board.query : view.toScene(pixelOf(event)), board.pinned);
    }
  };
  stage.addEventListener("pointerup", release);
  stage.addEventListener("pointercancel", release);

  stage.addEventListener("dblclick", (event) => {
    if (!board.editing) return;
    scene.add(view.toScene(pixelOf(event)));
    board.pinned = false;
    board.sceneChanged();
  });

  stage.addEventListener("wheel", (event) => {
    event.preventDefault();
    const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 30);
    view.zoom(2 ** (-pixels / 300), pixelOf(event));
    board.viewChanged();
  }, { passive: false });
}

/**
 * @param {Board} board
 * @param {Place} from
 * @returns {(pixel: Place) => void}
 */
function panner(board, from) {
  return (pixel) => {
    board.view.pin(from, pixel);
    board.viewChanged();
  };
}

/**
 * @param {Board} board
 * @param {Grip} grip
 * @param {Place} from
 * @returns {(pixel: Place) => void}
 */
function editor(board, { index, part }, from) {
  const { scene, shapes, view } = board;
  const before = scene.points;
  return (pixel) => {
    if (scene.points === before) scene.remember();
    scene.points = before.with(index, shapes.dragged(before[index], part, from, view.toScene(pixel)));
    board.sceneChanged();
  };
}
