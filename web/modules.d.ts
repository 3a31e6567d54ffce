// Modules that the bundler makes, or that have no types of their own.

declare module "*.css";

declare module "*.py" {
  const source: string;
  export default source;
}

declare module "built:catalogues" {
  const catalogues: Record<string, Record<string, string | Record<string, string>>>;
  export default catalogues;
}

declare module "built:examples" {
  const examples: {
    drafts: Record<string, Record<string, import("./state/types").Draft>>;
    opening: { checked: import("./state/types").Checked; best: import("./state/types").Answer };
  };
  export default examples;
}

declare module "built:pyodide-lock" {
  const lock: import("pyodide").Lockfile;
  export default lock;
}

declare module "built:pyscript-chunks" {
  const names: string[];
  export default names;
}
