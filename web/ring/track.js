/** The belt's shapes. A place on one is a share of its length, counted along the sites. */

/** @typedef {{x: number, y: number, nx: number, ny: number}} Point With its outward normal. */

/** A circle about (0, 0), or an upright oval when the names need more height. It runs clockwise from the top. */
export class Oval {
  /** @param {number} radius @param {number} straight The length of each upright side. */
  constructor(radius, straight) {
    this.radius = radius;
    this.straight = straight;
    this.length = 2 * Math.PI * radius + 2 * straight;
  }

  /** @param {number} share @param {number} [outward] Distance from the belt's middle. @returns {Point} */
  at(share, outward = 0) {
    const { radius, straight, length } = this;
    const lap = ((share % 1) + 1) % 1;
    const side = lap <= 0.5 ? 1 : -1;
    const along = Math.min(lap, 1 - lap) * length;
    const down = Math.min(Math.max(along - (Math.PI * radius) / 2, 0), straight);
    const angle = (along - down) / radius;
    const [nx, ny] = [side * Math.sin(angle), -Math.cos(angle)];
    const reach = radius + outward;
    return { x: nx * reach, y: ny * reach + down - straight / 2, nx, ny };
  }

  /** The whole belt as an SVG path. */
  outline() {
    const [reach, half] = [this.radius, this.straight / 2];
    const arc = `A${reach} ${reach} 0 0 1`;
    return `M${-reach} ${-half}${arc} ${reach} ${-half}V${half}${arc} ${-reach} ${half}Z`;
  }

  /** A part of it. @param {number} from @param {number} to */
  path(from, to, outward = 0) {
    const count = Math.max(1, Math.ceil(((to - from) * this.length) / 6));
    const point = (/** @type {unknown} */ _, /** @type {number} */ step) =>
      xy(this.at(from + ((to - from) * step) / count, outward));
    return `M${Array.from({ length: count + 1 }, point).join("L")}`;
  }
}

/** From left to right. Outward is up, where the machines stand. */
export class Straight {
  /** @param {number} length @param {number} y */
  constructor(length, y) {
    this.length = length;
    this.y = y;
  }

  /** @param {number} share @returns {Point} */
  at(share, outward = 0) {
    return { x: (share - 0.5) * this.length, y: this.y - outward, nx: 0, ny: -1 };
  }

  outline() {
    return this.path(0, 1);
  }

  /** @param {number} from @param {number} to */
  path(from, to, outward = 0) {
    return `M${xy(this.at(from, outward))}L${xy(this.at(to, outward))}`;
  }
}

/** @param {{x: number, y: number}} point */
export const xy = ({ x, y }) => `${x.toFixed(1)} ${y.toFixed(1)}`;
