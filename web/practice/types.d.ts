import type { Mark } from "../core/bridge";

export type Task = "laps" | "loads" | "turnover" | "increments" | "layout";

/** A student's work on one exercise. A cell's key is its task and place, such as "loads.4.1". */
export interface Attempt {
  answers: Record<string, string>;
  /** The marks of the last check; a cell loses its mark when it is changed. */
  marks: Record<string, Mark>;
  done: Task[];
  task: Task;
}
