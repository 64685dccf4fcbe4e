// Draws triangle meshes into pixels with a depth buffer. A runner is small enough for this to
// keep up with a finger, and unlike WebGL it works in every browser and on paper.

/**
 * @typedef {number[]} Vector
 * @typedef {{positions: Float32Array, corners: Int32Array}} Mesh
 * @typedef {Mesh & {normals: Float32Array, shades: Uint32Array}} Body
 * @typedef {{right: Vector, up: Vector, toward: Vector, scale: number, middle: Vector}} Camera
 * @typedef {{body: Body, turn?: number, shift?: Vector, clear?: boolean}} Placed
 *   A body, moved by `shift` and then turned about z. What lies behind a clear one shows through.
 * @typedef {{width: number, height: number, pixels: Uint32Array, depths: Float32Array}} Target
 */

/** @type {(a: Vector, b: Vector) => number} */
const dot = (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
/** @param {Vector} a */
const unit = (a) => a.map((value) => value / Math.hypot(...a));

/**
 * The inverse of `pack` in viewer.rs. Positions come out within the unit sphere.
 * @param {string} base64
 * @returns {Mesh}
 */
export function unpack(base64) {
  const bytes = atob(base64);
  let at = 0;
  const next = () => {
    let value = 0;
    for (let shift = 0; ; shift += 7) {
      const byte = bytes.charCodeAt(at++);
      value |= (byte & 127) << shift;
      if (!(byte & 128)) return (value >>> 1) ^ -(value & 1);
    }
  };
  const triples = () => {
    const values = new Int32Array(3 * next());
    for (let i = 0; i < values.length; i++) values[i] = next() + (i < 3 ? 0 : values[i - 3]);
    return values;
  };
  const steps = next();
  const positions = new Float32Array(triples()).map((value) => value / steps);
  return { positions, corners: triples() };
}

/**
 * A normal for each corner of each triangle: smooth over gentle bends, sharp at edges.
 * @param {Mesh} mesh
 */
function cornerNormals({ positions: p, corners }) {
  const faces = new Float32Array(corners.length),
    weights = new Float32Array(corners.length);
  // The corners at one vertex form a chain: `latest` starts it, and `before` goes on.
  const latest = new Int32Array(p.length / 3).fill(-1),
    before = new Int32Array(corners.length);
  for (let f = 0; f < corners.length; f += 3) {
    const a = 3 * corners[f],
      b = 3 * corners[f + 1],
      c = 3 * corners[f + 2];
    const ux = p[b] - p[a],
      uy = p[b + 1] - p[a + 1],
      uz = p[b + 2] - p[a + 2];
    const vx = p[c] - p[a],
      vy = p[c + 1] - p[a + 1],
      vz = p[c + 2] - p[a + 2];
    const x = uy * vz - uz * vy,
      y = uz * vx - ux * vz,
      z = ux * vy - uy * vx;
    const area = Math.sqrt(x * x + y * y + z * z) || 1e-30;
    faces[f] = x / area;
    faces[f + 1] = y / area;
    faces[f + 2] = z / area;
    weights[f] = Math.sqrt(area);
    for (let i = f; i < f + 3; i++) {
      before[i] = latest[corners[i]];
      latest[corners[i]] = i;
    }
  }
  const smooth = Math.cos((40 * Math.PI) / 180);
  const normals = new Float32Array(3 * corners.length);
  for (let i = 0; i < corners.length; i++) {
    const f = i - (i % 3);
    let x = 0,
      y = 0,
      z = 0;
    for (let other = latest[corners[i]]; other >= 0; other = before[other]) {
      const g = other - (other % 3);
      const cosine =
        faces[f] * faces[g] + faces[f + 1] * faces[g + 1] + faces[f + 2] * faces[g + 2];
      if (cosine < smooth) continue;
      x += weights[g] * faces[g];
      y += weights[g] * faces[g + 1];
      z += weights[g] * faces[g + 2];
    }
    const length = Math.sqrt(x * x + y * y + z * z) || 1;
    normals[3 * i] = x / length;
    normals[3 * i + 1] = y / length;
    normals[3 * i + 2] = z / length;
  }
  return normals;
}

const SHADES = 256;
/** @type {Map<Vector, Uint32Array>} */
const knownShades = new Map();

/**
 * The colour for each direction that a surface can face on the screen: a pixel costs one look-up.
 * @param {Vector} colour
 */
function shades(colour) {
  const key = unit([-0.45, 0.65, 0.62]),
    fill = unit([0.75, -0.25, 0.45]);
  const gleam = unit([key[0], key[1], key[2] + 1]);
  const table = new Uint8ClampedArray(4 * SHADES * SHADES);
  for (let i = 0; i < SHADES * SHADES; i++) {
    const x = (2 * (i % SHADES) + 1) / SHADES - 1,
      y = (2 * Math.floor(i / SHADES) + 1) / SHADES - 1;
    const normal = [x, y, Math.sqrt(Math.max(0, 1 - x * x - y * y))];
    const light =
      0.4 + 0.64 * Math.max(0, dot(normal, key)) + 0.24 * Math.max(0, dot(normal, fill));
    const shine = 80 * Math.min(1, Math.max(0, dot(normal, gleam))) ** 36;
    for (let k = 0; k < 3; k++) table[4 * i + k] = colour[k] * light + shine;
    table[4 * i + 3] = 255;
  }
  return new Uint32Array(table.buffer);
}

/** @type {(mesh: Mesh, colour: Vector) => Body} */
export function body(mesh, colour) {
  const table = knownShades.get(colour) ?? shades(colour);
  knownShades.set(colour, table);
  return { ...mesh, normals: cornerNormals(mesh), shades: table };
}

/**
 * Where a point lands, in pixels from the top left. The view is orthographic.
 * @type {(camera: Camera, point: Vector) => Vector}
 */
export function project({ right, up, scale, middle }, point) {
  return [middle[0] + scale * dot(right, point), middle[1] - scale * dot(up, point)];
}

/** @type {(placed: Placed, camera: Camera, target: Target) => void} */
function drawBody({ body, turn = 0, shift = [0, 0, 0] }, camera, target) {
  const { positions: p, corners, normals: n, shades } = body;
  const { width, height, pixels, depths } = target;
  const { scale, middle } = camera;
  // Turning the eye back costs less than turning each point.
  const cos = Math.cos(turn),
    sin = Math.sin(turn);
  const [r, u, t] = [camera.right, camera.up, camera.toward].map(([x, y, z]) => [
    x * cos + y * sin,
    y * cos - x * sin,
    z,
  ]);
  const s = new Float32Array(p.length);
  for (let i = 0; i < p.length; i += 3) {
    const x = p[i] + shift[0],
      y = p[i + 1] + shift[1],
      z = p[i + 2] + shift[2];
    s[i] = middle[0] + scale * (r[0] * x + r[1] * y + r[2] * z);
    s[i + 1] = middle[1] - scale * (u[0] * x + u[1] * y + u[2] * z);
    s[i + 2] = t[0] * x + t[1] * y + t[2] * z;
  }
  /** @type {(axis: Vector, i: number) => number} */
  const shade = (axis, i) =>
    (SHADES / 2) * (1 + 0.99 * (axis[0] * n[i] + axis[1] * n[i + 1] + axis[2] * n[i + 2]));
  for (let f = 0; f < corners.length; f += 3) {
    const a = 3 * corners[f],
      b = 3 * corners[f + 1],
      c = 3 * corners[f + 2];
    const ax = s[a],
      ay = s[a + 1],
      bx = s[b] - ax,
      by = s[b + 1] - ay,
      cx = s[c] - ax,
      cy = s[c + 1] - ay;
    const area = bx * cy - by * cx;
    if (area >= 0) continue; // It faces away.
    const top = Math.max(0, Math.ceil(ay + Math.min(0, by, cy)));
    const bottom = Math.min(height - 1, ay + Math.max(0, by, cy));
    const left = Math.max(0, Math.ceil(ax + Math.min(0, bx, cx)));
    const right = Math.min(width - 1, ax + Math.max(0, bx, cx));
    const az = s[a + 2],
      bz = s[b + 2] - az,
      cz = s[c + 2] - az;
    const au = shade(r, 3 * f),
      bu = shade(r, 3 * f + 3) - au,
      cu = shade(r, 3 * f + 6) - au;
    const av = shade(u, 3 * f),
      bv = shade(u, 3 * f + 3) - av,
      cv = shade(u, 3 * f + 6) - av;
    const stepB = cy / area,
      stepC = -by / area;
    for (let y = top; y <= bottom; y++) {
      // The weights of the corners b and c at this pixel.
      let wb = ((left - ax) * cy - (y - ay) * cx) / area,
        wc = (bx * (y - ay) - by * (left - ax)) / area;
      for (let x = left, i = y * width + left; x <= right; x++, i++, wb += stepB, wc += stepC) {
        if (wb < -1e-6 || wc < -1e-6 || wb + wc > 1.000001) continue;
        const z = az + wb * bz + wc * cz;
        if (z <= depths[i]) continue;
        depths[i] = z;
        pixels[i] =
          shades[((av + wb * bv + wc * cv) | 0) * SHADES + ((au + wb * bu + wc * cu) | 0)];
      }
    }
  }
}

/**
 * Darkens the near side of each jump in depth, so that a blade stands out from the one behind it.
 * @type {(target: Target, bytes: Uint8ClampedArray, jump: number) => void}
 */
function drawContours({ width, pixels, depths }, bytes, jump) {
  for (let i = width; i < pixels.length - width; i++) {
    if (pixels[i] === 0) continue;
    const twice = 2 * depths[i];
    if (
      twice - depths[i - 1] - depths[i + 1] > jump ||
      twice - depths[i - width] - depths[i + width] > jump
    ) {
      for (let k = 0; k < 3; k++) bytes[4 * i + k] *= 0.5;
    }
  }
}

/**
 * Draws a body's nearest surface at half strength over what is there already.
 * @type {(placed: Placed, camera: Camera, target: Target) => void}
 */
function drawClear(placed, camera, target) {
  const { pixels } = target;
  const over = new Uint32Array(pixels.length);
  drawBody(placed, camera, { ...target, pixels: over });
  /** @param {number} pixel */
  const half = (pixel) => (pixel >>> 1) & 0x7f7f7f7f;
  for (let i = 0; i < over.length; i++) {
    // Over nothing the colour stays whole, and only the alpha is halved.
    if (over[i]) pixels[i] = pixels[i] ? half(pixels[i]) + half(over[i]) : over[i] & 0x7fffffff;
  }
}

/**
 * Clear bodies must come last.
 * @type {(bodies: Placed[], camera: Camera, width: number, height: number) => ImageData}
 */
export function render(bodies, camera, width, height) {
  const image = new ImageData(width, height);
  const depths = new Float32Array(width * height).fill(-10);
  const target = { width, height, depths, pixels: new Uint32Array(image.data.buffer) };
  for (const placed of bodies) (placed.clear ? drawClear : drawBody)(placed, camera, target);
  drawContours(target, image.data, 12 / camera.scale);
  return image;
}
