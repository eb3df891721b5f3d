import type { DoubleSession } from '../engine';
import type { Parameter } from '../ops';
import { SessionLayout } from './forward';
import { geluTables } from './gelu';
import { Jacobian } from './jacobian';
import { linearisationOn } from './linearisation';
import { DoubleMachine } from './machine';
import { recordForward } from './rules';

export function openDoubleSession(
  module: WebAssembly.Module,
  parameters: readonly Parameter[],
): DoubleSession {
  const [machine, layout] = [new DoubleMachine(module), new SessionLayout(parameters)];
  machine.provide(layout);
  machine.write(layout.geluTable, geluTables());
  return {
    setWeights: (weights) => machine.write(layout.weights, weights),
    weights: (into = new Float64Array(layout.weightCount)) => machine.read(layout.weights, into),
    compile(outputs) {
      const forward = recordForward(layout, outputs, 'evaluate');
      machine.provide(layout);
      return {
        write: (input, values) => forward.write(machine, input, values),
        run: () => forward.replay(machine),
        read: (output) => forward.read(machine, output),
      };
    },
    linearise(loss) {
      const jacobian = new Jacobian(layout, loss);
      machine.provide(layout);
      return linearisationOn(machine, jacobian);
    },
    dispose() {},
    get flops() {
      return machine.flops;
    },
  };
}
