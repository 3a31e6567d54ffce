/** What `page/plan.py` answers. Exact numbers are decimal strings. */
import type { Message } from "../state/types";

export interface RuleCosts {
  summary: Message;
  free: string[] | null;
  without: {
    rule: Message;
    order: string[];
    proved: boolean;
    saving: string;
    worstLaps: number | null;
  }[];
}

export interface PointLayout {
  order: string[];
  turnover: string;
  worstLaps: number | null;
  saving: string;
  percent: string;
  mostSaving: string;
  moves: { machine: string; from: number; to: number }[];
}

export interface Point {
  limit: number;
  status: "optimal" | "feasible" | "infeasible" | "unknown";
  proof: Message;
  layout: PointLayout | null;
}

export interface Curve {
  summary: Message;
  points: Point[];
}

export interface Ties {
  summary: Message;
  complete: boolean;
  machines: string[];
  /** An order lists indices into `machines`. */
  layouts: { order: number[]; moves: number }[];
  loose: { machine: string; sites: number[]; text: string }[];
}

/** `below` and `above` are indices into `Ranges.layouts`. */
export interface QuantityRange {
  product: string;
  quantity: string;
  low: string;
  high: string | null;
  below: number | null;
  above: number | null;
}

export interface Ranges {
  summary: Message;
  rows: QuantityRange[];
  wanted: number;
  layouts: string[][];
}

export interface BackwardStep {
  from: string;
  to: string;
  cost: string;
  percent: string;
  products: { product: string; times: number; cost: string }[];
  others: number;
}

export interface Backflow {
  summary: Message;
  steps: BackwardStep[];
  count: number;
}

export interface Certificate {
  sentences: Message[];
  returns: string;
  forced: string;
  short: string;
  cycles: { machines: string[]; load: string }[];
  count: number;
  file: string | null;
}
