import type { Linearisation } from '../engine';
import type { Jacobian } from './jacobian';
import type { DoubleMachine } from './machine';
import { DOUBLE, LANES, triangleIndex } from './panels';
import { readResiduals } from './residuals';

export function linearisationOn(machine: DoubleMachine, jacobian: Jacobian): Linearisation {
  const { count, length, segments, trial, forward, gram, cholesky } = jacobian;
  const { weightVector, residualVector } = jacobian;
  const panels = length / LANES;
  return {
    count,
    length,
    write(input, values) {
      trial.write(machine, input, values);
      forward.write(machine, input, values);
    },
    evaluate(residuals) {
      trial.replay(machine);
      readResiduals(machine.doubles, trial, segments, residuals);
    },
    linearise(residuals) {
      forward.replay(machine);
      readResiduals(machine.doubles, forward, segments, residuals);
      jacobian.backward.replay(machine);
      jacobian.multiplyOut.replay(machine);
    },
    times(v, product) {
      machine.write(weightVector, v);
      jacobian.times.replay(machine);
      machine.read(residualVector, product);
    },
    transposeTimes(v, product) {
      machine.write(residualVector, v);
      jacobian.transposeTimes.replay(machine);
      machine.read(weightVector, product);
    },
    trace() {
      let sum = 0;
      for (let i = 0; i < length; i++) sum += machine.doubles[gram / DOUBLE + triangleIndex(i, i)];
      return sum;
    },
    factorise(damping) {
      const succeeded = machine.kernels.factorise(cholesky, gram, panels, damping) !== 0;
      if (succeeded) machine.flops += jacobian.choleskyFlops;
      return succeeded;
    },
    solve(v, solution) {
      machine.write(residualVector, v);
      machine.kernels.solve(residualVector, cholesky, panels);
      machine.flops += 2 * count * count;
      machine.read(residualVector, solution);
    },
  };
}
