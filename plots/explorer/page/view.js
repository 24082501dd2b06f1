/** @typedef {{x: number, y: number}} Place */
/** @typedef {[number, number, number, number]} Box XMIN, YMIN, XMAX, YMAX */

/** Maps the scene to the stage's pixels. */
export class View {
  center = { x: 0, y: 0 };
  /** Pixels to one unit of the scene. */
  scale = 1;
  width = 1;
  height = 1;
  /** 1 if x grows to the right, and −1 on the sky, where east is to the left. */
  east = 1;

  /** @param {Box} box */
  fit([left, bottom, right, top]) {
    this.center = { x: (left + right) / 2, y: (bottom + top) / 2 };
    this.scale = Math.min(this.width / (right - left), this.height / (top - bottom));
  }

  /** @returns {Box} */
  box() {
    const low = this.toScene({ x: 0, y: this.height });
    const high = this.toScene({ x: this.width, y: 0 });
    return [Math.min(low.x, high.x), low.y, Math.max(low.x, high.x), high.y];
  }

  /** @param {Place} place */
  toPixel({ x, y }) {
    const { center, scale } = this;
    return { x: this.width / 2 + this.east * (x - center.x) * scale, y: this.height / 2 - (y - center.y) * scale };
  }

  /** @param {Place} pixel */
  toScene({ x, y }) {
    const { center, scale } = this;
    return { x: center.x + (this.east * (x - this.width / 2)) / scale, y: center.y - (y - this.height / 2) / scale };
  }

  /**
   * Moves the view so that a place lies under a pixel.
   * @param {Place} place
   * @param {Place} pixel
   */
  pin(place, pixel) {
    const now = this.toScene(pixel);
    this.center = { x: this.center.x + place.x - now.x, y: this.center.y + place.y - now.y };
  }

  /**
   * Moves the view, if it must, to keep a place off its margin. It reports whether it did.
   * @param {Place} place
   */
  follow(place) {
    const { x, y } = this.toPixel(place);
    const inside = (/** @type {number} */ v, /** @type {number} */ size) => v >= 0.05 * size && v <= 0.95 * size;
    const [across, down] = [inside(x, this.width), inside(y, this.height)];
    if (!across || !down) this.pin(place, { x: across ? x : this.width / 2, y: down ? y : this.height / 2 });
    return !across || !down;
  }

  /**
   * Magnifies about a pixel, as far as floating point can follow.
   * @param {number} factor
   * @param {Place} pixel
   */
  zoom(factor, pixel = { x: this.width / 2, y: this.height / 2 }) {
    const place = this.toScene(pixel);
    const closest = 1e14 / Math.max(1e-150, Math.abs(place.x), Math.abs(place.y));
    this.scale = Math.max(1e-146, Math.min(this.scale * factor, closest));
    this.pin(place, pixel);
  }

  /**
   * Returns the CSS transform that puts a picture of another box in its place in this view.
   * @param {Box} box
   */
  transform([left, bottom, right, top]) {
    const corner = this.toPixel({ x: this.east > 0 ? left : right, y: top });
    const across = ((right - left) * this.scale) / this.width;
    const down = ((top - bottom) * this.scale) / this.height;
    return `matrix(${across}, 0, 0, ${down}, ${corner.x}, ${corner.y})`;
  }
}
