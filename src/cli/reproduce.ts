import { join } from 'node:path';
import type { Dataset } from '../data/dataset';
import { loadWasmEngine } from '../engines/load-engine';
import { WASM_LIMITS } from '../engines/memory';
import { describeRecipe } from '../experiment/compare';
import type { Experiment } from '../experiment/experiment';
import { checkMemory } from '../experiment/memory';
import { type PaperFigures, paperFigures } from '../experiment/paper';
import { type Result, summarise, type Summary } from '../experiment/result';
import { experimentFrom } from '../experiment/settings/resolve';
import { writeModelFile } from '../formats/model-file';
import type { Job } from '../jobs/batch';
import type { MethodName } from '../methods';
import { withModel } from '../models/model';
import { parseValue } from '../numerics/domain';
import { formatFigure } from '../numerics/format-figure';
import { median } from '../numerics/statistics';
import { SYSTEM_IDS } from '../problems/built-in';
import { componentErrors } from '../scoring/component-errors';
import { hasLeastError } from '../sweeps/aggregate';
import { type Spread, spreadOf } from '../sweeps/spread';
import { checkWritable, makeFolder, writeAtomically } from './files';
import { entriesOfFlags, type SettingFlags } from './flags';
import { type Column, formatDuration, formatSpread, printJson, tablePrinter } from './output';
import { runJobs } from './runner';
import { LOSS_COLUMN } from './summaries';

interface ReproduceFlags extends SettingFlags {
  seeds?: number;
  save?: string;
  jobs: number;
  markdown?: boolean;
  json?: boolean;
}

interface Outcome extends Summary {
  /** Robertson's: the largest error of u₁ and u₃, and that of u₂ as a part of its peak. */
  rollout?: { u1u3: number; u2: number };
}

interface Row {
  system: Experiment['system'];
  loss: MethodName;
  recipe: string;
  seeds: number;
  diverged: number;
  /** On how many seeds it had the least Ē of the losses that ran. */
  wins: number;
  seconds: number;
  meanError: Spread;
  sigma: Spread;
  paper: PaperFigures;
  rollout?: { u1u3: Spread; u2: Spread };
}

const formatPublished = (figure: number | null): string => figure?.toExponential(2) ?? '–';

function formatRollout({ rollout }: Row): string {
  if (!rollout) return '';
  const { u1u3, u2 } = rollout;
  if (u1u3.median === Infinity) return 'the rollout blew up';
  return `u₁, u₃ within ${formatFigure(u1u3.median, 2)}; u₂ within ${formatFigure(u2.median, 2)} of its peak`;
}

const COLUMNS: Column<Row>[] = [
  { title: 'System', width: 20, cell: ({ system }) => system },
  LOSS_COLUMN,
  { title: 'Ē: median (range)', width: 26, cell: ({ meanError }) => formatSpread(meanError) },
  { title: 'Paper Ē', width: 8, cell: ({ paper }) => formatPublished(paper.meanError) },
  { title: 'σ: median (range)', width: 26, cell: ({ sigma }) => formatSpread(sigma) },
  { title: 'Paper σ', width: 8, cell: ({ paper }) => formatPublished(paper.sigma) },
  { title: 'Time', width: 7, cell: ({ seconds }) => formatDuration(seconds) },
  { title: 'Least Ē', width: 8, cell: ({ wins, seeds }) => `${wins} of ${seeds}` },
  { title: 'Diverged', width: 8, cell: ({ diverged, seeds }) => `${diverged} of ${seeds}` },
  { title: 'Recipe', width: 6, cell: ({ recipe }) => recipe },
  { title: 'Notes', width: 5, cell: formatRollout },
];

async function outcomeOf(result: Result, { test }: Dataset): Promise<Outcome> {
  if (result.model.experiment.system !== 'robertson') return summarise(result);
  const [u1, u2, u3] = await withModel(await loadWasmEngine(), result.model, (dynamics) =>
    componentErrors(dynamics, test),
  );
  const rollout = { u1u3: Math.max(u1.error, u3.error), u2: u2.error / u2.peak };
  return { ...summarise(result), rollout };
}

function rowOf(experiment: Experiment, loss: MethodName, outcomes: Outcome[]): Row {
  const runs = outcomes.filter((run) => run.loss === loss).sort((a, b) => a.seed - b.seed);
  const over = (figure: (run: Outcome) => number | null): Spread => spreadOf(runs.map(figure));
  return {
    system: experiment.system,
    loss,
    recipe: describeRecipe(experiment),
    seeds: runs.length,
    diverged: runs.filter(({ status }) => status === 'diverged').length,
    wins: runs.filter((run) => hasLeastError(run, outcomes)).length,
    seconds: median(runs.map(({ seconds }) => seconds)),
    meanError: over(({ meanError }) => meanError),
    sigma: over(({ sigma }) => sigma),
    paper: paperFigures(experiment.system, loss),
    rollout: runs[0].rollout && {
      u1u3: over(({ rollout }) => rollout!.u1u3),
      u2: over(({ rollout }) => rollout!.u2),
    },
  };
}

async function jobsFor(id: string, flags: ReproduceFlags): Promise<Job[]> {
  const labels = Object.fromEntries(SYSTEM_IDS.map((system) => [system, system]));
  parseValue('A system', { kind: 'choice', labels }, id);
  const experiment = experimentFrom([['system', id], ...entriesOfFlags(flags)]);
  await checkMemory(experiment, WASM_LIMITS);
  const seeds = flags.seeds ?? (experiment.system === 'navier-stokes' ? 1 : 5);
  return Array.from({ length: seeds }, (_, i) => ({ ...experiment, seed: i + 1 })).flatMap(
    (seeded) => seeded.loss.map((loss) => ({ experiment: seeded, loss })).reverse(),
  );
}

export async function reproduce(ids: string[], flags: ReproduceFlags): Promise<void> {
  const systems = new Set(ids.length > 0 ? ids.map((id) => id.toLowerCase()) : SYSTEM_IDS);
  const bySystem = await Promise.all([...systems].map((id) => jobsFor(id, flags)));
  const jobs = bySystem.flatMap((own) => {
    const tally = { expected: own.length, outcomes: [] as Outcome[] };
    return own.map((job) => {
      const { system, seed } = job.experiment;
      const isSaved = flags.save !== undefined && seed === 1;
      return { ...job, tally, path: isSaved && join(flags.save!, `${system}-${job.loss}.json`) };
    });
  });
  if (flags.save !== undefined) makeFolder(flags.save);
  for (const { path } of jobs) if (path) checkWritable(path);
  const printRow = flags.json ? printJson : tablePrinter(COLUMNS, flags.markdown);

  await runJobs({
    jobs,
    threads: flags.jobs,
    async onResult({ experiment, tally, path }, result, { dataset }) {
      if (result.status === 'stopped') return;
      if (path) writeAtomically(path, writeModelFile(result));
      if (tally.outcomes.push(await outcomeOf(result, dataset)) < tally.expected) return;
      for (const loss of experiment.loss) printRow(rowOf(experiment, loss, tally.outcomes));
    },
  });
}
