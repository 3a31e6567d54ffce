import type { Floor } from "./floor.js";
import type { Oval, Straight } from "./track.js";

export interface Room {
  width: number;
  height: number;
  scale: number;
  /** Names shrink, then thin out, where the drawing would otherwise grow taller. */
  fixed?: boolean;
}

export interface Label {
  x: number;
  y: number;
  anchor: "start" | "middle" | "end";
  lines: string[];
  /** If it has a size of its own. */
  font?: number;
  /** It reads upwards. */
  turned?: boolean;
}

/** By its centre. */
export interface Box {
  x: number;
  y: number;
  width: number;
  height: number;
}

/** The lists are by stop, with the store first. The middle is at (0, 0). */
export interface Shape {
  width: number;
  height: number;
  track: Oval | Straight;
  /** Its width. */
  belt: number;
  font: number;
  /** Each stop's centre, as a share of the track. */
  shares: number[];
  /** The pixels along the track to a metre, or to a place. */
  unit: number;
  /** The circle with a site's number. */
  markers: { x: number; y: number; radius: number }[];
  /** A crowded drawing names only some. */
  labels: (Label | null)[];
  /** The tiles that the names stand in. There are none where names stand beside the belt. */
  tiles: (Box | null)[];
  /** The room for flows and rides: inside a ring, or below a straight track. */
  depth: number;
  /** The room for flows above a straight track's tiles. */
  rise: number;
}

export interface Geometry extends Shape {
  floor: Floor;
  top: number;
}
