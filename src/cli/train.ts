import { extname } from 'node:path';
import { WASM_LIMITS } from '../engines/memory';
import { withChoices } from '../experiment/choices';
import { describeRecipe } from '../experiment/compare';
import type { Experiment } from '../experiment/experiment';
import { toLink } from '../experiment/links/link';
import { checkMemory } from '../experiment/memory';
import { regionWarnings } from '../experiment/region-warnings';
import { DIVERGENCE_REMEDY, type Result, summarise } from '../experiment/result';
import { writeModelFile } from '../formats/model-file';
import { titleOf } from '../kinds';
import { withTimings } from '../kinds/tuning';
import { METHOD_TITLES, type MethodName, METHODS } from '../methods';
import { checkWritable, writeAtomically } from './files';
import type { SettingFlags } from './flags';
import { note, print, printJson, printLink, warn } from './output';
import { readTrainingRequest } from './request';
import { runJobs } from './runner';
import { describeRuns } from './summaries';
import { printReport } from './training-report';

interface TrainFlags extends SettingFlags {
  save?: string;
  jobs: number;
  link?: boolean;
  json?: boolean;
}

/** model.json, or with several losses model.NAME.json for each. */
function modelPaths(path: string, losses: MethodName[]): Map<MethodName, string> {
  const extension = extname(path);
  const stem = path.slice(0, path.length - extension.length);
  const paths = new Map(
    losses.map((loss) => [loss, losses.length === 1 ? path : `${stem}.${loss}${extension}`]),
  );
  [path, ...paths.values()].forEach(checkWritable);
  return paths;
}

export async function train(source: string | undefined, flags: TrainFlags): Promise<void> {
  const { experiment, measurements } = await readTrainingRequest(source, flags);
  await checkMemory(experiment, WASM_LIMITS, { measurements });
  const paths = flags.save === undefined ? undefined : modelPaths(flags.save, experiment.loss);
  regionWarnings(experiment).forEach((said) => warn(said));
  const results = new Map<MethodName, Result>();

  await runJobs({
    // The last method goes first: it takes the longest, and Ctrl-C should not skip it.
    jobs: experiment.loss.map((loss) => ({ experiment, loss })).reverse(),
    threads: flags.jobs,
    measurements,
    onResult({ loss }, result) {
      results.set(loss, result);
      if (result.status === 'diverged') warn(`${METHOD_TITLES[loss]}: ${DIVERGENCE_REMEDY}`);
      const path = paths?.get(loss);
      if (!path) return;
      writeAtomically(path, writeModelFile(result));
      note(`Saved the ${METHOD_TITLES[loss]} model as ${path}`);
    },
  });

  for (const loss of experiment.loss)
    if (!results.has(loss)) note(`${METHOD_TITLES[loss]} had not begun.`);
  const ended = experiment.loss.flatMap((loss) => results.get(loss) ?? []);
  if (flags.json) {
    for (const result of ended) printJson(summarise(result));
    return describeRuns(ended).forEach(note);
  }
  print(`${titleOf(experiment.system)}; recipe: ${describeRecipe(experiment)}`);
  printReport(experiment, ended, paths);
  printLink(linkOf(experiment, ended), flags.link);
}

/** With what the trials chose and the steps that were timed, so that it replays without either. */
function linkOf(experiment: Experiment, ended: Result[]): string {
  const [first] = ended;
  const chosen =
    first && METHODS[first.model.loss].isNetwork
      ? withChoices(experiment, first.model.experiment)
      : experiment;
  const trained = ended.map(({ model }) => model.experiment);
  return toLink(withTimings(chosen, trained));
}
