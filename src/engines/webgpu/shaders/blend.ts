import { elementwise, NONE } from './shader';

// The logit is clamped so that exp cannot overflow. The smaller part is lost in rounding by then.
const PART = 'let p = 1.0 / (1.0 + exp(vec2f(-1.0, 1.0) * clamp(logit, -80.0, 80.0)));';

export const BLEND = elementwise(
  'blend',
  `let logit = result[job.logit + index % job.batch];
  ${PART}
  result[job.to + index] = p.x * result[job.x + index] + p.y * result[job.y + index];`,
);

/** One thread a sample. */
export const BLEND_GRADIENT = elementwise(
  'blend gradient',
  `let logit = result[job.logit + index];
  ${PART}
  var pull = 0.0;
  for (var at = index; at < job.size; at += job.count) {
    let upstream = result[job.upstream + at];
    pull += upstream * (result[job.x + at] - result[job.y + at]);
    if (job.dx != ${NONE}) { result[job.dx + at] = valueOrZero(job.dxAddend, at) + p.x * upstream; }
    if (job.dy != ${NONE}) { result[job.dy + at] = valueOrZero(job.dyAddend, at) + p.y * upstream; }
  }
  if (job.dl != ${NONE}) { result[job.dl + index] = valueOrZero(job.dlAddend, index) + p.x * p.y * pull; }`,
);
