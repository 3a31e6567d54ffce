/** The build puts this line above the service worker: the release's folder, and its files. */
declare const RELEASE: { name: string; files: string[] };
