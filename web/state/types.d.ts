/** What the page keeps, and what the core sends it. Exact numbers are decimal strings. */
import type { DraftDocument as Draft, Message, PairRule, SiteRule } from "../core/bridge";

export type { DraftProduct, Parameter, Typed } from "../core/bridge";
export type { Draft, Message };
export type Rule = SiteRule | PairRule;

export interface Cell {
  part: "products" | "flows" | "loop_length" | "rules";
  row: number | null;
  field: string | number | null;
}

/** A layout with its price. `laps` and `turnovers` follow `Overview.products`. */
export interface Layout {
  order: string[];
  turnover: string;
  turnoverKgM: string | null;
  laps: number[];
  worstLaps: number;
  turnovers: string[];
  versusToday: "less" | "more" | "same";
  difference: string;
  percent: string;
  brokenRules: Message[];
}

/** A machine's name, or null for the store. */
export type Station = string | null;

export interface Chord {
  from: Station;
  to: Station;
  load: string;
}

export interface Overview {
  notes: Message[];
  products: string[];
  loads: string[];
  flowCount: number;
  chords: Chord[];
  today: Layout;
}

export interface Checked {
  machines: string[];
  implied: string[];
  layout: string[] | null;
  settled: (Cell & { value: string | string[] })[];
  problems: (Cell & { message: Message })[];
  error: Message | null;
  overview: Overview | null;
}

export interface Answer {
  status: "optimal" | "feasible" | "infeasible" | "unknown";
  bound: string | null;
  gap: string | null;
  conflict: Message[];
  layout: Layout | null;
}

/** Which revision an answer is for, and that revision's flows. */
export interface Dated {
  revision: number;
  overview: Overview;
}

export interface Highlight {
  steps?: { from: Station; to: Station }[];
  machines?: string[];
}

export interface Notice {
  id: string;
  kind: "info" | "warning" | "error";
  message: Message;
  details?: Message[];
  actions?: { label: Message; run: () => void }[];
}

/** The cell that is open for typing, and its text so far. */
export interface Typing {
  sheet: string;
  row: number;
  column: number;
  text: string;
}

export interface State {
  draft: Draft;
  typing: Typing | null;
  sheet: string;
  /** Counts the edits that can change an answer. */
  revision: number;
  /** Counts the scenarios opened in this tab. */
  work: number;
  /** A link or a file is being read; there is nothing to show for it yet. */
  opening: boolean;
  checked: (Checked & { revision: number }) | null;
  best: (Answer & Dated) | null;
  trial: (Dated & { layout: Layout; label: Message | null }) | null;
  view: "today" | "best" | "trial";
  worker: "starting" | "ready" | "failed";
  solver: "waiting" | "solving" | "finished" | "stopped" | "timed_out" | "failed";
  seconds: number;
  timeLimit: number;
  /** The product whose laps the ring shows. */
  product: string | null;
  highlight: Highlight | null;
  notices: Notice[];
  tab: string;
  language: string;
  theme: "auto" | "light" | "dark";
  presenting: boolean;
  printing: boolean;
}

export interface Tab {
  id: string;
  view(): unknown;
  /** What the printed report shows of this tab. A tab with none is printed as it stands. */
  report?(): unknown;
  /** Readies `report`, for the Print button. */
  beforePrint?(): Promise<unknown>;
  /** It draws the verdict itself. The other tabs get a hidden one, for scripts to wait on. */
  hasVerdict?: boolean;
  /** It places the notices itself. The other tabs have them above. */
  hasNotices?: boolean;
}
