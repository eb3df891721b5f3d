import type { Limits, Program } from '../engine';
import type { Tensor } from '../ops';
import type { Summation } from './partials';
import { lengthOf, type Plan } from './plan';
import { planGradient, planValues } from './planner';
import { mostSlices, sliceOf } from '../slices';
import { collect, dealOut } from './layout';
import type { Workspace } from './workspace';

/** How much a program may exceed `memoryToDifferentiate`, by the partial sums of its gradient. */
const MEMORY_MARGIN = 1.25;
/** WebGPU does not tell how much memory there is, so a race may take a few of its largest buffers. */
const SHARED = { buffers: 4, mostBytes: 2 ** 32 };

/** A program keeps all its tensors in one buffer, so a run's two limits are the same. */
export function limitsOf(mostBytes: number): Limits {
  const bytes = mostBytes / MEMORY_MARGIN;
  const sharedBytes = Math.min(SHARED.buffers * mostBytes, SHARED.mostBytes);
  return { bufferBytes: bytes, totalBytes: bytes, sharedBytes, takesSlices: true };
}

/** Plans one of so many slices, given its outputs. */
type Planner = (outputs: Tensor[], slices: number) => { plan: Plan; summation?: Summation };

function inFewestSlices(outputs: Tensor[], mostBytes: number, planner: Planner) {
  const most = mostSlices(outputs);
  for (let slices = 1; ; slices++) {
    if (most % slices !== 0) continue;
    const sliced = sliceOf(outputs, slices);
    const planned = planner(
      outputs.map((output) => sliced.get(output)!),
      slices,
    );
    if (4 * planned.plan.size <= mostBytes || slices === most)
      return { ...planned, slices, sliced };
  }
}

function programOf(workspace: Workspace, outputs: Tensor[], planner: Planner): Program {
  const { gpu } = workspace;
  const { plan, summation, slices, sliced } = inFewestSlices(outputs, gpu.mostBytes, planner);
  const { clears = [], folds = [], totals = [] } = summation ?? {};
  const memory = workspace.allocate(plan.size);
  plan.writeConstants(gpu, memory);
  const [clear, compute, fold] = [clears, plan.jobs, folds].map((jobs) =>
    workspace.sequence(jobs, { result: memory }),
  );
  const total = workspace.sequence(totals, { source: memory });

  const { inputLength } = plan;
  const inputs = new Float32Array(slices * inputLength);
  const results = new Map(
    outputs.map((output) => {
      const [at, length] = [plan.value(sliced.get(output)), lengthOf(sliced.get(output)!)];
      return [output, { at, length, kept: workspace.allocate(slices * length) }];
    }),
  );
  return {
    write(input, values) {
      if (!sliced.has(input)) return;
      dealOut(values, input, slices, inputs.subarray(plan.value(sliced.get(input))), inputLength);
    },
    run() {
      for (let slice = 0; slice < slices; slice++) {
        gpu.write(memory, 0, inputs.subarray(slice * inputLength, (slice + 1) * inputLength));
        if (slice === 0) clear();
        compute();
        for (const { at, length, kept } of results.values())
          gpu.copy(kept, slice * length, memory, at, length);
      }
      fold();
      total();
    },
    async read(output) {
      const { kept, length } = results.get(output)!;
      return collect(await gpu.read(kept, 0, slices * length), output, slices);
    },
  };
}

export function compile(workspace: Workspace, outputs: Tensor[]): Program {
  return programOf(workspace, outputs, (sliced) => ({ plan: planValues(sliced) }));
}

export function differentiate(workspace: Workspace, loss: Tensor): Program {
  return programOf(workspace, [loss], ([sliced], slices) =>
    planGradient(sliced, 1 / slices, workspace),
  );
}
