import type { ReactElement } from 'react';
import '../../equations/reader';
import { EXAMPLES } from '../../equations/examples';
import type { Experiment } from '../../experiment/experiment';
import { presetFor } from '../../experiment/settings/presets';
import { titleOf } from '../../kinds';
import { BUILT_IN, SYSTEM_IDS } from '../../problems/built-in';
import { OPENING } from '../state/opening';
import { chooseBuiltIn, chooseOwn, chooseRace } from './choose';
import { SIGNS, Thumbnail } from './Thumbnail';

import './tiles.css';

interface Tile {
  title: string;
  summary: string;
  experiment?: Experiment;
  sign?: string;
  choose(): unknown;
}

/** The horizon is long enough to visit both wings. */
const LORENZ = {
  ...presetFor('equations', 'fast', EXAMPLES.find(({ id }) => id === 'lorenz')!.text),
  horizon: 400,
};

const TILES: Record<string, Tile[]> = {
  'The paper’s systems, already trained': SYSTEM_IDS.map((system) => ({
    ...BUILT_IN[system],
    experiment: presetFor(system),
    choose: () => chooseBuiltIn(system),
  })),
  'Trained here, as you watch': [
    {
      title: 'A few glimpses',
      summary: 'The opening race: the attractor, with so little data that the law decides.',
      experiment: OPENING,
      choose: () => chooseRace(OPENING),
    },
    {
      title: 'Lorenz',
      summary: 'Chaos on a butterfly: every forecast parts from the truth in the end.',
      experiment: LORENZ,
      choose: () => chooseRace(LORENZ),
    },
    {
      title: titleOf('equations'),
      summary: 'Type a system of your own, or start from an example.',
      sign: SIGNS.equations,
      choose: () => chooseOwn('equations'),
    },
    {
      title: titleOf('data'),
      summary: 'Drop in a table of measurements. Nothing leaves your machine.',
      sign: SIGNS.data,
      choose: () => chooseOwn('data'),
    },
  ],
};

/** The tiles are a form, so that a choice closes the dialog. */
export function SystemTiles(): ReactElement {
  return (
    <form method="dialog" className="modal-body">
      {Object.entries(TILES).map(([heading, tiles]) => (
        <section key={heading} className="tiles">
          <h3>{heading}</h3>
          {tiles.map(({ title, summary, experiment, sign, choose }) => (
            <button key={title} onClick={choose}>
              <Thumbnail {...{ experiment, sign }} />
              <b>{title}</b>
              <span>{summary}</span>
            </button>
          ))}
        </section>
      ))}
    </form>
  );
}
