// What the page and request.rs say to each other, as JSON.

import type { Scene } from "../output/export/html/scene.js";

/** A file that the page holds. `id` stands for its content in requests. */
export interface Attachment {
  id: string;
  base64: string;
  /** Where it was chosen, so that a later edit can be noticed. */
  source?: File;
}

/** A design as the page holds it. It is never changed in place, so undo only keeps the old one. */
export interface Design {
  path: string;
  text: string;
  /** What the controls have changed since `text`, in order. An empty value removes its key. */
  changes: Record<string, string>;
  /** It may hold more than the design names. Only `gather` says which belong to it. */
  files: Record<string, Attachment>;
  /** Whether it is the command's FILE, whose folder it may read. */
  isOnDisk: boolean;
}

/** `zero` and `size` are in the base unit. The first name is the usual one. */
export interface Unit {
  names: string[];
  zero: number;
  size: number;
}

type Quantity = "number" | "count" | "scale" | "along" | "size";

export interface Key {
  name: string;
  kind: Quantity | "word" | "text" | "path" | "paths" | "columns" | "sections";
  help: string;
  default: string;
  /** The base unit comes first. */
  units: Unit[];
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
  /** Of the design file. */
  line?: number | null;
}

export interface Figure {
  value: number;
  text: string;
  note: string;
}

/** A quantity over r/R. A handle's `own` is the key's value that gives its `value`. */
export interface SpanChart {
  key: string;
  curve: number[][];
  handles: { at: number; value: number; own: number }[];
}

export interface TableRead {
  sheet: string | null;
  rows: number;
  columns: { quantity: string; heading: string; unit: string }[];
}

/** A part of the results. Panels are HTML, by the id of the element that takes them. */
export interface Results {
  figures?: Record<string, Figure>;
  panels?: Record<string, string>;
  /** In base units, the values of keys that follow from the others. */
  derived?: Record<string, number>;
  scene?: Scene;
  span?: Record<string, SpanChart | null>;
  diagnostics?: Diagnostic[];
  checks?: { name: string; status: "pass" | "warn"; message: string; usage: number | null }[];
  not_checked?: string[];
  /** The share of the strength that is used in each stretch of the span. */
  stress?: number[];
  read?: TableRead | null;
}

export interface Download {
  name: string;
  base64: string;
}

/** A design and no other file. For each path in it, `files` gives the attachment's name. */
export interface Bundle {
  path: string;
  text: string;
  files: Record<string, string>;
}

/** A design that the search has found, as each key and its value. */
export interface Choice {
  merit: string;
  settings: [string, string][];
}

export interface Progress {
  label: string;
  done: number;
  total: number;
}

export interface Replies {
  start: {
    keys: Key[];
    sections: string[];
    formats: { name: string; summary: string }[];
    examples: { path: string; title: string; text: string; files: Download[] }[];
    /** The markup of the 3D view. */
    viewer: string;
    path: string;
    text: string;
    isOnDisk: boolean;
    isNew: boolean;
  };
  sections: { sections: { name: string; thickness: number; camber: number; points: number[][] }[] };
  /** `files` are those that an import made. Without a path, none of the files is a design. */
  open: {
    path: string;
    text: string;
    files?: Download[];
    diagnostics?: Diagnostic[];
    choices?: string[];
    unpacked?: Download[];
  };
  locate: { path: string | null };
  gather: Bundle;
  pack: Download;
  /** `theirs` is FILE's text if another program has changed it. */
  save: Bundle & { theirs?: string; clashes?: string[] };
  /** `given` is null while the text is not TOML. */
  read: { text: string; given: Record<string, string> | null };
  values: { values: string[] };
  preview: {
    table: { headings: string[]; rows: string[][]; firstNumber: number } | null;
    opening: string;
    sheets: string[];
    read: TableRead | null;
    quantities: string[];
  };
  optimize: {
    passes: boolean;
    before: string;
    best: Choice;
    front: Choice[];
    diagnostics: Diagnostic[];
  };
  cfd: { download: Download; diagnostics: Diagnostic[] };
  export: Download;
  shape: Results;
  performance: Results;
  verdict: Results;
  energy: Results;
  details: Results;
  make: Results;
  compare: Results;
  curve: Results;
  measure: Results;
  polar: Results;
}
