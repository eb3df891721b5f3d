import { type Launch, NONE, type Shader, THREADS } from './shader';

/** A workgroup makes a square tile of the product, 4 × 4 entries in each thread. */
const TILE = 32;
/** How much of the inner dimension is held in workgroup memory at a time. */
const SLICE = 16;

/** A matrix: its address, and the strides between its rows, its columns and its groups. */
export interface Strided {
  at: number;
  row: number;
  column: number;
  group?: number;
}

export function rowMajor(at: number, columns: number, group?: number): Strided {
  return { at, row: columns, column: 1, group };
}

export function transposed(matrix: Strided): Strided {
  return { ...matrix, row: matrix.column, column: matrix.row };
}

/** c (m × n) = a (m × k) · b (k × n), for each group, with all that can be fused into it. */
export interface Product {
  a: Strided;
  b: Strided;
  c: Strided;
  m: number;
  n: number;
  k: number;
  groups?: number;
  /** Whether `a` and the bias lie in the source memory. */
  fromSource?: boolean;
  /** The columns of b and c come in slabs of this width, with these strides between slabs. */
  slabs?: { width: number; b: number; c: number };
  /** Cuts k into parts, whose products are stored `stride` apart for the caller to sum. */
  parts?: { count: number; stride: number };
  /** This row of `a` is read as ones, which sums the columns of b. */
  onesRow?: number;
  /** Laid out as b, which they multiply entry by entry. */
  factors?: number;
  bias?: number;
  /** Laid out as c, and added `keep` times. */
  addend?: number;
  keep?: number;
  gelu?: boolean;
  /** Where GELU's slopes go, laid out as c. */
  slopes?: number;
}

/** Φ(x) is Abramowitz and Stegun's 7.1.26, which is within 1e-7. */
const GELU = `
  fn geluAndSlope(x: f32) -> vec2f {
    let t = 1.0 / (1.0 + 0.2316418883 * abs(x));
    let bell = exp(-0.5 * min(x * x, 170.0));
    let series = 0.254829592 + t * (-0.284496736 + t * (1.421413741 + t * (-1.453152027 + t * 1.061405429)));
    let tail = 0.5 * t * series * bell;
    let below = select(1.0 - tail, tail, x < 0.0);
    return vec2f(x * below, below + 0.3989422804 * x * bell);
  }`;

function multiplyShader(memoryOfA: 'source' | 'result'): Shader {
  const code = `
    ${GELU}
    var<workgroup> tileA: array<f32, ${SLICE * TILE}>;
    var<workgroup> tileB: array<f32, ${SLICE * TILE}>;

    // Neighbouring threads load neighbouring floats, whichever way a matrix lies.
    fn placeInTile(i: i32, alongK: bool) -> vec2i {
      return select(vec2i(i / ${TILE}, i % ${TILE}), vec2i(i % ${SLICE}, i / ${SLICE}), alongK);
    }

    fn entryOfA(group: i32, row: i32, k: i32) -> f32 {
      if (row >= uniforms.m || k >= uniforms.k) { return 0.0; }
      if (row == uniforms.onesRow) { return 1.0; }
      return ${memoryOfA}[uniforms.a + group * uniforms.aGroup + row * uniforms.aRow + k * uniforms.aColumn];
    }

    fn entryOfB(group: i32, k: i32, column: i32) -> f32 {
      if (column >= uniforms.n || k >= uniforms.k) { return 0.0; }
      let slab = column / uniforms.slab;
      let at = group * uniforms.bGroup + k * uniforms.bRow + slab * uniforms.bSlab
        + (column - slab * uniforms.slab) * uniforms.bColumn;
      if (uniforms.factors == ${NONE}) { return result[uniforms.b + at]; }
      return result[uniforms.b + at] * result[uniforms.factors + at];
    }

    fn finish(group: i32, part: i32, row: i32, column: i32, sum: f32) {
      let slab = column / uniforms.slab;
      let at = group * uniforms.cGroup + part * uniforms.cPart + row * uniforms.cRow
        + slab * uniforms.cSlab + column - slab * uniforms.slab;
      var value = sum;
      if (uniforms.bias != ${NONE}) { value += ${memoryOfA}[uniforms.bias + group * uniforms.m + row]; }
      if (uniforms.addend != ${NONE}) { value += uniforms.keep * result[uniforms.addend + at]; }
      if (uniforms.gelu == 1) {
        let both = geluAndSlope(value);
        value = both.x;
        if (uniforms.slopes != ${NONE}) { result[uniforms.slopes + at] = both.y; }
      }
      result[uniforms.c + at] = value;
    }

    fn main(index: i32) {
      let lane = index % ${THREADS};
      let tiles = (vec2i(uniforms.m, uniforms.n) + ${TILE - 1}) / ${TILE};
      let tile = index / ${THREADS};
      let corner = vec2i(tile / tiles.y % tiles.x, tile % tiles.y) * ${TILE};
      let part = tile / (tiles.x * tiles.y) % uniforms.parts;
      // A dispatch that was folded to fit the device's limits has workgroups to spare.
      let unclamped = tile / (tiles.x * tiles.y * uniforms.parts);
      let group = min(unclamped, uniforms.groups - 1);
      let own = vec2i(lane / 8, lane % 8);

      var sums = mat4x4f();
      for (var done = 0; done < uniforms.depth; done += ${SLICE}) {
        let first = part * uniforms.depth + done;
        for (var i = lane; i < ${SLICE * TILE}; i += ${THREADS}) {
          let p = placeInTile(i, uniforms.aColumn == 1);
          tileA[p.x * ${TILE} + p.y] = entryOfA(group, corner.x + p.y, first + p.x);
          let q = placeInTile(i, uniforms.bRow == 1);
          tileB[q.x * ${TILE} + q.y] = entryOfB(group, first + q.x, corner.y + q.y);
        }
        workgroupBarrier();
        for (var k = 0; k < min(${SLICE}, uniforms.k - first); k++) {
          let at = own + k * ${TILE};
          let b = vec4f(tileB[at.y], tileB[at.y + 8], tileB[at.y + 16], tileB[at.y + 24]);
          sums += mat4x4f(tileA[at.x] * b, tileA[at.x + 8] * b, tileA[at.x + 16] * b, tileA[at.x + 24] * b);
        }
        workgroupBarrier();
      }

      if (unclamped != group) { return; }
      let start = corner + own;
      for (var i = 0; i < 4 && start.x + 8 * i < uniforms.m; i++) {
        for (var j = 0; j < 4 && start.y + 8 * j < uniforms.n; j++) {
          finish(group, part, start.x + 8 * i, start.y + 8 * j, sums[i][j]);
        }
      }
    }`;
  return { name: `multiply ${memoryOfA}`, readsSource: memoryOfA === 'source', code };
}

const [FROM_SOURCE, IN_PLACE] = [multiplyShader('source'), multiplyShader('result')];

export function tilesOf(m: number, n: number): number {
  return Math.ceil(m / TILE) * Math.ceil(n / TILE);
}

export function multiply(product: Product): Launch {
  const { a, b, c, m, n, k, groups = 1, keep = 1 } = product;
  const { slabs = { width: n, b: 0, c: 0 }, parts = { count: 1, stride: 0 } } = product;
  const { onesRow = NONE, factors = NONE, bias = NONE, addend = NONE, slopes = NONE } = product;
  // prettier-ignore
  const integers = {
    m, n, k, groups, slab: slabs.width, parts: parts.count,
    depth: Math.ceil(k / parts.count / SLICE) * SLICE,
    a: a.at, aRow: a.row, aColumn: a.column, aGroup: a.group ?? 0,
    b: b.at, bRow: b.row, bColumn: b.column, bGroup: b.group ?? 0, bSlab: slabs.b,
    c: c.at, cRow: c.row, cGroup: c.group ?? 0, cSlab: slabs.c, cPart: parts.stride,
    onesRow, factors, bias, addend, slopes, gelu: product.gelu ? 1 : 0,
  };
  return {
    shader: product.fromSource ? FROM_SOURCE : IN_PLACE,
    workgroups: tilesOf(m, n) * parts.count * groups,
    integers,
    floats: { keep },
  };
}
