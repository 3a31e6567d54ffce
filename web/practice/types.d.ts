/** What `page/practice.py` takes and sends. */
import type { Lesson, Tree } from "../method/types";
import type { Draft, Message } from "../state/types";

export interface Settings {
  seed: number;
  machines: number;
  products: number;
  revisits: boolean;
  difficulty: string;
}

export interface Statement {
  settings: Settings;
  document: Draft;
  layout: string[];
  products: { name: string; weight: string; quantity: string; route: string[] }[];
}

export interface Exercise extends Statement {
  limits: Record<"seed" | "machines" | "products" | "variants", [number, number]>;
}

export interface Solved extends Statement {
  lesson: Lesson;
  tree: Tree;
  /** The prefixes that the tree keeps. */
  kept: number[][];
}

export interface Mark {
  verdict: "right" | "wrong" | "missing";
  hint: Message | null;
  solution: Message | null;
}

export type Task = "laps" | "loads" | "turnover" | "increments" | "layout";

/** A student's work on one exercise. A cell's key is its task and place, such as "loads.4.1". */
export interface Attempt {
  answers: Record<string, string>;
  /** The marks of the last check; a cell loses its mark when it is changed. */
  marks: Record<string, Mark>;
  done: Task[];
  task: Task;
}
