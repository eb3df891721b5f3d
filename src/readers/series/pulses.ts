import { quote } from '../../numerics/input-error';
import { changeOf, message, setting } from '../../numerics/message';
import { deviation, mean } from '../../numerics/statistics';
import { indexOfName, listNames, OptionError, splitNames } from '../options';
import type { Column } from '../tables/table';
import type { Recording } from './recording';
import { runsOf } from './row-order';
import { rowsInRange } from './row-range';

const NAMED_AS_EVENTS =
  /^(?!.*rate)(?:.*[^a-z])?(?:amt|amount|dose|bolus|(?:im)?pulse|event|injection|kick)s?(?![a-z])/i;
/** A bend counts as clear beyond this many standard errors. */
const CLEAR_BEND = 5;

/** Whether the state bends one way at the marked rows or just after, as it does when it is kicked. */
function bendsAtMarks(
  { values }: Column,
  runs: number[][],
  isMarked: (row: number) => boolean,
): boolean {
  return [-1, 0, 1].some((late) => {
    const [marked, others]: number[][] = [[], []];
    for (const rows of runs) {
      for (let i = 1; i + 1 < rows.length; i++) {
        const bend = values[rows[i + 1]] - 2 * values[rows[i]] + values[rows[i - 1]];
        if (!Number.isNaN(bend)) (isMarked(rows[i - late]) ? marked : others).push(bend);
      }
    }
    if (marked.length < 3) return false;
    const error = Math.max(deviation(marked), deviation(others)) / Math.sqrt(marked.length);
    return Math.abs(mean(marked) - mean(others)) > CLEAR_BEND * error;
  });
}

function marksEvents({ name, values }: Column, { roles, labels, options }: Recording): boolean {
  const isMarked = (row: number): boolean => !Number.isNaN(values[row]);
  const rows = rowsInRange(options.rows, values.length);
  const amounts = rows.filter(isMarked).map((row) => values[row]);
  // A column that writes its zeros out does not mean zero by an empty cell.
  if (amounts.length >= rows.length / 2 || amounts.includes(0)) return false;
  const runs = runsOf(rows, roles.time?.values ?? new Float64Array(values.length), labels);
  // What is given only at the head of each run is a parameter.
  if (!runs.some((run) => run.slice(1).some(isMarked))) return false;
  return (
    NAMED_AS_EVENTS.test(name) ||
    (amounts.length > 1 && new Set(amounts).size === 1) ||
    roles.states.some((state) => bendsAtMarks(state, runs, isMarked))
  );
}

/** For each input, whether `list` names it. */
export function namedPulses(list: string, inputs: Column[]): boolean[] {
  const names = inputs.map(({ name }) => name);
  const chosen = (list === 'none' ? [] : splitNames(list, names)).map((name) => {
    const k = indexOfName(names, name);
    if (k >= 0) return k;
    throw new OptionError(
      'pulses',
      message`${setting('pulses')} names ${quote(name)}, and the inputs are ${listNames(names) || '(none)'}. Name it in ${setting('input')} too.`,
    );
  });
  return names.map((_, k) => chosen.includes(k));
}

/** For each input of these files, whether it marks events, such as doses, with nothing between them. */
export function findPulses(files: Recording[]): boolean[] {
  const [{ roles, options, warnings }] = files;
  if (options.pulses) return namedPulses(options.pulses, roles.inputs);
  return roles.inputs.map(({ name }, k) => {
    if (!files.some((file) => marksEvents(file.roles.inputs[k], file))) return false;
    warnings.add(
      message`Column ${quote(name)} is empty in most rows and marks events, so it is read as pulses with zero between them. To interpolate it, ${changeOf('pulses', 'none')}.`,
    );
    return true;
  });
}

/** Writes the zeros between the pulses into their columns. */
export function fillPulses(inputs: Column[], arePulses: boolean[]): void {
  inputs.forEach((column, k) => {
    if (!arePulses[k]) return;
    column.values = column.values.map((value) => (Number.isNaN(value) ? 0 : value));
    if (column.kind === 'empty') column.kind = 'number';
  });
}
