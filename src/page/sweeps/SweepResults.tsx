import { type ReactElement, useCallback, useMemo, useState } from 'react';
import { METHOD_TITLES } from '../../methods';
import { formatFigure } from '../../numerics/format-figure';
import { aggregate, describeRun, type Point } from '../../sweeps/aggregate';
import type { Plan } from '../../sweeps/plan';
import type { Sweep } from '../../sweeps/sweep';
import { labelOf } from '../../sweeps/variables';
import { ButtonGroup } from '../kit/ButtonGroup';
import { TableHead } from '../kit/TableParts';
import { Plot } from '../plots/Plot';
import { Swatch } from '../plots/Swatch';
import { sweepFigure } from './sweep-figure';
import { type Measure, MEASURES } from './sweep-marks';
import { openSweepRun } from './sweep-run';
import { useSweep } from './sweep-state';
import { valuesOf } from './sweep-table';
import { SweepGaps } from './SweepGaps';

const MOST_ROWS = 300;
const MOST_SEED_BUTTONS = 20;

interface RowProps {
  sweep: Sweep;
  point: Point;
  measure: Measure;
  onOpen(id: string): void;
}

function Row({ sweep, point, measure, onOpen }: RowProps): ReactElement {
  const { median, min, max } = point[measure];
  const isEmpty = point.finished.length === 0;
  return (
    <tr>
      <th scope="row">
        <Swatch ink={point.loss} /> {METHOD_TITLES[point.loss]}
      </th>
      {valuesOf(sweep, point).map((value, i) => (
        <td key={i}>{value}</td>
      ))}
      <td>{isEmpty ? '–' : formatFigure(median)}</td>
      <td className="muted">
        {isEmpty ? '–' : `${formatFigure(min, 2)} to ${formatFigure(max, 2)}`}
      </td>
      <td>{point.wins ?? '–'}</td>
      <td className={point.diverged > 0 ? 'fault' : 'muted'}>{point.diverged}</td>
      <td>
        {point.finished.slice(0, MOST_SEED_BUTTONS).map(({ run }) => (
          <button
            key={run.id}
            className="link sweep-seed"
            aria-label={`Open ${describeRun(sweep, run)}`}
            onClick={() => onOpen(run.id)}
          >
            {run.experiment.seed}
          </button>
        ))}
        {point.finished.length > MOST_SEED_BUTTONS && '…'}
      </td>
    </tr>
  );
}

export function SweepResults({ plan, onLeave }: { plan: Plan; onLeave(): void }): ReactElement {
  const { sweep } = plan;
  const results = useSweep((state) => state.results);
  const [measure, setMeasure] = useState<Measure>('meanError');
  const points = useMemo(() => aggregate(plan, results), [plan, results]);
  const figure = useMemo(
    () => (sweep.axes.length <= 2 ? sweepFigure(sweep, points, measure) : undefined),
    [sweep, points, measure],
  );
  const openRun = useCallback(
    (id: string) => {
      const run = plan.runs.find((candidate) => candidate.id === id);
      if (!run) return;
      onLeave();
      void openSweepRun(run);
    },
    [plan, onLeave],
  );
  const varied = sweep.axes.map(({ name }) => labelOf(name));
  const key =
    sweep.axes.length === 2
      ? 'Each cell is the median over the seeds. Click one to open its middle run.'
      : 'Lines are medians, bands span the seeds, and each dot is a run: click one to open it.';
  return (
    <div className="modal-body">
      <SweepGaps plan={plan} />
      {figure && <Plot id="sweep" figure={figure} onMark={openRun} />}
      <div className="actions">
        <ButtonGroup label="Figure" options={MEASURES} chosen={measure} onChoose={setMeasure} />
        <p className="muted">{figure ? key : 'A plot shows at most two settings.'}</p>
      </div>
      <div className="table-scroll" role="group" aria-label="Sweep table" tabIndex={0}>
        <table className="data-table" aria-label="Medians over the seeds">
          <TableHead
            titles={['Loss', ...varied, 'Median', 'Range', 'Wins', 'Diverged', 'Open a seed']}
          />
          <tbody>
            {points.slice(0, MOST_ROWS).map((point, i) => (
              <Row key={i} sweep={sweep} point={point} measure={measure} onOpen={openRun} />
            ))}
          </tbody>
        </table>
      </div>
      {points.length > MOST_ROWS && (
        <p className="muted">These are the first {MOST_ROWS} rows. The export has them all.</p>
      )}
    </div>
  );
}
