import { type ReactElement, useMemo } from 'react';
import { useShallow } from 'zustand/shallow';
import type { Experiment } from '../../../experiment/experiment';
import { matchesPaper, paperFigures } from '../../../experiment/paper';
import { assessmentOf } from '../../../experiment/result';
import { isMeasured } from '../../../kinds';
import { settingsFor } from '../../../kinds/tuning';
import { FEATURED_METHOD, METHOD_TITLES, type MethodName, METHODS } from '../../../methods';
import { formatFigure } from '../../../numerics/format-figure';
import { formatCount, formatDuration } from '../../kit/format';
import { TableHead } from '../../kit/TableParts';
import { recipeInWords } from '../../kit/wording';
import { Swatch } from '../../plots/Swatch';
import { firstResult, type RunState, snapshotAt } from '../../state/run-state';
import { shownExperiment, shownRuns, stepsOf } from '../../state/selectors';
import { usePlayground } from '../../state/store';
import { ModelButtons } from './ModelButtons';

function OurFigures({ run, experiment }: { run?: RunState; experiment: Experiment }): ReactElement {
  if (run?.result) {
    const { figures, seconds } = run.result;
    const shown = (figure: number): string =>
      experiment.holdOut === 0 ? '–' : formatFigure(figure);
    return (
      <>
        <td>{shown(figures.meanError)}</td>
        <td>{shown(figures.sigma)}</td>
        <td>{seconds < 90 ? `${seconds.toFixed(1)} s` : formatDuration(seconds)}</td>
      </>
    );
  }
  const rough = experiment.holdOut === 0 ? undefined : run && snapshotAt(run)?.growth?.meanError;
  const isUnderWay = run && (rough !== undefined || run.unscored);
  const isTraining = run && run.step < stepsOf(run, experiment) && !run.unscored;
  const progress = isTraining ? `step ${formatCount(run.step)}` : 'scoring…';
  return (
    <>
      <td className="muted" title={isUnderWay ? 'So far, on a few of the test starts.' : undefined}>
        {Number.isFinite(rough) && '≈ '}
        {rough === undefined ? '–' : formatFigure(rough, 2)}
      </td>
      <td className="muted">–</td>
      <td className="muted">{isUnderWay ? progress : '–'}</td>
    </>
  );
}

function paperCells(system: Experiment['system'], loss: MethodName): ReactElement[] {
  return Object.entries(paperFigures(system, loss)).map(([name, figure]) => (
    <td key={name} className="muted">
      {figure?.toExponential() ?? '–'}
    </td>
  ));
}

interface Props {
  /** The table alone, without the paper's figures and the files. */
  isBrief?: boolean;
  onExport?(): void;
}

export function Results({ isBrief, onExport }: Props): ReactElement {
  const experiment = usePlayground(shownExperiment);
  const runs = usePlayground(useShallow(shownRuns));
  const { system, testRuns, partitions } = experiment;
  const withPaper =
    !isBrief &&
    paperFigures(system, FEATURED_METHOD).meanError !== null &&
    matchesPaper(experiment);
  const withCost = experiment.loss.some((loss) => METHODS[loss].passes);
  const recipe = useMemo(() => recipeInWords(experiment), [experiment]);
  const noChange = firstResult(runs)?.figures.noChange;
  const titles = ['Loss', 'Error Ē', 'Spread σ', 'Time'];
  if (withCost) titles.push('Cost');
  if (withPaper) titles.push('Paper Ē', 'Paper σ');
  return (
    <section className="results" data-brief={isBrief}>
      <table className="data-table">
        <caption>Results</caption>
        <TableHead titles={titles} />
        <tbody>
          {experiment.loss.map((loss) => {
            const run = runs.find((candidate) => candidate.loss === loss);
            const status = run?.result?.status;
            const remark = status && status !== 'done' ? status : run?.origin;
            const verdict = run?.result && assessmentOf(run.result)?.verdict;
            return (
              <tr key={loss}>
                <th scope="row">
                  <Swatch ink={loss} /> {METHOD_TITLES[loss]}{' '}
                  {(remark || verdict) && (
                    <small>{[verdict, remark].filter(Boolean).join(', ')}</small>
                  )}
                </th>
                <OurFigures run={run} experiment={experiment} />
                {withCost && <td>{METHODS[loss].passes?.(settingsFor(experiment, loss)) ?? 1}×</td>}
                {withPaper && paperCells(system, loss)}
              </tr>
            );
          })}
          {noChange && experiment.holdOut > 0 && (
            <tr title="The forecast that every state stays as it is: the one to beat.">
              <th scope="row">
                <Swatch /> No change
              </th>
              <td>{formatFigure(noChange.meanError)}</td>
              <td className="muted" colSpan={2}>
                the forecast to beat
              </td>
            </tr>
          )}
        </tbody>
      </table>
      {!isBrief && (
        <button
          className="link results-export"
          title="The figures as CSV, Markdown or LaTeX, and the command that makes them."
          onClick={onExport}
        >
          Table or command
        </button>
      )}
      <p className="muted">
        Ē is the mean relative error{' '}
        {isMeasured(experiment)
          ? 'on held-out data'
          : `from ${testRuns} unseen start${testRuns > 1 ? 's' : ''}`}
        {experiment.testStarts === 'staying' &&
          ', among those whose true trajectories stay in the ranges'}
        ; σ is how much the final error varies over {partitions} ways to cut the time.{' '}
        {withCost && 'Cost is how often each step of a prediction runs the network. '}
        {!isBrief && `Recipe: ${recipe}.`}
      </p>
      {!isBrief && <ModelButtons runs={runs} />}
    </section>
  );
}
