import type { ReactElement } from 'react';
import { create } from 'zustand';
import { CopyLine } from '../kit/CopyLine';
import { type Choice, chosenPlot, plotsOf } from '../state/plot-choices';
import { usePlayground } from '../state/store';
import { addressOf } from './address';
import { frameSnippet, PAGE_CONTROLS, settingChoices, USUAL_CONTROLS } from './embedding';

const USUAL_SETTINGS = ['system', 'loss', 'lambda', 'q', 'bursts', 'noise', 'seed'];

interface TicksProps {
  legend: string;
  choices: Choice[];
  chosen: string[];
  onChange(chosen: string[]): void;
}

function Ticks({ legend, choices, chosen, onChange }: TicksProps): ReactElement {
  return (
    <fieldset className="ticks">
      <legend>{legend}</legend>
      {choices.map(({ id, label }) => (
        <label key={id} className="tick">
          <input
            type="checkbox"
            checked={chosen.includes(id)}
            onChange={({ target }) =>
              onChange(target.checked ? [...chosen, id] : chosen.filter((other) => other !== id))
            }
          />
          {label}
        </label>
      ))}
    </fieldset>
  );
}

/** The ticked boxes, which outlast the panel. Until a plot is ticked, the one on show is used. */
const useTicks = create<{ controls: string[]; plots?: string[]; runs: boolean }>(() => ({
  controls: USUAL_CONTROLS,
  runs: false,
}));
const { setState: tick } = useTicks;

/** In pixels: room for the bar, for settings and plots so many to a row, and for the table. */
function heightFor(plots: string[], settings: number, columns: 1 | 2): number {
  const drawn = plots.filter((id) => id !== 'results').length;
  const table = plots.includes('results') ? 170 : 20;
  const [bar, plot] = columns === 1 ? [170, 280] : [90, 340];
  return bar + 40 * Math.ceil(settings / columns) + plot * Math.ceil(drawn / columns) + table;
}

/** Another system may lack some of what was ticked. */
function stillOffered(ticked: string[], choices: Choice[]): string[] {
  return ticked.filter((name) => choices.some(({ id }) => id === name));
}

export function EmbedBuilder(): ReactElement {
  const experiment = usePlayground((state) => state.experiment);
  const problem = usePlayground((state) => state.problem);
  const shown = usePlayground(chosenPlot) ?? 'error';
  const { runs, ...ticked } = useTicks();
  const settings = settingChoices(experiment).filter(({ id }) => USUAL_SETTINGS.includes(id));
  const controls = stillOffered(ticked.controls, [...PAGE_CONTROLS, ...settings]);
  const plots = stillOffered(ticked.plots ?? [shown], plotsOf(problem, experiment.loss));
  const address = usePlayground((state) =>
    addressOf(state, {
      ...{ embed: '1', controls: controls.join(), plots: plots.join() },
      ...{ run: runs ? '1' : undefined, lesson: undefined, step: undefined },
    }),
  );
  const count = stillOffered(controls, settings).length;
  const heights = { wide: heightFor(plots, count, 2), narrow: heightFor(plots, count, 1) };
  return (
    <div className="stack">
      <Ticks
        legend="Plots"
        choices={plotsOf(problem, experiment.loss)}
        chosen={plots}
        onChange={(plots) => tick({ plots })}
      />
      <Ticks
        legend="Controls"
        choices={[...PAGE_CONTROLS, ...settings]}
        chosen={controls}
        onChange={(controls) => tick({ controls })}
      />
      <label className="tick">
        <input
          type="checkbox"
          checked={runs}
          onChange={({ target }) => tick({ runs: target.checked })}
        />
        Run as soon as it loads
      </label>
      <CopyLine label="Embed link" text={address} />
      <CopyLine label="HTML snippet" text={frameSnippet(address, 'OSG Playground', heights)} />
    </div>
  );
}
