/*
 * A shader reads and writes `result`, in which tensors lie at addresses counted in floats. Sizes and
 * addresses are its job's, so a dozen pipelines, compiled once, serve every network.
 */

export const THREADS = 64;
/** The address that shaders read as "no such operand". */
export const NONE = -1;

export interface Shader {
  /** The key of its pipeline: one name, one code. */
  name: string;
  /** Whether it also reads a second memory, as `source`. */
  readsSource?: boolean;
  /** WGSL that defines `run(job: Job, index: i32)`, where `index` counts the job's threads. */
  code: string;
}

/** A run of floats in `result`, or `rows` of them that start `stride` apart. */
export interface Span {
  at: number;
  length: number;
  rows?: number;
  stride?: number;
}

/** Some work for a shader. Its jobs all name the same numbers, in the same order. */
export interface Job {
  shader: Shader;
  workgroups: number;
  integers: Record<string, number>;
  floats?: Record<string, number>;
  /** The memory that it reads and writes. Without this it is never reordered, and shares no launch. */
  touches?: { reads: Span[]; writes: Span[] };
}

/** Runs of one length. */
export function spans(length: number, ...addresses: number[]): Span[] {
  return addresses.map((at) => ({ at, length }));
}

export const VALUE_OR_ZERO = `
  fn valueOrZero(address: i32, index: i32) -> f32 {
    if (address == ${NONE}) { return 0.0; }
    return result[address + index];
  }`;

export const SUM_OVER_WORKGROUP = `
  var<workgroup> sums: array<vec2f, ${THREADS}>;
  fn sumOverWorkgroup(lane: i32, own: vec2f) -> vec2f {
    sums[lane] = own;
    workgroupBarrier();
    for (var reach = ${THREADS / 2}; reach > 0; reach /= 2) {
      if (lane < reach) { sums[lane] += sums[lane + reach]; }
      workgroupBarrier();
    }
    return sums[0];
  }`;

/** A shader whose `body` runs once for each `index` below the job's `count`. */
export function elementwise(name: string, body: string, helpers = ''): Shader {
  const code = `
    ${VALUE_OR_ZERO}
    ${helpers}
    fn run(job: Job, index: i32) {
      if (index >= job.count) { return; }
      ${body}
    }`;
  return { name, code };
}

export function forEach(
  shader: Shader,
  count: number,
  integers: Job['integers'],
  more?: Pick<Job, 'floats' | 'touches'>,
): Job {
  return {
    shader,
    workgroups: Math.ceil(count / THREADS),
    integers: { count, ...integers },
    ...more,
  };
}
