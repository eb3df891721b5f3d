/*
 * A shader reads and writes `result`, in which tensors lie at addresses counted in floats. Sizes and
 * addresses are uniforms, so a dozen pipelines, compiled once, serve every network.
 */

export const THREADS = 64;
/** The address that shaders read as "no such operand". */
export const NONE = -1;

export interface Shader {
  /** The key of its pipeline: one name, one code. */
  name: string;
  /** Whether it also reads a second memory, as `source`. */
  readsSource?: boolean;
  /** WGSL that defines `main(index: i32)`. */
  code: string;
}

/** One dispatch. A shader's launches all name the same uniforms, in the same order. */
export interface Launch {
  shader: Shader;
  workgroups: number;
  integers: Record<string, number>;
  floats?: Record<string, number>;
  /** Integers that the shader reads as `table`. */
  table?: Int32Array<ArrayBuffer>;
}

export function workgroupsFor(threads: number): number {
  return Math.ceil(threads / THREADS);
}

/** A shader whose `body` runs once for each `index` below the uniform `count`. */
export function elementwise(name: string, body: string): Shader {
  const code = `
    fn valueOrZero(address: i32, index: i32) -> f32 {
      if (address == ${NONE}) { return 0.0; }
      return result[address + index];
    }
    fn main(index: i32) {
      if (index >= uniforms.count) { return; }
      ${body}
    }`;
  return { name, code };
}

export function launchEach(
  shader: Shader,
  count: number,
  integers: Launch['integers'],
  floats?: Launch['floats'],
): Launch {
  return { shader, workgroups: workgroupsFor(count), integers: { count, ...integers }, floats };
}
