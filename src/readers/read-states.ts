import type { Measurements } from '../data/measurements';
import type { ReadOptions } from './options';
import { type Found, toPreview } from './preview';
import { checkColumns, checkRoles } from './roles/check-roles';
import { isLevel, withParameters } from './roles/parameters';
import { findRoles, rolesIn } from './roles/roles';
import { recordingOf } from './series/recording';
import { toSegments } from './series/segments';
import { type Series, toSeries } from './series/series';
import { calendarOf, nameTime, timeUnitOf } from './series/times';
import { asSource, type Opened } from './sources';
import type { Warnings } from './warnings';

/** Reads the files as tables of separate states. */
export function readStates(files: Opened[], options: ReadOptions, warnings: Warnings): Found {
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
  let series = sources.map((source, i) => toSeries(recordingOf(source, matched[i]), unit));
  if (!options.state && options.input !== 'none') {
    series = withParameters(series, Boolean(options.input || table.isOrdered), warnings);
  }
  return {
    measurements: { ...measurementsIn(series, timeName), ...calendarOf(matched, unit) },
    preview: toPreview(table, series[0].roles, series[0].taken),
    time: roles.time?.name ?? 'row',
  };
}

function measurementsIn(series: Series[], timeName: string): Measurements {
  const { states, inputs } = series[0].roles;
  const described = inputs.map(({ name }, k) => ({
    name,
    isParameter: isLevel(series, (roles) => roles.inputs[k]),
  }));
  return {
    timeName,
    stateNames: states.map(({ name }) => name),
    ...(inputs.length > 0 && { inputs: described }),
    segments: toSegments(series),
  };
}
