import { nameMoment } from '../../../data/calendar';
import { METHOD_TITLES } from '../../../methods';
import { extent, type Range } from '../../../numerics/statistics';
import type { Path } from '../../../problems/scenario';
import type { Forecast } from '../../../scoring/forecast';
import {
  clockAxis,
  describeErrors,
  errorRange,
  padded,
  percentOff,
  type Scene,
  styleOf,
  truthOf,
} from '../../figures/common';
import type { Figure, FigureLayout, Panel, Trace } from '../../plots/figure';
import type { ByLoss } from '../../state/run-state';
import { type Backdrop, colourRange, extentOf } from '../channel';

/** A scene whose paths hold the field on show alone. */
export interface FieldScene extends Scene, Backdrop {}

/** One scale for every frame and panel. */
function coloursOf({ name, range }: Backdrop): FigureLayout['colours'] {
  return { title: name, range: colourRange(range), diverging: true };
}

function errorColours(range: Range): FigureLayout['colours'] {
  return { title: 'Error', range, diverging: true };
}

function wholeErrorRange(errors: ByLoss<Forecast>[]): Range {
  return errorRange(errors, ({ fields }) => extentOf(fields!));
}

export function profileFigure(scene: FieldScene, frame: number): Figure {
  const { axes, name, times, start, range, truth, errors, forecasts } = scene;
  const [x] = axes;
  const predictions = (errors ?? forecasts).flatMap(({ loss, value: { fields } }) =>
    fields?.[frame] ? { ...styleOf(loss), x, y: [...fields[frame]] } : [],
  );
  const truths: Trace[] = [
    { name: 'Start', x, y: [...start], ink: 'faint', weight: 0.6 },
    ...(truth?.fields![frame]
      ? [{ ...truthOf(scene.problem), x, y: [...truth.fields![frame]] }]
      : []),
  ];
  const y = errors
    ? { title: `Error in ${name}(x)`, range: padded(wholeErrorRange(errors)) }
    : { title: `${name}(x)`, range: padded(range, 0.2) };
  return {
    title: `The ${errors ? 'errors' : 'wave'} at ${nameMoment(times[frame], scene.scenario)}`,
    summary: `The field ${name} along x; ${describeErrors(scene, frame)}.`,
    traces: errors ? predictions : [...truths, ...predictions],
    layout: { panels: [{ x: { title: 'Position x', range: extent(x) }, y }] },
    notes: scene.notes,
  };
}

/**
 * The paths that get a heat map each: the errors once there are any, or else the truth and the
 * predictions. With none of these, the initial condition is shown unchanged at `stillTimes`.
 */
function heatMapPaths(
  scene: FieldScene,
  stillTimes: number[],
): [title: string, path: Partial<Forecast> & Path][] {
  const { problem, truth, start, forecasts, errors } = scene;
  const titled = ({ loss, value }: ByLoss<Path>): [string, Path] => [METHOD_TITLES[loss], value];
  if (errors?.length) return errors.map(titled);
  if (truth) return [[truthOf(problem).name, truth], ...forecasts.map(titled)];
  if (forecasts.length > 0) return forecasts.map(titled);
  const fields = stillTimes.map(() => start);
  return [['Start', { times: stillTimes, states: fields, fields }]];
}

export function spaceTimeFigure(scene: FieldScene): Figure {
  const { axes, name, times } = scene;
  const [x] = axes;
  const errors = scene.errors?.length ? scene.errors : undefined;
  const paths = heatMapPaths(scene, times.slice(0, 1));
  return {
    title: `The ${errors ? 'errors' : 'wave'} in space and time`,
    summary: `Heat maps of ${name} over position and time; ${describeErrors(scene)}.`,
    traces: paths.map(([title, path], panel) => ({
      ...{ name: title, kind: 'heat', panel, x, y: path.times },
      z: path.fields!.map((field) => [...field]),
    })),
    layout: {
      panels: paths.map(([title]) => ({
        title,
        x: { title: 'Position x', range: extent(x) },
        y: { ...clockAxis(scene), range: extent(times) },
      })),
      columns: paths.length === 4 ? 2 : paths.length,
      shared: 'both',
      colours: errors ? errorColours(wholeErrorRange(errors)) : coloursOf(scene),
    },
    notes: scene.notes,
  };
}

export function planeFieldFigure(scene: FieldScene, frame: number): Figure {
  const { axes, name, times, truth } = scene;
  const [x, y] = axes;
  const errors = scene.errors?.length ? scene.errors : undefined;
  const shown = heatMapPaths(scene, times).map(([title, { fields, blowUp }], i) => {
    const field = fields![frame];
    if (!field)
      return { title: blowUp! <= times[frame] ? `${title} blew up` : `${title}: none this late` };
    if (!errors) return { title, field };
    const error = percentOff(truth!.fields![frame], scene.forecasts[i].value.fields![frame]);
    return { title: `${title}: ${error} off`, field };
  });
  const panels = shown.map(({ title }): Panel => ({
    title,
    square: true,
    x: { title: 'x', range: extent(x) },
    y: { title: 'y', range: extent(y) },
  }));
  const traces = shown.flatMap(({ title, field }, panel): Trace[] => {
    if (!field) return [];
    const z = y.map((_, j) => x.map((_, i) => field[i * y.length + j]));
    return [{ name: title, kind: 'heat', panel, x, y, z }];
  });
  const colours = errors
    ? errorColours(errorRange(errors, ({ fields }) => fields![frame] ?? []))
    : coloursOf(scene);
  return {
    title: `The ${errors ? 'errors' : 'field'} at ${nameMoment(times[frame], scene.scenario)}`,
    summary: `Heat maps of ${name} over the plane; ${describeErrors(scene, frame)}.`,
    traces,
    layout: { panels, shared: 'both', colours },
    notes: scene.notes,
  };
}
