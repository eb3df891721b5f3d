import { SMALLEST_NORM } from '../../ops';
import { elementwise, NONE, type Shader, SUM_OVER_WORKGROUP, THREADS } from './shader';

export const METRIC_CODES = { squared: 0, norm: 1, relative: 2 };

/**
 * A workgroup for each sample. Its gradients are α (r − e) + β r for the reference and −α (r − e)
 * for the estimate; `saved` gets a row of distances, a row of α and a row of β.
 */
export const DISTANCES: Shader = {
  name: 'distances',
  code: `
    ${SUM_OVER_WORKGROUP}
    fn run(job: Job, index: i32) {
      let lane = index % ${THREADS};
      let sample = index / ${THREADS};
      var own = vec2f();
      for (var i = lane; i < job.features; i += ${THREADS}) {
        let at = i * job.batch + sample;
        let value = result[job.r + at];
        let pair = vec2f(value - result[job.e + at], value);
        own += pair * pair;
      }
      let squares = sumOverWorkgroup(lane, own);
      if (lane > 0) { return; }

      let share = 1.0 / f32(job.batch);
      var gap = squares.x;
      var alpha = 2.0 * share;
      var beta = 0.0;
      if (job.metric != ${METRIC_CODES.squared}) {
        gap = sqrt(gap);
        alpha = share / max(gap, ${SMALLEST_NORM});
      }
      if (job.metric == ${METRIC_CODES.relative}) {
        let size = max(sqrt(squares.y), ${SMALLEST_NORM});
        gap /= size;
        alpha /= size;
        beta = -share * gap / size / size;
      }
      result[job.saved + sample] = gap;
      result[job.saved + job.batch + sample] = alpha;
      result[job.saved + 2 * job.batch + sample] = beta;
    }`,
};

/** The mean of `count` values, in one workgroup. */
export const MEAN: Shader = {
  name: 'mean',
  code: `
    ${SUM_OVER_WORKGROUP}
    fn run(job: Job, lane: i32) {
      var own = vec2f();
      for (var i = lane; i < job.count; i += ${THREADS}) { own.x += result[job.values + i]; }
      let total = sumOverWorkgroup(lane, own).x;
      if (lane == 0) { result[job.to] = total / f32(job.count); }
    }`,
};

export const DISTANCE_GRADIENT = elementwise(
  'distance gradient',
  `let alphaAt = job.saved + job.batch + index % job.batch;
  let weight = result[job.upstream];
  let value = result[job.r + index];
  let pull = weight * result[alphaAt] * (value - result[job.e + index]);
  if (job.dr != ${NONE}) {
    let growth = weight * result[alphaAt + job.batch] * value;
    result[job.dr + index] = valueOrZero(job.drAddend, index) + pull + growth;
  }
  if (job.de != ${NONE}) {
    result[job.de + index] = valueOrZero(job.deAddend, index) - pull;
  }`,
);

export const MIX = elementwise(
  'mix',
  `let weight = result[job.weight];
  result[job.to] = (1.0 - weight) * result[job.x] + weight * result[job.y];`,
);

export const MIX_GRADIENT = elementwise(
  'mix gradient',
  `let parts = result[job.upstream] * vec2f(1.0 - result[job.weight], result[job.weight]);
  if (job.dx != ${NONE}) { result[job.dx] = valueOrZero(job.dxAddend, 0) + parts.x; }
  if (job.dy != ${NONE}) { result[job.dy] = valueOrZero(job.dyAddend, 0) + parts.y; }`,
);
