// What the page and request.rs say to each other, as JSON.

import type { Scene } from "../output/export/html/scene.js";

/** A file from the user's disk. `id` stands for its content in requests. */
export interface Attachment {
  id: string;
  base64: string;
  /** It came from an import or a link, so the user has no copy yet. */
  isOnlyHere: boolean;
}

/** A design as the page holds it. It is never changed in place, so undo only keeps the old one. */
export interface Design {
  path: string;
  text: string;
  /** What the controls have changed since `text`. An empty value removes its key. */
  changes: Record<string, string>;
  files: Record<string, Attachment>;
  /** Whether it is the command's FILE, which Save writes and whose folder it may read. */
  isOnDisk: boolean;
}

export interface Key {
  name: string;
  kind: "number" | "count" | "word" | "text" | "path" | "paths" | "sections" | "along" | "size";
  help: string;
  default: string;
  /** The base unit comes first. */
  units: string[];
  words: string[];
  limits: [number, number] | null;
  /** Keys that this one takes the place of. */
  rivals: string[];
}

/** A warning, or an error. */
export interface Diagnostic {
  code: string;
  key: string | null;
  message: string;
  remedy: string;
}

export interface Figure {
  value: number;
  text: string;
  note: string;
}

/** A part of the results. Panels are HTML, by the id of the element that takes them. */
export interface Results {
  figures?: Record<string, Figure>;
  panels?: Record<string, string>;
  /** In base units, the values of keys that follow from the others. */
  derived?: Record<string, number>;
  scene?: Scene;
  diagnostics?: Diagnostic[];
  checks?: { name: string; status: "pass" | "warn"; message: string; usage: number | null }[];
  not_checked?: string[];
}

export interface Download {
  name: string;
  base64: string;
}

export interface Replies {
  start: {
    keys: Key[];
    sections: string[];
    examples: { path: string; title: string; text: string; files: Download[] }[];
    /** The markup of the 3D view. */
    viewer: string;
    path: string;
    text: string;
    isOnDisk: boolean;
    isNew: boolean;
  };
  attach: object;
  /** `files` are those that an import made. Without a path, none of the files is a design. */
  open: {
    path: string;
    text: string;
    files?: Download[];
    diagnostics?: Diagnostic[];
    choices?: string[];
  };
  /** `given` is null while the text is not TOML. */
  read: { text: string; given: Record<string, string> | null };
  shape: Results;
  performance: Results;
  verdict: Results;
  energy: Results;
  details: Results;
  compare: Results;
  export: Download;
  pack: Download;
  /** Null if the file no longer holds the text that was expected. */
  save: { text: string | null };
  absent: { names: string[] };
}
