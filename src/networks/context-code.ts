import type { Inputs } from '../engines/engine';
import { cos, sin } from '../numerics/elementary';
import type { Context } from '../data/context';
import type { Space } from '../data/space';
import { CONTEXT_MOMENTS, type Lag } from './blocks';

/** How many of a network's inputs encode the context: its parameters and its time. */
export function contextChannels({ clock, parameters = [] }: Space): number {
  return parameters.length + (clock ? 2 * clock.periods.length + Number(clock.isAperiodic) : 0);
}

/** What a backbone takes beside the state: the scaled lag, and then the context. */
export function lagChannels(space: Space): number {
  return 1 + contextChannels(space);
}

/**
 * Feeds the context of a batch of steps to programs: parameters and an aperiodic time mapped to
 * [−1, 1], and a periodic time as its sine and cosine, which never leave what training saw.
 */
export class ContextWriter {
  private readonly values: Float64Array;

  constructor(
    private readonly space: Space,
    private readonly lag: Lag,
  ) {
    this.values = new Float64Array(lag.factor.batch * contextChannels(space));
  }

  /** The steps begin `delays` after the context's times. Without a context, parameters are at their present values. */
  writeTo(
    program: Inputs,
    context: Partial<Context>,
    lags: Float64Array,
    delays?: Float64Array,
  ): void {
    const { values } = this;
    const { clock, parameters = [] } = this.space;
    for (const [moment, input] of this.lag.context.entries()) {
      for (let i = 0, at = 0; i < lags.length; i++) {
        for (let k = 0; k < parameters.length; k++) {
          const { range, value } = parameters[k];
          const given = context.parameters?.[i * parameters.length + k] ?? value;
          values[at++] = (2 * given - range[0] - range[1]) / (range[1] - range[0]);
        }
        if (!clock) continue;
        const start = (context.times?.[i] ?? 0) + (delays?.[i] ?? 0);
        const time = start + CONTEXT_MOMENTS[moment] * lags[i];
        for (const period of clock.periods) {
          const angle = (2 * Math.PI * (time % period)) / period;
          values[at++] = sin(angle);
          values[at++] = cos(angle);
        }
        if (clock.isAperiodic) values[at++] = (2 * time) / clock.span - 1;
      }
      program.write(input, values);
    }
  }
}
