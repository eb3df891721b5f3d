import type { Measured } from '../../data/measured-fields';
import type { Sketch } from '../../kinds/kind';
import { fileClockAxis } from '../figures/common';
import type { Figure, Trace } from '../plots/figure';

/** Measurements against time, with the part that is held out for testing set apart. */
export function sketchFigure(sketches: Sketch[], measured: Measured): Figure {
  const { timeName, stateNames, calendar } = measured;
  const isWhole = sketches.length === stateNames.length;
  return {
    title: isWhole ? 'The states' : `The first ${sketches.length} of ${stateNames.length} states`,
    summary: `${sketches.map(({ name }) => name).join(', ')} against ${timeName}.`,
    traces: sketches.flatMap(({ training, heldOut }, panel): Trace[] => [
      { ...training, panel, name: 'For training', ink: 'truth', weight: 0.7 },
      { ...heldOut, panel, name: 'Held out for testing', ink: 'accent', weight: 0.9 },
    ]),
    layout: {
      panels: sketches.map(({ name }) => ({
        title: name,
        x: fileClockAxis(timeName, calendar),
        y: { title: '' },
      })),
      shared: 'x',
    },
  };
}
