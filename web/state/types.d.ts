/** What the page keeps. What the core sends is typed in `core/bridge.d.ts`. Exact numbers are decimal strings. */
import type {
  AcrossTracks,
  Best,
  Checked,
  Claimed,
  DraftDocument as Draft,
  Layout,
  Message,
  Overview,
  PairRule,
  SiteRule,
} from "../core/bridge";

export type { Chord, Claimed as Claim, DraftProduct, Parameter, Typed } from "../core/bridge";
export type { Checked, Draft, Layout, Message, Overview };
export type Track = NonNullable<Draft["track"]>;
export type Rule = SiteRule | PairRule;

/** A machine's name, or null for the store. */
export type Station = string | null;

/** Which revision an answer is for, and that revision's flows. */
export interface Dated {
  revision: number;
  overview: Overview;
}

export interface Trial extends Dated {
  layout: Layout;
  label: Message | null;
  /** What a search has shown of it. */
  claim: Claimed | null;
  /** The scenario that it was priced in. */
  draft: Draft;
  /** Set if it is not the scenario's. */
  track?: Track;
  /** It has another track or further copies, and `overview` is of that shop. */
  isOtherShop: boolean;
  /** On another track, this stands in for `layout.versusToday`. */
  versus: AcrossTracks | null;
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
  best: (Best & Dated) | null;
  trial: Trial | null;
  view: "today" | "best" | "trial";
  worker: "starting" | "ready" | "failed";
  solver: "waiting" | "solving" | "finished" | "stopped" | "timed_out" | "failed";
  seconds: number;
  timeLimit: number;
  /** The product whose laps the ring shows. */
  product: string | null;
  highlight: Highlight | null;
  notices: Notice[];
  /** The text in the dialog that asks for today's layout, or null while that is closed. */
  askingToday: string | null;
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
