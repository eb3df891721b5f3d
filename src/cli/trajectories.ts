import { datesOf } from '../data/calendar';
import { loadWasmEngine } from '../engines/load-engine';
import { calibratedModel } from '../experiment/result';
import { trajectoryCsv } from '../formats/predictions-csv';
import { predictRows, type RolloutOptions, simulateRows } from '../models/predict';
import type { ReadOptions } from '../readers/options';
import { openDataFile, readModel } from './files';
import { readAssignment, type SettingFlags } from './flags';
import { note, printJson, warn } from './output';
import { readRequest } from './request';

interface TrajectoryFlags extends RolloutOptions {
  json?: boolean;
}

interface PredictFlags extends TrajectoryFlags, ReadOptions {
  data?: string;
  warm?: number;
  grid?: number;
  interval?: number;
  const?: string[];
  step?: string[];
}

export async function simulate(
  source: string | undefined,
  flags: TrajectoryFlags & SettingFlags,
): Promise<void> {
  const rows = simulateRows(await readRequest(source, flags), flags, flags.json);
  rows.warnings.forEach(warn);
  if (flags.json) printJson({ time: rows.times[0], state: rows.states[0] });
  else process.stdout.write(trajectoryCsv(rows));
}

export async function predict(path: string, flags: PredictFlags): Promise<void> {
  const rows = await predictRows(await loadWasmEngine(), calibratedModel(readModel(path)), {
    ...flags,
    constants: (flags.const ?? []).map((text) => readAssignment(text)),
    step: flags.step?.map((text) => readAssignment(text, '--step')),
    data: flags.data === undefined ? undefined : await openDataFile(flags.data),
    reading: flags,
  });
  const { times, states, low, high, rmse, warnings } = rows;
  warnings.forEach(warn);
  if (flags.json)
    return printJson({
      times,
      ...datesOf(rows),
      states,
      ...{ low, high },
      ...(rmse && { rmse: rmse.all, rmseByState: rmse.each }),
    });
  process.stdout.write(trajectoryCsv(rows));
  if (rmse)
    note(
      `RMSE: ${rmse.names.map((name, k) => `${Number(rmse.each[k].toPrecision(4))} in ${name}`).join(', ')}`,
    );
}
