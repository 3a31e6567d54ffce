/** Where everything in a drawing goes, in pixels, so that text keeps its size on any screen. */
import { isStraight } from "./floor.js";
import { roundGeometry } from "./round.js";
import { straightGeometry } from "./straight.js";

/** @import { Geometry, Room } from "./types" */

const SCALE_BAR_HEIGHT = 20;

/** @param {import("./floor.js").Floor} floor @param {Room} room @returns {Geometry} */
export function geometryOf(floor, room) {
  const foot = floor.toScale ? SCALE_BAR_HEIGHT : 0;
  const lay = isStraight(floor.track) ? straightGeometry : roundGeometry;
  const shape = lay(floor, { ...room, height: room.height - foot });
  return { ...shape, floor, top: -shape.height / 2, height: shape.height + foot };
}

/** @param {Geometry} geometry */
export const viewBox = ({ width, height, top }) => `${-width / 2} ${top} ${width} ${height}`;
