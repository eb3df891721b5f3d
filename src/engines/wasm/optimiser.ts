import { pow } from '../../numerics/elementary';
import { norm } from '../../numerics/statistics';
import { CLIP, COVARIANCE_SHIFT, type FusedAdam, type AdamSettings } from '../engine';
import type { Parameter } from '../ops';
import { FLOAT, type Machine, padded } from './machine';
import { Padded } from './matrices';
import type { WeightAddresses } from './tape';

/** The eigenvectors of one gradient covariance, tracked by orthogonal iteration. */
class Basis {
  readonly covariance: Padded;
  /** The vectors as rows, and as columns. */
  readonly rows: Padded;
  readonly columns: Padded;
  /** After a refresh: takes old coordinates to new ones, as `turn`ᵀ · x or as x · `turn`. */
  readonly turn: Padded;
  private readonly scratch: Padded;

  constructor(
    private readonly machine: Machine,
    side: number,
  ) {
    const square = (): Padded => new Padded(machine, side, side);
    [this.covariance, this.turn, this.scratch] = [square(), square(), square()];
    [this.rows, this.columns] = [square().setIdentity(), square().setIdentity()];
  }

  refresh(): void {
    const { normaliseTrace, orthonormalise } = this.machine.kernels;
    const { covariance, rows, columns, turn, scratch } = this;
    normaliseTrace(turn.address, covariance.address, turn.rows, turn.stride, COVARIANCE_SHIFT);
    scratch.setProduct(columns, turn);
    // One pass of Gram–Schmidt is not enough in float32: the covariance is nearly singular.
    orthonormalise(scratch.address, scratch.rows, scratch.stride);
    orthonormalise(scratch.address, scratch.rows, scratch.stride);
    turn.setProduct(columns, rows.setTranspose(scratch));
    columns.setTranspose(scratch);
    rows.setTranspose(columns);
  }
}

/** SOAP for one matrix: Adam's moments live in the two eigenbases. */
class RotatedAdam {
  private readonly left: Basis;
  private readonly right: Basis;
  private readonly means: Padded;
  private readonly variances: Padded;
  private readonly gradient: Padded;
  private readonly rotated: Padded;
  private readonly scratch: Padded;

  constructor(
    private readonly machine: Machine,
    private readonly parameter: Parameter,
    private readonly settings: AdamSettings,
  ) {
    const matrix = (): Padded => new Padded(machine, parameter.rows, parameter.columns);
    this.left = new Basis(machine, parameter.rows);
    this.right = new Basis(machine, parameter.columns);
    [this.means, this.variances] = [matrix(), matrix()];
    [this.gradient, this.rotated] = [matrix(), matrix()];
    this.scratch = new Padded(machine, parameter.columns, parameter.rows);
  }

  direct(step: number, epsilon: number, gradients: number, directions: number): void {
    const { copyRows, adamDirection } = this.machine.kernels;
    const { left, right, means, variances, gradient, rotated, scratch } = this;
    const { beta1, beta2, covarianceDecay, observes, refreshes } = this.settings;
    const { rows, columns, offset } = this.parameter;
    const [at, row] = [offset * FLOAT, columns * FLOAT];

    copyRows(gradient.address, gradients + at, rows, row, gradient.stride, row);
    if (observes(step)) {
      left.covariance.scale(covarianceDecay).addRowProducts(gradient);
      right.covariance.scale(covarianceDecay).addColumnProducts(gradient);
    }
    if (refreshes(step)) this.refresh();

    rotated.setProduct(scratch.setProduct(gradient, left.columns), right.columns);
    const { address, bytes } = rotated;
    adamDirection(address, address, means.address, variances.address, bytes, beta1, beta2, epsilon);
    rotated.setProduct(scratch.setProduct(rotated, left.rows), right.rows);
    copyRows(directions + at, address, rows, row, row, rotated.stride);
  }

  /** Carries the moments into the new bases; variances turn by the squares of the cosines. */
  private refresh(): void {
    const { left, right, means, variances, scratch } = this;
    left.refresh();
    right.refresh();
    means.setProduct(scratch.setProduct(means, left.turn), right.turn);
    for (const { turn } of [left, right]) this.machine.kernels.square(turn.address, turn.bytes);
    variances.setProduct(scratch.setProduct(variances, left.turn), right.turn);
  }
}

/** Clips the gradient's norm. `usual` is the address of the norm's running mean, which starts at 0. */
function clip({ floats }: Machine, gradient: number, count: number, usual: number): void {
  const values = floats.subarray(gradient / FLOAT, gradient / FLOAT + count);
  const length = norm(values);
  if (!(length < CLIP.longest)) return void values.fill(0);
  const before = floats[usual / FLOAT] || length;
  const allowed = Math.min(length, CLIP.factor * before);
  floats[usual / FLOAT] = CLIP.decay * before + (1 - CLIP.decay) * allowed;
  if (allowed < length) for (let i = 0; i < count; i++) values[i] *= allowed / length;
}

export function createAdam(
  machine: Machine,
  { weights, gradient, count: weightCount }: WeightAddresses,
  settings: AdamSettings,
): FusedAdam {
  const { adamDirection, scaleAndAdd } = machine.kernels;
  const { beta1, beta2 } = settings;
  const bytes = padded(weightCount) * FLOAT;
  const directions = machine.allocate(weightCount);
  // All that is allocated from here on is the optimiser's state.
  const [means, variances] = [machine.allocate(weightCount), machine.allocate(weightCount)];
  const matrices = settings.rotated.map((matrix) => new RotatedAdam(machine, matrix, settings));
  const usualLength = machine.allocate(settings.clips ? 1 : 0);
  const stateCount = (machine.allocate(0) - means) / FLOAT;

  return {
    step(step, rate) {
      if (settings.clips) clip(machine, gradient, weightCount, usualLength);
      // Adam's two bias corrections, folded into the rate and ε.
      const root = Math.sqrt(1 - pow(beta2, step));
      const epsilon = settings.epsilon * root;
      adamDirection(directions, gradient, means, variances, bytes, beta1, beta2, epsilon);
      for (const matrix of matrices) matrix.direct(step, epsilon, gradient, directions);
      scaleAndAdd(weights, 1, directions, (-rate * root) / (1 - pow(beta1, step)), bytes);
    },
    state: async () => machine.read(means, stateCount),
    setState: (state) => machine.write(means, state),
  };
}
