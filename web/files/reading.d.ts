import type { FileReading, ImportOptions } from "../core/bridge";

/** A file or a pasted table, with how it was last read. */
export interface Source {
  name: string | null;
  content: Uint8Array;
  options: ImportOptions;
  reading: FileReading;
}
