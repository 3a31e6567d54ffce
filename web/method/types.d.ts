import type { Lesson, RunningSum } from "../core/bridge";

/** A cell on show: its row and column, its stations, and its side of the diagonal. */
export interface Place {
  row: number;
  column: number;
  from: number;
  to: number;
  value: string;
  side: "above" | "on" | "below";
}

/** How one step shows one matrix. */
export interface Matrix {
  lesson: Lesson;
  name: keyof Lesson["sheets"];
  /** Answers to the pointer and the keyboard, which on paper it does not. */
  live: boolean;
  caption: string;
  /** The triangle that matters; the other one fades. */
  triangle?: "above" | "below";
  /** The other triangle is left out altogether. */
  alone?: boolean;
  rectangle?: boolean;
  sums?: { rows: string[]; columns: string[] };
  outlines?: RunningSum[];
  active?: RunningSum | null;
  content?(place: Place): unknown;
  lit?(place: Place): boolean;
  describe?(place: Place): unknown;
  onPoint?(place: Place | null): void;
  onChoose?(place: Place): void;
}
