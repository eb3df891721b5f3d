import type { Launch } from './shaders/job-table';
import { type Job, NONE, type Span } from './shaders/shader';

function endOf({ at, length, rows = 1, stride = 0 }: Span): number {
  return at + (rows - 1) * stride + length;
}

/** A conservative test: it may report an overlap that is not there, but never misses one. */
function mayOverlap(a: Span, b: Span): boolean {
  if (a.at === NONE || b.at === NONE || a.at >= endOf(b) || b.at >= endOf(a)) return false;
  const { stride } = a;
  if (!stride || stride !== b.stride) return true;
  // Rows may interleave, as those of different samples do.
  const gap = (((b.at - a.at) % stride) + stride) % stride;
  return gap < a.length || gap + b.length > stride;
}

function anyOverlap(some: Span[], others: Span[]): boolean {
  return some.some((a) => others.some((b) => mayOverlap(a, b)));
}

function mustKeepOrder({ touches: a }: Job, { touches: b }: Job): boolean {
  if (!a || !b) return true;
  return (
    anyOverlap(a.writes, b.writes) || anyOverlap(a.writes, b.reads) || anyOverlap(a.reads, b.writes)
  );
}

/** Each job joins the earliest launch of its shader that it can reach. */
function packEarly(jobs: readonly Job[]): Job[][] {
  const launches: Job[][] = [];
  for (const job of jobs) {
    let home: Job[] | undefined;
    for (let i = launches.length - 1; i >= 0; i--) {
      if (launches[i].some((other) => mustKeepOrder(job, other))) break;
      if (launches[i][0].shader === job.shader) home = launches[i];
    }
    if (home) home.push(job);
    else launches.push([job]);
  }
  return launches;
}

/** Packs jobs into few launches with the same effect: first as early as they can go, then as late. */
export function schedule(jobs: readonly Job[]): Launch[] {
  return packEarly(packEarly(jobs).flat().reverse()).reverse();
}
