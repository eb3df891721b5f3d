import { NONE } from './shader';

/** The activation that is applied to a layer's sums. */
export interface Activation {
  gelu?: boolean;
  /** Where GELU's slopes go, laid out as the values are. */
  slopes?: number;
}

export function integersOf({ gelu, slopes = NONE }: Activation): Record<'gelu' | 'slopes', number> {
  return { gelu: gelu ? 1 : 0, slopes };
}

/** Φ(x) is Abramowitz and Stegun's 7.1.26, which is within 1e-7. */
export const ACTIVATE = `
  fn activate(job: Job, at: i32, x: f32) -> f32 {
    if (job.gelu == 0) { return x; }
    let t = 1.0 / (1.0 + 0.2316418883 * abs(x));
    let bell = exp(-0.5 * min(x * x, 170.0));
    let series = 0.254829592 + t * (-0.284496736 + t * (1.421413741 + t * (-1.453152027 + t * 1.061405429)));
    let tail = 0.5 * t * series * bell;
    let below = select(1.0 - tail, tail, x < 0.0);
    if (job.slopes != ${NONE}) { result[job.slopes + at] = below + 0.3989422804 * x * bell; }
    return x * below;
  }`;
