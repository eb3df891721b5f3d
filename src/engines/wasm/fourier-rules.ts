import { cos, sin } from '../../numerics/elementary';
import type { PlaneWaves, Tensor, TensorOf } from '../ops';
import { channelStride, rowBytes } from './layout';
import { FLOAT, NONE } from './machine';
import type { Rule, Tape } from './tape';

/* The two matrix products of a plane's Fourier transform, as one kernel. kernels/fourier.ts says how. */

type Transform = TensorOf<'transform'>;

/** It must equal `SKEW` in kernels/fourier.ts. */
const SKEW = 64;

/** For even cosines, odd cosines, even sines and odd sines: the waves at the first quarter's nodes. */
function tablesFor(
  nodes: number,
  waves: number,
  toWaves: boolean,
  weight: (wave: number) => number,
): Float32Array {
  const [rows, points] = [Math.ceil(waves / 2), nodes / 4 + 1];
  const tables = new Float32Array(4 * rows * points);
  for (let wave = 0; wave < waves; wave++) {
    for (let j = 0; j < points; j++) {
      const angle = (2 * Math.PI * wave * j) / nodes;
      // A fold holds each of a quarter's two ends twice.
      const size = weight(wave) * (toWaves && j % (points - 1) === 0 ? 0.5 : 1);
      const at = toWaves ? j * rows + (wave >> 1) : (wave >> 1) * points + j;
      tables[(wave % 2) * rows * points + at] = size * cos(angle);
      tables[(2 + (wave % 2)) * rows * points + at] = -size * sin(angle);
    }
  }
  return tables;
}

interface Side {
  tensor: Tensor;
  address: number;
}

function record(
  tape: Tape,
  { first, second, modes, isInverse }: PlaneWaves,
  kernel: 'analyse' | 'synthesise',
  [spectrum, field]: Side[],
  addend = NONE,
): void {
  const { machine } = tape;
  // On the way back, each wave but the constant one also stands for its conjugate.
  const weight = (wave: number): number => (isInverse ? (wave > 0 ? 2 : 1) : 1 / (first * second));
  const tables = [
    tablesFor(first, modes, kernel === 'analyse', weight),
    tablesFor(second, modes + 1, kernel === 'analyse', () => 1),
  ].map((table) => machine.hold(table));
  const [row, rows] = [rowBytes(field.tensor), 2 * (modes + 2)];
  const floatsFor = (count: number, length: number): number =>
    (count * (length * row + SKEW)) / FLOAT;
  const scratch = [
    tape.scratch('folds', floatsFor(Math.max(first, second) + 4, Math.max(second, rows))),
    tape.scratch('halfway', floatsFor(rows, second)),
    // Its rows beyond the kept waves must stay zero, so it is not shared.
    machine.allocate(floatsFor(rows, rows)),
  ];
  const shape = [first, second, modes, row, ...tables, ...scratch, addend && 1];
  for (let channel = 0; channel < field.tensor.channels; channel++) {
    const planes = [spectrum, field].map(
      (side) => side.address + channel * channelStride(side.tensor),
    );
    const [run, args] = [machine.kernels[kernel], [...planes, ...shape]];
    tape.record(() => run(...args));
  }
}

const sourceOf = (tensor: Transform): Tensor => (tensor.x as Transform).x;

export const planeTransform: Rule<Transform> = {
  operands: (tensor) => [sourceOf(tensor)],
  forward(tape, tensor, out) {
    const [waves, source] = [tensor.matrix.ends!, sourceOf(tensor)];
    const to = { tensor, address: out };
    const from = { tensor: source, address: tape.value(source) };
    if (waves.isInverse) record(tape, waves, 'synthesise', [from, to]);
    else record(tape, waves, 'analyse', [to, from]);
  },
  backward(tape, tensor, upstream) {
    const [waves, source] = [tensor.matrix.ends!, sourceOf(tensor)];
    const { to: address, addend } = tape.gradientToStore(source);
    const [to, from] = [
      { tensor: source, address },
      { tensor, address: upstream },
    ];
    if (!waves.isInverse) return record(tape, waves, 'synthesise', [from, to], addend);
    if (addend) throw new Error('A spectrum that goes back to its field can have no other use.');
    record(tape, waves, 'analyse', [to, from]);
  },
};
