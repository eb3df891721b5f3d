import type { Measurements } from '../data/measurements';
import { InputError } from '../numerics/input-error';
import type { ReadOptions } from './options';
import { type Found, toPreview } from './preview';
import { checkColumns, checkRoles } from './roles/check-roles';
import { isLevel, withParameters } from './roles/parameters';
import { findRoles, rolesIn } from './roles/roles';
import { blankSentinels } from './roles/sentinels';
import { fillPulses, findPulses } from './series/pulses';
import { recordingOf } from './series/recording';
import { toSegments } from './series/segments';
import { type Series, toSeries } from './series/series';
import { calendarOf, nameTime, type TimeUnit, timeUnitOf } from './series/times';
import { asSource, type Opened, type Source } from './sources';
import { counterpart } from './tables/columns';
import type { Roles, Table } from './tables/table';
import type { Warnings } from './warnings';

/** Reads the files as tables of separate states. The `test` file has no say in how the others are read. */
export function readStates(
  files: Opened[],
  options: ReadOptions,
  warnings: Warnings,
  test?: Opened,
): Found {
  const sources = files.map(asSource);
  const [{ table }] = sources;
  const roles = findRoles(sources, options, warnings);
  const matched = sources.map((source) =>
    source.within(() => {
      const own = rolesIn(source.table, table, roles);
      checkColumns(own, roles);
      return own;
    }),
  );
  checkRoles(table, roles, warnings);

  const unit = timeUnitOf(matched);
  const timeName = nameTime(roles, unit, options, warnings);
  const recordings = sources.map((source, i) => recordingOf(source, matched[i]));
  const arePulses = findPulses(recordings);
  for (const { inputs } of matched) fillPulses(inputs, arePulses);
  let series = recordings.map((recording, i) => sources[i].within(() => toSeries(recording, unit)));
  if (!options.state && options.input !== 'none') {
    series = withParameters(series, Boolean(options.input || table.isOrdered), warnings);
  }
  const tested = test && testSeries(asSource(test), table, series[0].roles, arePulses, unit);
  const pulses = roles.inputs.flatMap(({ name }, k) => (arePulses[k] ? name : [])).join();
  return {
    measurements: {
      ...measurementsIn(series, timeName, arePulses, tested),
      ...calendarOf(tested ? [...matched, tested.roles] : matched, unit),
    },
    preview: toPreview(table, series[0].roles, { ...series[0].taken, pulses }),
    time: roles.time?.name ?? 'row',
  };
}

/** A test file, by the roles that the columns have in the `first` table. */
function testSeries(
  source: Source,
  first: Table,
  roles: Roles,
  arePulses: boolean[],
  unit: TimeUnit,
): Series {
  const { table, options } = source;
  return source.within(() => {
    // One run needs no id, though the training runs have one.
    const hasId = roles.trajectory && counterpart(roles.trajectory, first, table);
    const own = rolesIn(table, first, hasId ? roles : { ...roles, trajectory: undefined });
    blankSentinels(source, [...own.states, ...own.inputs], options);
    fillPulses(own.inputs, arePulses);
    checkColumns(own, roles);
    const series = toSeries(recordingOf(source, own), unit);
    if (series.stretches.some(({ rows }) => rows.length > 1)) return series;
    throw new InputError(
      'A test needs two complete rows in a row with rising times, and this file has none.',
    );
  });
}

function measurementsIn(
  series: Series[],
  timeName: string,
  arePulses: boolean[],
  test?: Series,
): Measurements {
  const { states, inputs } = series[0].roles;
  const described = inputs.map(({ name }, k) => ({
    name,
    isParameter: isLevel(series, (roles) => roles.inputs[k]),
    ...(arePulses[k] && { isPulses: true }),
  }));
  const segments = toSegments(test ? [...series, test] : series);
  return {
    timeName,
    stateNames: states.map(({ name }) => name),
    ...(inputs.length > 0 && { inputs: described }),
    segments,
    ...(test && { firstTest: segments.at(-test.stretches.length)!.trajectory }),
  };
}
