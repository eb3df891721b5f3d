import type { Result } from '../../experiment/result';
import { settingsFor } from '../../kinds/tuning';
import { timeAxis } from '../figures/common';
import { errorGrowthFigure, lossFigure } from '../figures/training';
import { type Figure, type Ink, SERIES_COLOURS } from '../plots/figure';
import type { Ghost } from '../state/run-state';

export interface NamedResult {
  name: string;
  result: Result;
}

/** The first run of each loss has that loss's colour, and no other run has. */
export function inksOf(runs: NamedResult[]): Ink[] {
  const losses = runs.map(({ result }) => result.model.loss);
  let spares = 0;
  return losses.map((loss, i): Ink =>
    losses.indexOf(loss) === i ? loss : `series-${spares++ % SERIES_COLOURS}`,
  );
}

/** The figure of all the runs together, but with each run's traces in its own name and colour. */
function overlaid(runs: NamedResult[], draw: (curves: Ghost[]) => Figure): Figure {
  const curves = runs.map(({ result: { model, history, figures } }) => ({
    loss: model.loss,
    history,
    growth: figures,
  }));
  const inks = inksOf(runs);
  const each = curves.map((curve) => draw([curve]));
  return {
    ...draw(curves),
    traces: each.flatMap(({ traces }, i) =>
      traces.map((trace) => ({ ...trace, name: runs[i].name, ink: inks[i] })).reverse(),
    ),
    notes: each.flatMap(({ notes = [] }, i) => notes.map((note) => `${runs[i].name}: ${note}`)),
  };
}

export function overlayFigures(runs: NamedResult[]): { error: Figure; loss: Figure } {
  const experiments = runs.map(({ result }) => result.model.experiment);
  const time = timeAxis(experiments.some(({ lagScale }) => lagScale === 'log'));
  const steps = Math.max(
    ...runs.map(({ result: { model } }) => settingsFor(model.experiment, model.loss).steps),
  );
  return {
    error: overlaid(runs, (curves) => errorGrowthFigure(curves, [], time)),
    loss: overlaid(runs, (curves) => lossFigure(curves, [], steps)),
  };
}
