import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { WASM_LIMITS } from '../engines/memory';
import type { Experiment } from '../experiment/experiment';
import { checkMemory } from '../experiment/memory';
import { DIVERGENCE_REMEDY, summarise, type Summary } from '../experiment/result';
import { readResultFile, resultFileName, writeResultFile } from '../formats/sweep-result';
import { InputError, isInputError } from '../numerics/input-error';
import { describeRun } from '../sweeps/aggregate';
import { type Plan, type PlannedRun, planSweep, type Shard, shardOf } from '../sweeps/plan';
import { sweepFrom } from '../sweeps/sweep';
import { checkWritable, listFolder, makeFolder, readText, writeAtomically } from './files';
import type { SettingFlags } from './flags';
import { note, warn } from './output';
import { readTrainingRequest } from './request';
import { runJobs } from './runner';
import { SweepPrinter } from './sweep-printer';

interface SweepFlags extends SettingFlags {
  vary?: string[];
  seeds?: string;
  shard?: Shard;
  out: string;
  jobs: number;
  json?: boolean;
}

function savedResult(path: string, run: PlannedRun): Summary | undefined {
  if (!existsSync(path)) return undefined;
  try {
    const { runId, summary } = readResultFile(readText(path));
    if (runId === run.id) return summary;
    throw new InputError('It holds another run.');
  } catch (error) {
    if (!isInputError(error)) throw error;
    warn(`${path}: ${error.message} Its run is done again.`);
  }
}

function warnOfOtherSweeps(folder: string, { runs }: Plan): void {
  const own = new Set(runs.map(({ id }) => resultFileName(id)));
  const others = listFolder(folder).filter(
    (name) => /^run-\w+\.json$/.test(name) && !own.has(name),
  );
  if (others.length === 0) return;
  warn(`${folder} also holds results of another sweep (${others.length}), which are left alone.`);
}

/** The plan, if it is a valid one and the folder holds some of its results. */
function begunIn(folder: string, planOf: () => Plan | undefined): Plan | undefined {
  try {
    const plan = planOf();
    if (!plan?.runs.some(({ id }) => existsSync(join(folder, resultFileName(id)))))
      return undefined;
    note('This folder was begun with the fast recipe, so it goes on with that.');
    return plan;
  } catch (error) {
    if (!isInputError(error)) throw error;
  }
}

export async function sweep(source: string | undefined, flags: SweepFlags): Promise<void> {
  const { experiment, page, measurements, beforeAuto } = await readTrainingRequest(source, flags);
  const keys = { vary: flags.vary?.join(';') ?? page.vary, seeds: flags.seeds ?? page.seeds };
  const planOf = (base: Experiment): Plan => planSweep(sweepFrom(base, keys));
  const plan = begunIn(flags.out, () => beforeAuto && planOf(beforeAuto())) ?? planOf(experiment);
  for (const cell of plan.cells) await checkMemory(cell.experiment, WASM_LIMITS, { measurements });
  const runs = flags.shard ? shardOf(plan, flags.shard) : plan.runs;
  const pathOf = ({ id }: PlannedRun): string => join(flags.out, resultFileName(id));
  makeFolder(flags.out);
  warnOfOtherSweeps(flags.out, plan);

  const saved = new Map(runs.map((run) => [run, savedResult(pathOf(run), run)]));
  const jobs = runs.filter((run) => !saved.get(run));
  if (jobs.length > 0) checkWritable(pathOf(jobs[0]));
  note(`Runs: ${jobs.length} to do, ${runs.length - jobs.length} already finished.`);
  const printer = new SweepPrinter(plan, runs, flags.json);
  for (const [run, summary] of saved) if (summary) printer.add(run, summary);

  const refusals: string[] = [];
  await runJobs({
    jobs,
    threads: flags.jobs,
    measurements,
    onResult(run, result) {
      const summary = summarise(result);
      if (summary.status === 'diverged')
        warn(`${describeRun(plan.sweep, run)}: ${DIVERGENCE_REMEDY}`);
      if (summary.status !== 'stopped')
        writeAtomically(pathOf(run), writeResultFile(plan.sweep, summary));
      printer.add(run, summary);
    },
    onRefusal: (run, { message }) => refusals.push(`${describeRun(plan.sweep, run)}: ${message}`),
  });
  printer.finish();
  if (refusals.length > 0) {
    throw new InputError(
      `${refusals.length} of the runs could not be done. The first was ${refusals[0]}`,
    );
  }
}
