import { changeOf, type Message, message } from '../numerics/message';
import { overshoot, type Range } from '../numerics/statistics';
import { rowOf, type TestSet } from './dataset';

/*
 * Trajectories from the corners of any box leave it a little, which does no harm. It is worth a
 * warning once one goes a whole width away, or many go a fifth of one.
 */
const FAR = 1;
const OUTSIDE = 0.2;
const MANY = 0.25;

/** A warning, if the true test trajectories of an ODE leave the box that its training starts fill. */
export function leavingWarning(test: TestSet, names: string[], box: Range[]): Message | undefined {
  const furthest = (first: number, limits: (Range | undefined)[]): number => {
    let most = 0;
    for (let row = first; row <= first + test.steps; row++)
      most = Math.max(most, overshoot(rowOf(test, row), limits));
    return most;
  };
  const firstRows = [...test.firstRows];
  const leaving = firstRows.filter((first) => furthest(first, box) > OUTSIDE);
  const isSerious =
    leaving.length > MANY * firstRows.length || leaving.some((first) => furthest(first, box) > FAR);
  if (!isSerious) return undefined;
  const left = names.filter((_, i) => {
    const limits = box.map((range, k) => (k === i ? range : undefined));
    return leaving.some((first) => furthest(first, limits) > OUTSIDE);
  });
  const remedy =
    leaving.length < firstRows.length
      ? message`, or ${changeOf('testStarts', 'staying')}`
      : ' with a line such as x in [-3, 3]';
  return message`In ${leaving.length} of the ${firstRows.length} test trajectories, the true ${new Intl.ListFormat('en-GB', { type: 'disjunction' }).format(left)} goes well outside its range. Training saw nothing there, so Ē may be large. Give ranges that the flow stays in${remedy}.`;
}
