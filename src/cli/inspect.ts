import { nameOf } from '../experiment/settings/names';
import { describeEdges, describeShape, short } from '../readers/describe';
import { positionsAlong } from '../data/measured-fields';
import { offersFor } from '../kinds';
import { withFlags } from '../numerics/message';
import { READING_KEYS, type ReadOptions } from '../readers/options';
import { readMeasurements } from '../readers/read-measurements';
import { openDataFile } from './files';
import { print, printJson } from './output';

const asWord = (text: string): string => (/^[\w.,-]+$/.test(text) ? text : JSON.stringify(text));

export async function inspect(
  paths: string[],
  flags: ReadOptions & { json?: boolean },
): Promise<void> {
  const files = await Promise.all(paths.map(openDataFile));
  const { summary, measurements } = readMeasurements(files, flags);
  const offers = await offersFor(measurements);
  summary.warnings.push(...offers.map(({ advice }) => withFlags(advice)));
  if (flags.json) return printJson(summary);
  const { time, state, inputs, parameters, ranges, trajectories, rows, bursts, lag, warnings } =
    summary;
  const { grid } = summary;
  const taken = READING_KEYS.filter((key) => summary.options[key]);
  const lines: [string, string | number][] = [
    ...summary.arrays.map((array): [string, string] => [
      'Array',
      `${array.name}, ${describeShape(array)}: ${array.use === 'none' ? 'not read' : array.use}`,
    ]),
    ['Time', time],
    ...(grid ?? []).map((axis): [string, string] => [
      'Axis',
      `${axis.name}, ${axis.nodes} nodes from ${short(axis.first)} to ${short(positionsAlong(axis).at(-1)!)}, ${describeEdges(axis)}`,
    ]),
    ...state.map((name, i): [string, string] => [
      grid ? 'Field' : 'State',
      `${name}, from ${ranges[i].map(short).join(' to ')}`,
    ]),
    ...inputs.map((name): [string, string] => [
      parameters.includes(name) ? 'Parameter' : 'Input',
      name,
    ]),
    ['Trajectories', trajectories],
    [grid ? 'Snapshots' : 'Rows', rows],
    ['Bursts', bursts],
    ['Lag', `${short(lag.min)} to ${short(lag.max)}, median ${short(lag.median)}`],
    ['Taken as', taken.map((key) => `--${nameOf(key)} ${asWord(summary.options[key]!)}`).join(' ')],
    ...warnings.map((warning): [string, string] => ['Warning', warning]),
  ];
  print(summary.reading);
  for (const [title, text] of lines) print(`${title.padEnd(14)}${text}`);
}
