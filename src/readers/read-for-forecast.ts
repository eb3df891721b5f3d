import type { Measurements } from '../data/measurements';
import { InputError, quote } from '../numerics/input-error';
import { changeOf, type Message, message, setting } from '../numerics/message';
import type { DataFile } from './formats/data-file';
import { listNames, type ReadOptions } from './options';
import { checkColumns } from './roles/check-roles';
import { findRoles } from './roles/roles';
import { fillPulses, namedPulses } from './series/pulses';
import { recordingOf } from './series/recording';
import { rowsByTrajectory, toSegments } from './series/segments';
import { toSeriesWithHoles } from './series/series';
import { calendarOf, type TimeUnit, timeUnitOf, withUsualStep } from './series/times';
import { asSource, openAll, withPlainTimes } from './sources';
import { columnNamed, namesOf } from './tables/columns';
import type { Table } from './tables/table';
import { Warnings } from './warnings';

/** The columns that a model was trained on. */
type Names = Omit<Measurements, 'segments'> & { timeStep?: string };

/**
 * Reads a file by a model's names, unless the options give others in their order. Every row with a
 * time is kept, and a state is NaN where the file leaves it empty. `inputEnds` has the time of each
 * input's last value in the first trajectory.
 */
export function readForForecast(
  file: DataFile,
  { timeStep = '', ...names }: Names,
  options: ReadOptions = {},
): { measurements: Measurements; inputEnds: number[]; warnings: Message[] } {
  const warnings = new Warnings();
  const [, timeName, unit] = /^(.*?)(?: \((days|seconds)\))?$/s.exec(names.timeName)!;
  const [opened] = openAll([file], options, warnings);
  const source = asSource(timeName && !unit ? withPlainTimes(opened) : opened);
  const { table } = source;
  const { stateNames, inputs = [] } = names;
  return source.within(() => {
    const inputNames = inputs.map(({ name }) => name);
    const time = [names.timeName, timeName].map((name) => numberOf(table, name)).find(Boolean);
    const chosen = {
      ...options,
      timeStep: options.timeStep || timeStep,
      time: options.time || (time ?? (timeName === 'row' ? 'none' : '')),
      state: options.state || numbersOf(table, stateNames, 'state'),
      input: options.input || numbersOf(table, inputNames, 'input'),
    };
    const roles = findRoles([source], chosen, warnings);
    if (roles.states.length !== stateNames.length || roles.inputs.length !== inputs.length) {
      throw new InputError(
        message`The model takes the states ${listNames(stateNames)} and the inputs ${listNames(inputNames) || '(none)'}. Give ${setting('state')} and ${setting('input')} one column for each.`,
      );
    }
    if (!roles.time && chosen.time !== 'none' && !chosen.timeStep)
      throw noColumn(table, timeName, 'time');
    const learned = inputs.map(({ isPulses = false }) => isPulses);
    fillPulses(roles.inputs, options.pulses ? namedPulses(options.pulses, roles.inputs) : learned);
    checkColumns({ ...roles, states: roles.states.filter(({ kind }) => kind !== 'empty') }, roles);
    const timeUnit = (unit as TimeUnit) ?? timeUnitOf([roles]);
    const timed = { ...source, options: withUsualStep(options, roles, timeStep) };
    const series = toSeriesWithHoles(recordingOf(timed, roles), timeUnit);
    const segments = toSegments([series]);
    const [rows = []] = rowsByTrajectory(series.stretches);
    const inputEnds = roles.inputs.map(
      ({ values }) => series.times[rows.findLast((row) => !Number.isNaN(values[row]))!],
    );
    const measurements = { ...names, segments, ...calendarOf([roles], timeUnit) };
    return { measurements, inputEnds, warnings: warnings.list() };
  });
}

function numberOf(table: Table, name: string): string | undefined {
  const column = columnNamed(table, name);
  return column && String(table.columns.indexOf(column) + 1);
}

function numbersOf(table: Table, names: string[], option: 'state' | 'input'): string {
  const numbers = names.map((name) => {
    const number = numberOf(table, name);
    if (number) return number;
    throw noColumn(table, name, option);
  });
  return numbers.join();
}

function noColumn({ columns }: Table, name: string, option: keyof ReadOptions): InputError {
  const counted = option === 'time' ? message` If it has no clock, ${changeOf('timeStep')}.` : '';
  return new InputError(
    message`The model needs a column ${quote(name)}, and the file has ${listNames(namesOf(columns))}. Rename one, or choose it with ${setting(option)}.${counted}`,
  );
}
