import * as z from 'zod/mini';
import { experimentOfLink } from '../experiment/links/link';
import type { Summary } from '../experiment/result';
import { SOURCES } from '../kinds';
import { METHOD_NAMES } from '../methods';
import { InputError } from '../numerics/input-error';
import type { SourceName } from '../problems/system-settings';
import { VERDICTS } from '../scoring/verdict';
import { runId } from '../sweeps/plan';
import { type Sweep, sweepLink } from '../sweeps/sweep';
import { readStored, type StoredFormat, writeStored } from './stored-json';

const TAG = 'osg-playground-sweep-result';

const figure = z.nullable(z.number());

const CONTENT = z.object({
  sweep: z.string(),
  summary: z.object({
    system: z.enum(Object.keys(SOURCES) as SourceName[]),
    loss: z.enum(METHOD_NAMES),
    seed: z.int(),
    steps: z.int(),
    seconds: z.number(),
    stepsPerSecond: figure,
    meanError: figure,
    sigma: figure,
    /** A run that was stopped has no result. */
    status: z.enum(['done', 'diverged']),
    link: z.string(),
    passes: z.optional(z.int()),
    verdict: z.optional(z.nullable(z.enum(VERDICTS))),
    advice: z.optional(z.array(z.string())),
    nrmse: z.optional(figure),
    linearNrmse: z.optional(figure),
    noChangeNrmse: z.optional(figure),
    noChangeError: z.optional(figure),
  }),
});

const RESULT_FILE: StoredFormat<z.infer<typeof CONTENT>> = {
  name: 'sweep result',
  tag: TAG,
  schema: CONTENT,
  complaints: {
    foreign: `It is not a sweep result: one is JSON whose "format" is "${TAG}".`,
    cutOff: 'It is not whole JSON, and may have been truncated.',
    damaged: (fault) => new InputError(`It is damaged: ${fault}.`),
  },
};

/** One finished run, with the sweep that it was made for. */
export interface SweepResult {
  runId: string;
  sweepLink: string;
  summary: Summary;
}

export function resultFileName(id: string): string {
  return `run-${id}.json`;
}

export function writeResultFile(sweep: Sweep, summary: Summary): string {
  return `${writeStored(RESULT_FILE, { sweep: sweepLink(sweep), summary })}\n`;
}

/** Throws an InputError that names the fault. */
export function readResultFile(text: string): SweepResult {
  const { sweep, summary } = readStored(RESULT_FILE, text);
  return { runId: runId(experimentOfLink(summary.link), summary.loss), sweepLink: sweep, summary };
}
