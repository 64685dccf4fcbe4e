// What the 3D view shows: the runner or its parts, the duct, and the arrows of flow and rotation.

import { body, unpack } from "./raster.js";

/**
 * @typedef {object} Scene As viewer.rs writes it. Lengths are parts of the bounding radius.
 * @property {number} spin 1 for positive rotation about +z, and -1 for its mirror image.
 * @property {number} radius Of the tips or the duct.
 * @property {number} plane The z of the rotor's plane. The flow runs along +z.
 * @property {number[]} span The radii of the blades' roots and tips.
 * @property {number[]} [stress] The share of the strength in use, in even stretches of the span.
 * @property {string} runner
 * @property {number[][] | null} duct Its section as z and r: the inner side to the nose, and back.
 * @property {{mesh: string, count: number, apart: number[]}[]} parts Of a split runner.
 */

const FLOW = [0, 158, 115];
const SPIN = [213, 94, 0];
const DUCT = [176, 184, 192];
const RUNNER = [92, 152, 204];
const OTHER_PART = [150, 190, 226];

/** Each colour is for the shares of the strength up to its `most`. */
export const STRESS_LEGEND = [
  { most: 0.25, text: "up to 25%", colour: [69, 117, 180] },
  { most: 0.5, text: "50%", colour: [145, 191, 219] },
  { most: 0.75, text: "75%", colour: [254, 224, 144] },
  { most: 1, text: "100%", colour: [252, 141, 89] },
  { most: Number.POSITIVE_INFINITY, text: "more", colour: [200, 30, 30] },
];

/**
 * The runner as one body, or as one for each colour of its stress. The hub is then grey.
 * @param {Scene} scene
 */
function runnerBodies({ runner, stress, span: [root, tip] }) {
  const mesh = unpack(runner);
  if (!stress) return [body(mesh, RUNNER)];
  /** @type {Map<number[], number[]>} */
  const byColour = new Map();
  for (let first = 0; first < mesh.corners.length; first += 3) {
    const corners = [...mesh.corners.subarray(first, first + 3)];
    const radii = corners.map((at) =>
      Math.hypot(mesh.positions[3 * at], mesh.positions[3 * at + 1]),
    );
    const along = ((radii[0] + radii[1] + radii[2]) / 3 - root) / (tip - root);
    const usage = stress[Math.min(stress.length - 1, Math.floor(along * stress.length))];
    const colour =
      along < 1e-3 ? DUCT : (STRESS_LEGEND.find(({ most }) => usage <= most)?.colour ?? DUCT);
    if (!byColour.get(colour)?.push(...corners)) byColour.set(colour, corners);
  }
  return [...byColour].map(([colour, corners]) =>
    body({ ...mesh, corners: Int32Array.from(corners) }, colour),
  );
}

/** @typedef {(t: number) => number[][]} Path A point, and two directions across the path there. */

/**
 * A round body.
 * @param {Path} path
 * @param {number[][]} profile Pairs of a place on the path and the radius there.
 * @param {number} sides
 */
function turned(path, profile, sides) {
  const positions = [],
    corners = [];
  for (const [ring, [t, radius]] of profile.entries()) {
    const [point, first, second] = path(t);
    for (let side = 0; side < sides; side++) {
      const angle = (2 * Math.PI * side) / sides;
      const [cos, sin] = [radius * Math.cos(angle), radius * Math.sin(angle)];
      positions.push(...point.map((value, k) => value + cos * first[k] + sin * second[k]));
      const here = ring * sides + side,
        next = ring * sides + ((side + 1) % sides);
      if (ring > 0) corners.push(here - sides, next - sides, next, here - sides, next, here);
    }
  }
  return { positions: Float32Array.from(positions), corners: Int32Array.from(corners) };
}

/** @type {(path: Path, length: number) => ReturnType<typeof turned>} From t = 0 to 1. */
function arrow(path, length) {
  const RINGS = 24,
    neck = 1 - 0.11 / length;
  const shaft = Array.from({ length: RINGS + 1 }, (_, ring) => [(neck * ring) / RINGS, 0.011]);
  return turned(path, [[0, 0], ...shaft, [neck, 0.036], [1, 0]], 16);
}

/** @param {number[][]} section */
function ring(section) {
  const [x, y] = [
    [1, 0, 0],
    [0, 1, 0],
  ];
  return turned((z) => [[0, 0, z], x, y], [...section, section[0]], 96);
}

/**
 * The bodies to draw. Those in `turning` go round with the rotor.
 * @param {Scene} scene
 * @param {boolean} apart Whether a split runner's parts are moved apart.
 */
export function stage(scene, apart) {
  // Both arrows lie outside the tip circle, so that no blade hides them.
  const orbit = scene.radius + 0.09,
    flowLength = 0.15 + 0.4 * scene.radius;
  /** @param {number} t */
  const flowPath = (t) => {
    const point = [0.78 * orbit, -0.63 * orbit, scene.plane + flowLength * (t - 1.25)];
    return [point, [1, 0, 0], [0, 1, 0]];
  };
  /** @param {number} t */
  const spinPath = (t) => {
    const angle = scene.spin * 0.8 * (t - 0.5),
      outward = [Math.cos(angle), Math.sin(angle), 0];
    return [[orbit * outward[0], orbit * outward[1], scene.plane], outward, [0, 0, -scene.spin]];
  };
  const parts = (apart ? scene.parts : []).flatMap(({ mesh, count, apart: shift }, index) => {
    const part = body(unpack(mesh), index % 2 ? RUNNER : OTHER_PART);
    const turns = Array.from({ length: count }, (_, copy) => (2 * Math.PI * copy) / count);
    return turns.map((turn) => ({ body: part, turn, shift }));
  });
  const arrows = [
    { body: body(arrow(flowPath, flowLength), FLOW) },
    { body: body(arrow(spinPath, 0.8 * orbit), SPIN) },
  ];
  const labels = [
    { text: "flow", colour: FLOW, at: flowPath(0.4)[0] },
    { text: "rotation", colour: SPIN, at: spinPath(0.5)[0] },
  ];
  const duct = scene.duct ? [{ body: body(ring(scene.duct), DUCT), clear: true }] : [];
  const reach = 1 + Math.max(0, ...parts.map(({ shift }) => Math.hypot(...shift)));
  return parts.length
    ? { turning: parts, still: [], labels: [], reach }
    : {
        turning: runnerBodies(scene).map((body) => ({ body, turn: 0 })),
        still: [...arrows, ...duct],
        labels,
        reach,
      };
}
