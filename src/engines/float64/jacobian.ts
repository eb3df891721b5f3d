import { inOrder, trainedAmong } from '../graph';
import type { Tensor } from '../ops';
import { NONE } from '../wasm/machine';
import { Backward, type Factor } from './backward';
import { Forward, type SessionLayout } from './forward';
import { Routine } from './machine';
import { DOUBLE, LANES, lengthOf, panelsOf, triangleLength } from './panels';
import { addressIn, recordBackward, recordForward } from './rules';
import { type Segment, segmentsOf, termsOf } from './segments';

/** The memory and the routines of a loss's linearisation. Making it runs and allocates nothing. */
export class Jacobian {
  readonly segments: Segment[];
  readonly count: number;
  readonly length: number;
  /** Trial weights get a pass of their own, since J's factors point into `forward`'s values. */
  readonly trial: Forward;
  readonly forward: Forward;
  readonly backward: Backward;
  /** Leaves J Jᵀ at `gram`. */
  readonly multiplyOut = new Routine();
  /** J takes the vector at `weightVector` to `residualVector`, and Jᵀ the other way. */
  readonly times = new Routine();
  readonly transposeTimes = new Routine();
  readonly weightVector: number;
  readonly residualVector: number;
  readonly gram: number;
  readonly cholesky: number;
  readonly choleskyFlops: number;

  constructor(layout: SessionLayout, loss: Tensor) {
    const trained = trainedAmong(inOrder([loss]));
    this.segments = segmentsOf(termsOf(loss), trained);
    this.count = this.segments.reduce((sum, { count, components }) => sum + count * components, 0);
    this.length = this.segments.reduce((sum, { length }) => sum + length, 0);
    this.trial = recordForward(layout, [loss], 'evaluate');
    this.forward = recordForward(layout, [loss], 'linearise');
    this.backward = new Backward(this.forward, trained);
    for (const segment of this.segments) recordBackward(this.backward, segment);

    const triangle = triangleLength(this.length / LANES);
    this.gram = layout.allocate(triangle);
    this.cholesky = layout.allocate(triangle);
    this.choleskyFlops = (this.count * this.count * this.count) / 3;
    this.weightVector = layout.allocate(layout.weightCount);
    this.residualVector = layout.allocate(this.length);

    const { factors } = this.backward;
    const scratch = layout.allocate(Math.max(...factors.map(outputLength)));
    this.multiplyOut.record((machine) => machine.clear(this.gram, triangle));
    this.times.record((machine) => machine.clear(this.residualVector, this.length));
    this.transposeTimes.record((machine) => machine.clear(this.weightVector, layout.weightCount));
    for (const factor of factors) {
      this.recordProducts(factor, scratch);
      for (const other of factors) this.recordGram(factor, other);
    }
  }

  /** J Jᵀ = Σ (A Aᵀ) ⊙ (G Gᵀ), over every two passes through the same layer. */
  private recordGram(row: Factor, column: Factor): void {
    const { weights, bias } = row.layer;
    if (column.layer.weights !== weights || column.segment.offset > row.segment.offset) return;
    const sides = [row, column].flatMap(({ segment, inputs, covectors }) => {
      const { offset, count, components } = segment;
      return [offset / LANES, inputs, covectors, panelsOf(count), components];
    });
    const { rows, columns } = weights;
    const args = [this.gram, rows, columns, bias ? 1 : 0, ...sides];
    const [a, b] = [row.segment, column.segment];
    const pairs = (a.count * b.count) / (a === b ? 2 : 1);
    this.multiplyOut.record(
      ({ kernels }) => kernels.addGram(...args),
      2 * pairs * (rows + a.components * b.components * (columns + 1)),
    );
  }

  private recordProducts({ segment, layer, inputs, covectors }: Factor, scratch: number): void {
    const { count, components, offset } = segment;
    const { rows, columns } = layer.weights;
    const [w, b] = [layer.weights, layer.bias].map((part) => addressIn(this.weightVector, part));
    const [v, panels] = [this.residualVector + offset * DOUBLE, panelsOf(count)];
    const flops = 2 * count * columns * (rows + components);
    this.times.record(({ kernels }) => {
      kernels.multiplyPanels(scratch, inputs, w, b, NONE, rows, columns, panels);
      kernels.applyCovectors(v, covectors, scratch, columns, components, panels);
    }, flops);
    this.transposeTimes.record(({ kernels }) => {
      kernels.weighCovectors(scratch, covectors, v, columns, components, panels);
      kernels.addOuterProducts(w, b, inputs, scratch, rows, columns, panels);
    }, flops);
  }
}

function outputLength({ layer, segment }: Factor): number {
  return lengthOf({ channels: layer.weights.columns, batch: segment.count });
}
