/**
 * The belt's shape: a circle, or an upright oval when the names need more height.
 * The centre is at (0, 0). A place on it is a share of a lap, clockwise from the store at the top.
 */

/** @typedef {{x: number, y: number, nx: number, ny: number}} Point With its outward normal. */

export class Track {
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

  /** The belt as an SVG path. @param {number} [outward] */
  outline(outward = 0) {
    const [reach, half] = [this.radius + outward, this.straight / 2];
    const arc = `A${reach} ${reach} 0 0 1`;
    return `M${-reach} ${-half}${arc} ${reach} ${-half}V${half}${arc} ${-reach} ${half}Z`;
  }
}

/** @param {{x: number, y: number}} point */
export const xy = ({ x, y }) => `${x.toFixed(1)} ${y.toFixed(1)}`;
