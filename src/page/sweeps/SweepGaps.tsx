import type { ReactElement } from 'react';
import { describeRun } from '../../sweeps/aggregate';
import type { Plan } from '../../sweeps/plan';
import { formatCount } from '../kit/format';
import { missingRuns, useSweep } from './sweep-state';

const MOST_NAMED = 200;
const FEW = 3;

function Gap({ title, names }: { title: string; names: string[] }): ReactElement | null {
  if (names.length === 0) return null;
  return (
    <details className="sweep-gap" open={names.length <= FEW}>
      <summary className="fault">
        {title}: {formatCount(names.length)}
      </summary>
      <ul>
        {names.slice(0, MOST_NAMED).map((name, i) => (
          <li key={i}>{name}</li>
        ))}
        {names.length > MOST_NAMED && <li>and {formatCount(names.length - MOST_NAMED)} more</li>}
      </ul>
    </details>
  );
}

/** Names the runs that could not be done and, once files have been opened, what they lack. */
export function SweepGaps({ plan }: { plan: Plan }): ReactElement {
  const results = useSweep((state) => state.results);
  const refusals = useSweep((state) => state.refusals);
  const strayFiles = useSweep((state) => state.strayFiles);
  const missing = missingRuns({ plan, results });
  const refused = missing
    .filter(({ id }) => refusals.has(id))
    .map((run) => `${describeRun(plan.sweep, run)}: ${refusals.get(run.id)}`);
  return (
    <>
      <Gap title="Runs that could not be done" names={refused} />
      {strayFiles && (
        <>
          <Gap title="Missing runs" names={missing.map((run) => describeRun(plan.sweep, run))} />
          <Gap title="Files of another sweep" names={strayFiles.foreign.map(({ name }) => name)} />
          <Gap
            title="Unreadable files"
            names={strayFiles.unreadable.map(({ name, problem }) => `${name}: ${problem}`)}
          />
        </>
      )}
    </>
  );
}
