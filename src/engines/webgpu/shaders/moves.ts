import { type Launch, NONE, type Shader, THREADS, workgroupsFor } from './shader';

/** to = addend + factors · Σ terms, over `rows` runs of `length` floats. */
export interface Move {
  to: number;
  from: number;
  length: number;
  rows?: number;
  toRow?: number;
  fromRow?: number;
  /** How many runs are summed, `termStride` apart. With none, the move clears. */
  terms?: number;
  termStride?: number;
  /** Laid out as `to`. */
  addend?: number;
  /** They repeat along a run, every `period` floats. */
  factors?: number;
  period?: number;
}

// prettier-ignore
const FIELDS = [
  'firstWorkgroup', 'to', 'from', 'length', 'rows', 'toRow', 'fromRow',
  'terms', 'termStride', 'addend', 'factors', 'period',
] as const;

function complete(move: Move): Required<Move> {
  const defaults = { rows: 1, toRow: 0, fromRow: 0, terms: 1, termStride: 0 };
  return { ...defaults, addend: NONE, factors: NONE, period: move.length, ...move };
}

function moveShader(memory: 'source' | 'result'): Shader {
  const field = (name: (typeof FIELDS)[number]): string => `table[entry + ${FIELDS.indexOf(name)}]`;
  const code = `
    fn main(index: i32) {
      var entry = (uniforms.moves - 1) * ${FIELDS.length};
      while (${field('firstWorkgroup')} > index / ${THREADS}) { entry -= ${FIELDS.length}; }
      let place = index - ${field('firstWorkgroup')} * ${THREADS};
      let row = place / ${field('length')};
      let column = place % ${field('length')};
      if (row >= ${field('rows')}) { return; }

      let first = ${field('from')} + row * ${field('fromRow')} + column;
      var value = 0.0;
      for (var term = 0; term < ${field('terms')}; term++) {
        value += ${memory}[first + term * ${field('termStride')}];
      }
      if (${field('factors')} != ${NONE}) { value *= result[${field('factors')} + column % ${field('period')}]; }
      let at = row * ${field('toRow')} + column;
      if (${field('addend')} != ${NONE}) { value += result[${field('addend')} + at]; }
      result[${field('to')} + at] = value;
    }`;
  return { name: `move ${memory}`, readsSource: memory === 'source', code };
}

const SHADERS = { source: moveShader('source'), result: moveShader('result') };

/** Any number of moves in one launch. None may write what another reads or writes. */
export function moveAll(moves: Move[], from: keyof typeof SHADERS = 'result'): Launch {
  let workgroups = 0;
  const entries = moves.map(complete).flatMap((move) => {
    const entry = { ...move, firstWorkgroup: workgroups };
    workgroups += workgroupsFor(move.rows * move.length);
    return FIELDS.map((name) => entry[name]);
  });
  const table = Int32Array.from(entries);
  return { shader: SHADERS[from], workgroups, integers: { moves: moves.length }, table };
}

type Span = [start: number, length: number];

function spansOf(move: Move): { written: Span; touched: Span[] } {
  const { to, from, length, rows, toRow, fromRow, terms, termStride, addend, factors, period } =
    complete(move);
  const written: Span = [to, (rows - 1) * toRow + length];
  const read: Span[] = [
    [from, (rows - 1) * fromRow + (terms - 1) * termStride + length],
    [addend, written[1]],
    [factors, period],
  ];
  return { written, touched: [written, ...read.filter(([start]) => start !== NONE)] };
}

function disturbs(writer: Move, other: Move): boolean {
  const [start, length] = spansOf(writer).written;
  return spansOf(other).touched.some(([at, count]) => at < start + length && start < at + count);
}

export function areIndependent(a: Move, b: Move): boolean {
  return !disturbs(a, b) && !disturbs(b, a);
}
