// Where each key stands, in the user's order of work, and the user's words for it.

/**
 * Each group shows the keys that it labels. The other keys of its tables are one step away.
 * @type {{title: string, tables: string[], labels: Record<string, string>}[]}
 */
export const GROUPS = [
  {
    title: "The river",
    tables: ["flow", "site"],
    labels: {
      "flow.max_speed": "Speed in a flood",
      "flow.depth": "Depth of the axis",
      "flow.fluid": "Fluid",
      "site.record": "Record of the flow",
      "site.rating": "Rating, for discharges",
      "site.mean_speed": "or the mean speed",
    },
  },
  {
    title: "The rotor",
    tables: ["rotor", "hub", "diffuser"],
    labels: {
      "hub.diameter": "Hub diameter",
      "hub.nose": "Nose",
      "rotor.rotation": "Rotation",
      "diffuser.length": "Length of a duct",
    },
  },
  {
    title: "The blade",
    tables: ["blade", "sections"],
    labels: {
      "blade.section": "Section",
      "blade.thickness": "Thickness",
      "blade.method": "Method",
      "blade.table": "or your own blade table",
    },
  },
  {
    title: "How it is made",
    tables: ["model", "material"],
    labels: {
      "model.material": "Material",
      "model.infill": "Infill",
      "model.skin": "Skin",
      "model.trailing_edge": "Trailing edge",
      "model.fillet": "Fillet",
      "model.bed": "Printer's bed",
      "model.split": "Print the blades apart",
    },
  },
  {
    title: "The shaft",
    tables: ["model.shaft", "model.bolt", "model.clearance"],
    labels: { "model.bore": "Bore", "model.bore_shape": "Bore shape", "model.bolts": "Bolts" },
  },
  {
    title: "The generator",
    tables: ["drive", "generator"],
    labels: {
      "drive.control": "What holds the rotor",
      "drive.rated_power": "Rated power",
      "drive.ratio": "Gear ratio",
      "drive.battery": "Battery",
      "generator.constant": "Volts for each rpm",
      "generator.resistance": "Resistance",
    },
  },
  {
    title: "The test",
    tables: ["model.fluid", "model.temperature", "model.density", "model.viscosity"],
    labels: { "model.speed": "Speed in the test", "model.channel_area": "Flume's cross-section" },
  },
  { title: "The calculation", tables: ["analysis", "cfd", "edition"], labels: {} },
];

/** Always in view. @type {Record<string, string>} */
export const ESSENTIALS = {
  "flow.speed": "Flow speed",
  "rotor.blades": "Blades",
  "rotor.diameter": "Diameter",
  "rotor.power": "or power",
  "model.scale": "Scale of the part",
  name: "Name",
  "rotor.rpm": "Rotor speed",
  "rotor.tsr": "or tip speed ratio",
};

/** Other words for the keys whose names start so. @type {Record<string, string>} */
const SYNONYMS = {
  "flow.speed": "current velocity",
  "flow.max_speed": "flood storm survival extreme",
  "flow.depth": "deep submerged cavitation",
  "flow.water_depth": "deep shallow bed",
  "flow.fluid": "sea salt wind",
  "flow.yaw": "angle skew",
  "site.": "year energy yield gauge tide",
  "rotor.diameter": "size radius",
  "diffuser.": "duct shroud",
  "blade.section": "profile airfoil aerofoil hydrofoil naca Göttingen Goettingen",
  "sections.": "profile airfoil polar",
  "model.scale": "size print",
  "model.bore": "shaft hole axle key keyway",
  "model.bolt": "shaft flange screw",
  "model.bed": "printer volume",
  "model.split": "pieces parts",
  "model.material": "filament plastic",
  "model.skin": "laminate fibreglass fiberglass",
  "drive.": "generator alternator",
};

/** Without letter case and accents. @param {string} text */
export const plain = (text) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();

/** @param {string} name */
export function synonyms(name) {
  const fitting = Object.entries(SYNONYMS).filter(([start]) => name.startsWith(start));
  return fitting.map(([, text]) => text).join(" ");
}

/** The group that labels a key, or else the one whose table fits it best. @param {string} name */
export function groupOf(name) {
  /** @param {(typeof GROUPS)[0]} group */
  const fit = ({ labels, tables }) =>
    name in labels
      ? 99
      : Math.max(0, ...tables.map((one) => (name.startsWith(one) ? one.length : 0)));
  return GROUPS.reduce((best, group) => (fit(group) >= fit(best) ? group : best));
}
