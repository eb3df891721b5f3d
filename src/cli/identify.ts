import { identificationOf } from '../experiment/equation-summary';
import { toLink } from '../experiment/links/link';
import { type Result, summarise } from '../experiment/result';
import { writeModelFile } from '../formats/model-file';
import { residualsCsv } from '../formats/residuals-csv';
import { datasetOf } from '../kinds';
import { FIT_METHOD, type MethodName } from '../methods';
import { residualTable } from '../models/residuals';
import { InputError } from '../numerics/input-error';
import { describeEquations } from './equation-report';
import { checkWritable, writeAtomically } from './files';
import type { SettingFlags } from './flags';
import { note, print, printJson, printLink } from './output';
import { readTrainingRequest } from './request';
import { runJobs } from './runner';
import { describeRuns } from './summaries';

interface IdentifyFlags extends SettingFlags {
  save?: string;
  residuals?: string;
  link?: boolean;
  json?: boolean;
}

/** `fit` and `discover`: one run of a method whose model is equations, on all of the data. */
export async function identify(
  method: MethodName,
  source: string | undefined,
  flags: IdentifyFlags,
): Promise<void> {
  if (source === undefined && !flags.data)
    throw new InputError('Give the measurements with --data FILE.');
  if (source === undefined && method === FIT_METHOD && !flags.equations)
    throw new InputError(
      'Give the equations to fit with --equations FILE. To have them found, use discover.',
    );
  const holdOut = flags.holdOut ?? (source === undefined ? '0' : undefined);
  const { experiment, measurements } = await readTrainingRequest(source, {
    ...flags,
    method: [method],
    holdOut,
  });
  for (const path of [flags.save, flags.residuals]) if (path !== undefined) checkWritable(path);

  let result: Result | undefined;
  await runJobs({
    jobs: [{ experiment, loss: method }],
    threads: 1,
    title: method === FIT_METHOD ? 'Fitting' : 'Searching',
    measurements,
    onResult: (_, ended) => void (result = ended),
  });
  const found = identificationOf(result?.model);
  if (!result || !found) return note('Stopped before there were any equations.');

  if (flags.save !== undefined) {
    writeAtomically(flags.save, writeModelFile(result));
    note(`Saved the model as ${flags.save}`);
  }
  const residuals =
    flags.json || flags.residuals
      ? residualTable(result.model, datasetOf(experiment, measurements))
      : undefined;
  if (flags.json) printJson({ ...summarise(result), residuals });
  else {
    const heldOut = result.figures.assessment?.verdict ? describeRuns([result]) : [];
    for (const line of [`${describeEquations(found)}\n`, ...heldOut]) print(line);
    printLink(toLink(experiment), flags.link);
  }
  if (flags.residuals === undefined) return;
  if (!residuals)
    throw new InputError(
      'A field has no table of residuals. Save the model, and forecast the file with predict.',
    );
  writeAtomically(flags.residuals, residualsCsv(residuals));
}
