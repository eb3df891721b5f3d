import { vectors, type Velocity } from '../../ode/stepper';
import { extent, type Range } from '../../statistics';
import { type Pde, TERMS_A_FIELD } from '../spectral/pde';

/** How many nodes a stencil reaches to each side. */
export const REACH = 2;
/** The damping rate of the shortest wave, for each node that it is carried past. */
const DAMPING = 0.5;

/** `count` nodes from one end of an interval to the other. */
function nodesBetween([low, high]: Range, count: number): Float64Array {
  return Float64Array.from({ length: count }, (_, j) => low + ((high - low) * j) / (count - 1));
}

/**
 * The method of lines for a PDE with ends, by central differences of the fourth order. A state holds
 * the fields node by node, and then the time. Ghost nodes continue a field beyond an end: by an odd
 * reflection about a fixed value, or an even one that is tilted to a fixed slope.
 */
export class Lines {
  readonly spacing: number;
  private readonly terms: Float64Array[];
  /** Each field, with `REACH` more nodes beyond each end. */
  private readonly padded: Float64Array[];
  private readonly pointwise: ReturnType<Pde['at']>;
  private readonly atEnd: Float64Array;
  private damping = 0;

  constructor(
    private readonly pde: Pde,
    readonly nodes: number,
  ) {
    const { fields, interval } = pde;
    this.spacing = (interval[1] - interval[0]) / (nodes - 1);
    this.padded = vectors(fields, nodes + 2 * REACH);
    this.terms = vectors(fields * TERMS_A_FIELD, nodes);
    this.padded.forEach(
      (values, field) => (this.terms[field * TERMS_A_FIELD] = values.subarray(REACH, -REACH)),
    );
    this.pointwise = pde.at(nodesBetween(interval, nodes), this.terms);
    this.atEnd = new Float64Array(fields);
  }

  /** For each field's rate and each term, the least and the largest slope over the nodes. */
  slopesAt(state: Float64Array): Range[] {
    this.findTerms(state);
    return this.pointwise
      .slopes(state.at(-1)!)
      .map((column) => extent(column.filter(Number.isFinite)));
  }

  /** Central differences carry the shortest waves backwards, so those are damped, as fast as waves travel here. */
  dampFor(state: Float64Array): void {
    const speeds = this.slopesAt(state)
      .filter((_, term) => term % TERMS_A_FIELD === 1)
      .flat();
    const fastest = Math.max(0, ...speeds.map(Math.abs).filter(Number.isFinite));
    this.damping = (DAMPING * fastest) / (16 * this.spacing);
  }

  readonly velocity: Velocity = (state, slope) => {
    const { nodes, damping, padded } = this;
    const { fields, ends } = this.pde;
    this.findTerms(state);
    const rates = this.pointwise.rates(state[nodes * fields]);
    for (let field = 0; field < fields; field++) {
      const [rate, u] = [rates[field], padded[field]];
      for (let j = 0, to = field; j < nodes; j++, to += fields) slope[to] = rate[j];
      if (damping > 0) {
        for (let j = 0, to = field; j < nodes; j++, to += fields)
          slope[to] -= damping * (u[j] + u[j + 4] - 4 * (u[j + 1] + u[j + 3]) + 6 * u[j + 2]);
      }
      if (ends![field][0].holds === 'value') slope[field] = 0;
      if (ends![field][1].holds === 'value') slope[(nodes - 1) * fields + field] = 0;
    }
  };

  private findTerms(state: Float64Array): void {
    const { nodes, padded, terms, spacing } = this;
    const { fields, slopes } = this.pde;
    for (let field = 0; field < fields; field++) {
      const u = padded[field];
      for (let j = 0, from = field; j < nodes; j++, from += fields) u[j + REACH] = state[from];
    }
    this.continueBeyond(0, state[nodes * fields]);
    this.continueBeyond(1, state[nodes * fields]);
    const [first, second] = [1 / (12 * spacing), 1 / (12 * spacing * spacing)];
    for (let field = 0; field < fields; field++) {
      const term = field * TERMS_A_FIELD;
      const [u, slope, bend] = [padded[field], terms[term + 1], terms[term + 2]];
      if (isRead(slopes, terms.length, term + 1))
        for (let j = 0; j < nodes; j++)
          slope[j] = first * (u[j] - u[j + 4] + 8 * (u[j + 3] - u[j + 1]));
      if (isRead(slopes, terms.length, term + 2))
        for (let j = 0; j < nodes; j++)
          bend[j] = second * (16 * (u[j + 1] + u[j + 3]) - u[j] - u[j + 4] - 30 * u[j + 2]);
    }
  }

  private continueBeyond(side: number, time: number): void {
    const { padded, atEnd, spacing } = this;
    const { fields, ends } = this.pde;
    const [at, out] = side === 0 ? [REACH, -1] : [REACH + this.nodes - 1, 1];
    for (let field = 0; field < fields; field++) {
      const end = ends![field][side];
      if (end.holds === 'value') padded[field][at] = end.at(time, atEnd);
      atEnd[field] = padded[field][at];
    }
    for (let field = 0; field < fields; field++) {
      const [u, end] = [padded[field], ends![field][side]];
      const slope = end.holds === 'slope' ? end.at(time, atEnd) : 0;
      for (let k = 1; k <= REACH; k++) {
        const [beyond, mirror] = [at + k * out, u[at - k * out]];
        if (end.holds === 'value') u[beyond] = 2 * u[at] - mirror;
        else if (end.holds === 'slope') u[beyond] = mirror + 2 * k * out * spacing * slope;
        else u[beyond] = 3 * (u[beyond - out] - u[beyond - 2 * out]) + u[beyond - 3 * out];
      }
    }
  }
}

/** Whether any field's rate depends on a term. */
export function isRead(slopes: number[], terms: number, term: number): boolean {
  for (let i = term; i < slopes.length; i += terms) if (slopes[i] !== 0) return true;
  return false;
}
