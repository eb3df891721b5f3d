import { thinned } from '../../data/dataset';
import { significant } from '../../numerics/format-figure';
import { firstValue } from '../columns';
import type { Binding, Constant, Identification } from '../identification';
import { valueCount } from '../observations';
import { cutInto, unknownsFor } from '../shooting/pieces';
import { EXACT, type Fit } from '../shooting/settle';
import { controlOf, type Plan } from '../shooting/shooting';
import type { Table } from '../table';
import { diagnose } from './diagnose';
import { undeterminedNotes } from './notes';
import { residualsOf } from './residuals';
import { uncertaintyOf } from './uncertainty';
import { rounded, withFitted } from './write-values';

/** The starts of more runs than this are fitted, and not listed. */
const MOST_STARTS_LISTED = 12;
const WAYPOINTS = 24;
/** In a meter's units. */
const PROFILE_WORK = 5e8;

/** The residual degrees of freedom. Only a run's first piece counts, since continuity fixes the others' starts. */
export function freedomOf({
  model,
  data,
  pieces,
}: Pick<Plan, 'model' | 'data' | 'pieces'>): number {
  const open = model.isGiven.filter((isGiven) => !isGiven).length;
  const runs = pieces.filter(({ isFirst }) => isFirst);
  const before = runs.flatMap(({ run, firstRow }) =>
    run.values.flatMap((values) => [...values.subarray(0, firstRow)]),
  );
  return (
    valueCount(data) -
    before.filter(Number.isFinite).length -
    model.constants.length -
    open * runs.length
  );
}

function waypointsOf(plan: Plan, x: Float64Array): number[][] {
  const { model, data, pieces } = plan;
  const n = model.states.length;
  const constants = x.subarray(pieces.length * n);
  const run = { ...data, runs: [pieces[0].run] };
  const isWhole = pieces.every(({ isFirst }) => isFirst);
  const legs = isWhole
    ? cutInto(Math.ceil(run.runs[0].times.length / WAYPOINTS), run, model)
    : pieces;
  const starts = isWhole
    ? unknownsFor(model, legs, controlOf(plan), { constants, start: x.subarray(0, n) }, Infinity)
    : x;
  return Array.from(thinned(Int32Array.from(legs.keys()), WAYPOINTS), (k) =>
    Array.from(starts.subarray(k * n, (k + 1) * n), (value) => significant(value, 8)),
  );
}

/** The full report of a fit: constants, intervals, verdict, notes, and the text with its fitted values. */
export function reportOn(
  fit: Fit,
  text: string,
  binding: Binding,
  table: Table,
  pieceRows: number,
  mostMissed?: number,
): Identification {
  const { shooting, shot, bounds } = fit;
  const { plan, firstConstant } = shooting;
  const { model, data, pieces, scales, meter } = plan;
  const n = model.states.length;
  const runs = pieces.flatMap(({ isFirst, from, run }, k) =>
    isFirst ? { k, from, number: data.runs.indexOf(run) + 1 } : [],
  );
  const open = [...model.states.keys()].filter((i) => !model.isGiven[i]);
  const unknowns = [
    ...model.constants.map((name, k) => ({ name, index: firstConstant + k })),
    ...(runs.length > MOST_STARTS_LISTED ? [] : runs).flatMap(({ k, from, number }) =>
      open.map((i) => ({
        name: `${model.states[i]}(${significant(from, 12)})${runs.length > 1 ? ` in run ${number}` : ''}`,
        index: k * n + i,
      })),
    ),
  ];
  const isInPieces = runs.length < pieces.length;
  // The free starts of a map's loosely joined pieces use up degrees of freedom.
  const freedom =
    freedomOf(plan) - (isInPieces && model.mapStep && plan.join < 1 ? (n * pieces.length) / 2 : 0);
  const limit = meter.work + PROFILE_WORK;
  const { estimates, correlations, flat } = uncertaintyOf(
    {
      point: shot,
      evaluate: (x) => shooting.evaluate(x),
      bounds,
      freedom,
      leastVariance: EXACT * EXACT * 1e-2,
      mayProfile: () => meter.work < limit,
    },
    unknowns.map(({ index }) => index),
  );
  const constants = unknowns.map(({ name, index }, k): Constant => ({
    name,
    ...estimates[k],
    ...(index < firstConstant && { start: index }),
  }));
  const { notes, ...quality } = diagnose(data, residualsOf(plan, shot.x), freedom, mostMissed);

  const nameOf = (index: number): string =>
    unknowns.find((unknown) => unknown.index === index)!.name;
  const drifts = flat.map((direction) =>
    direction.map(({ index, change }) => ({ name: nameOf(index), value: shot.x[index], change })),
  );
  const atEdge = unknowns.filter(({ index }) => bounds?.(index)?.includes(shot.x[index]));
  const deviation = Math.sqrt(shot.cost / valueCount(data));
  const written = (index: number): number =>
    rounded(shot.x[index], deviation / Math.sqrt(shot.influence[index]));
  const usualInputs = binding.inputs.map(({ column }) => significant(firstValue(column, table), 6));
  const values: [string, number][] = [
    ...model.constants.map((name, k): [string, number] => [name, written(firstConstant + k)]),
    ...binding.inputs.map(({ name }, k): [string, number] => [name, usualInputs[k]]),
  ];
  return {
    ...{ ...binding, ...quality, constants, correlations },
    equations: withFitted(
      text,
      values,
      open.map((i) => [model.states[i], written(i)]),
      significant(pieces[0].from, 12),
    ),
    notes: [
      ...notes,
      ...undeterminedNotes(constants, drifts),
      ...atEdge.map(
        ({ name }) => `${name} is at the end of its range, and the fit would be better beyond it.`,
      ),
      ...(isInPieces
        ? [
            'No one trajectory follows a whole run, as is usual in chaos. The curve is made of short pieces, each from its own start.',
          ]
        : []),
    ],
    solution: {
      ...{
        scales,
        usualInputs,
        pace: data.pace,
        startTime: model.startTime,
        mapStep: model.mapStep,
      },
      openStarts: open.map((i) => model.states[i]),
      pieceRows: isInPieces ? pieceRows : undefined,
      starts: [...shot.x.subarray(0, firstConstant)],
      waypoints: waypointsOf(plan, shot.x),
    },
  };
}
