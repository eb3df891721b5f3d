import { elementwise, forEach, type Job, NONE, type Shader, type Span } from './shader';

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
  /** The factors repeat along a run, every `period` floats. */
  factors?: number;
  period?: number;
}

function moveShader(memory: 'source' | 'result'): Shader {
  const body = `
    let row = index / job.length;
    let column = index % job.length;
    let first = job.origin + row * job.fromRow + column;
    var value = 0.0;
    for (var term = 0; term < job.terms; term++) { value += ${memory}[first + term * job.termStride]; }
    if (job.factors != ${NONE}) { value *= result[job.factors + column % job.period]; }
    let at = row * job.toRow + column;
    result[job.to + at] = value + valueOrZero(job.addend, at);`;
  return { ...elementwise(`move ${memory}`, body), readsSource: memory === 'source' };
}

const SHADERS = { source: moveShader('source'), result: moveShader('result') };

export function move(given: Move, memory: keyof typeof SHADERS = 'result'): Job {
  const { to, from, length, rows = 1, toRow = 0, fromRow = 0, terms = 1, termStride = 0 } = given;
  const { addend = NONE, factors = NONE, period = length } = given;
  const written = { at: to, length, rows, stride: toRow };
  const reads: Span[] = [
    { ...written, at: addend },
    { at: factors, length: period },
  ];
  if (memory === 'result')
    reads.push({ at: from, length: (terms - 1) * termStride + length, rows, stride: fromRow });
  // prettier-ignore
  const integers = { to, origin: from, length, toRow, fromRow, terms, termStride, addend, factors, period };
  const touches = { reads, writes: [written] };
  return forEach(SHADERS[memory], rows * length, integers, { touches });
}

export function clear(to: number, length: number): Job {
  return move({ to, from: NONE, terms: 0, length });
}
