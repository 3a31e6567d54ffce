/** What `page/method.py` sends. A station is an index into `Lesson.stations`; the store is 0. */
import type { Message, Station } from "../state/types";

/** A matrix with its rows and columns in `order`. A cell sums `Lesson.block` of each. */
export interface Sheet {
  order: number[];
  cells: string[][];
}

export interface Product {
  name: string;
  label: string;
  weight: string;
  quantity: string;
  load: string;
  route: number[];
  cutBefore: boolean;
  cutAfter: boolean;
  steps: [number, number][];
  laps: number;
  turnover: string;
}

/** A running sum in the row or column of `site`, from the diagonal to the site `reach`. */
export interface Sum {
  site: number;
  reach: number;
  line: "row" | "column";
  sum: string;
}

export interface Move extends Sum {
  words: Message;
  saving: string;
  order: string[];
}

export interface Lesson {
  stations: Station[];
  labels: string[];
  layout: number[];
  /** The first site that the matrices show, and the first whose row counts in (*). */
  first: number;
  top: number;
  balanced: boolean;
  caveats: Message[];
  refusal: Message | null;
  /** Small enough for numbers in the cells; otherwise a matrix is a heat map. */
  figures: boolean;
  block: number;
  sheets: Record<"d" | "dP" | "q" | "qP" | "delta" | "deltaP", Sheet>;
  parts: { label: string; name: string; load: string }[][][] | null;
  productCount: number;
  products: Product[];
  rowSums: string[];
  columnSums: string[];
  incrementSums: string[];
  turnover: string;
  c: string;
  u: string;
  /** The last site in the rows of the zero rectangle. */
  cut: number | null;
  condition: { count: number; moves: Move[] } | null;
}

export interface Count {
  digits: string;
  power: number;
}

export interface TreeNode {
  prefix: number[];
  dropped: Sum | null;
  endings: Count;
  members: number | null;
}

export interface Member {
  layout: number[];
  order: string[];
  u: string;
  turnover: string;
  optimal: boolean;
}

export interface Tree {
  layouts: Count;
  excuse: Message | null;
  explorable: boolean;
  /** Every node, depth first, if there are few enough to draw. */
  whole: TreeNode[] | null;
  levels: { tried: number; kept: number }[];
  members: Member[];
  nodeCount: number;
  memberCount: number;
  optimumCount: number;
}

export interface Growth {
  machines: number;
  members: number;
  layouts: Count;
}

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
  outlines?: Sum[];
  active?: Sum | null;
  content?(place: Place): unknown;
  lit?(place: Place): boolean;
  describe?(place: Place): unknown;
  onPoint?(place: Place | null): void;
  onChoose?(place: Place): void;
}
