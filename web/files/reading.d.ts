/** What `page/files.py` takes and gives. */
import type { Draft, DraftProduct, Message, Typed } from "../state/types";

/** `ReadOptions` in the core. */
export interface Options {
  sheet?: string;
  shape?: string;
  header_row?: number;
  columns?: Record<string, number[]>;
  encoding?: string;
  delimiter?: string;
  decimal?: string;
  step_separator?: string;
  date_order?: string;
  store?: string;
}

export interface Preview {
  sheets: string[];
  sheet: string;
  /** The roles that a column can have in each shape. */
  shapes: Record<string, string[]>;
  shape: string;
  headerRow: number;
  columns: Record<string, number[]>;
  letters: string[];
  rows: { number: number; cells: string[] }[];
  /** The cell that the error names, such as C7. */
  fault: string | null;
}

export interface Reading {
  draft?: Draft;
  summary?: Message | null;
  notes?: Message[];
  error?: Message;
  table: Preview | null;
}

/** A file or a pasted table, with how it was last read. */
export interface Source {
  name: string | null;
  content: Uint8Array;
  options: Options;
  reading: Reading;
}

export interface Pasted {
  whole?: true;
  notes: Message[];
  names?: string[];
  flows?: (string | Typed)[][];
  products?: (Partial<Omit<DraftProduct, "route">> & { steps?: string[]; firstStep?: number })[];
}
