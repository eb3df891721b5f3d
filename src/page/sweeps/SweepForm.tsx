import type { ReactElement } from 'react';
import { titleOf } from '../../kinds';
import { METHOD_TITLES } from '../../methods';
import { axisOf, labelOf, suggestAxis, variablesOf } from '../../sweeps/variables';
import { recipeInWords } from '../kit/wording';
import { isSameExperiment } from '../state/storage';
import { usePlayground } from '../state/store';
import { editDraft, settleDraft, sweepThePage } from './sweep-draft';
import { type Draft, useSweep } from './sweep-state';

const GROUPS = [
  'Semigroup',
  'Data',
  'Constants',
  'Network',
  'Training',
  'Scoring',
  'Experiment',
  'Source',
];

function AxisFields({ draft, index }: { draft: Draft; index: number }): ReactElement {
  const { base, axes } = draft;
  const axis = axes[index];
  const variables = variablesOf(base);
  const set = (next: typeof axis): void => editDraft({ axes: axes.with(index, next) });
  return (
    <>
      <label>
        {index === 0 ? 'Vary' : 'And vary'}
        <select
          value={axis.name}
          onChange={({ target }) =>
            set(axisOf(variables.find(({ name }) => name === target.value)!))
          }
        >
          {!variables.some(({ name }) => name === axis.name) && (
            <option value={axis.name}>{labelOf(axis.name)}</option>
          )}
          {GROUPS.map((title) => {
            const members = variables.filter(({ group }) => group === title.toLowerCase());
            const options = members.map(({ name, label }) => (
              <option key={name} value={name}>
                {label}
              </option>
            ));
            return (
              options.length > 0 && (
                <optgroup key={title} label={title}>
                  {options}
                </optgroup>
              )
            );
          })}
        </select>
      </label>
      <label>
        {index === 0 ? 'Values' : 'Its values'}
        <input
          type="text"
          spellCheck={false}
          value={axis.values}
          onChange={({ target }) => set({ ...axis, values: target.value })}
        />
      </label>
    </>
  );
}

export function SweepForm({ draft }: { draft: Draft }): ReactElement {
  const { base, axes, seeds } = draft;
  const running = useSweep((state) => state.running);
  const experiment = usePlayground((state) => state.experiment);
  const taken = axes.map(({ name }) => name);
  return (
    <fieldset
      className="sweep-form"
      aria-label="What to sweep"
      disabled={running}
      onBlur={settleDraft}
    >
      <p>
        <b>{titleOf(base.system)}</b>{' '}
        <span className="muted">
          with {base.loss.map((loss) => METHOD_TITLES[loss]).join(', ')}. Recipe:{' '}
          {recipeInWords(base)}.
        </span>{' '}
        {!isSameExperiment(base, experiment) && (
          <button className="link" onClick={() => void sweepThePage()}>
            Use the page’s settings
          </button>
        )}
      </p>
      {axes.map((_, index) => (
        <AxisFields key={index} draft={draft} index={index} />
      ))}
      <button
        className="link"
        onClick={() =>
          editDraft({
            axes: axes.length < 2 ? [...axes, suggestAxis(base, taken)] : axes.slice(0, -1),
          })
        }
      >
        {axes.length < 2 ? 'Add a setting' : 'Remove the last setting'}
      </button>
      <label>
        Seeds
        <input
          type="text"
          inputMode="numeric"
          value={seeds}
          onChange={({ target }) => editDraft({ seeds: target.value })}
        />
      </label>
    </fieldset>
  );
}
