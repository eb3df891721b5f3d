import * as z from 'zod/mini';
import { SYSTEM_IDS } from '../experiment/catalogue';
import { LOSSES } from '../experiment/experiment';
import { experimentOfLink } from '../experiment/link';
import { currentVersion, migrate } from '../experiment/migrations';
import { InputError } from '../numerics/input-error';
import type { Summary } from '../runs/result';
import { runId } from './plan';
import { type Sweep, sweepLink } from './sweep';

const FORMAT = 'osg-playground-sweep-result';

const figure = z.nullable(z.number());

const RESULT_FILE = z.object({
  sweep: z.string(),
  summary: z.object({
    system: z.enum([...SYSTEM_IDS, 'equations', 'data']),
    loss: z.enum(LOSSES),
    seed: z.int(),
    steps: z.int(),
    seconds: z.number(),
    stepsPerSecond: figure,
    meanError: figure,
    sigma: figure,
    /** A run that was stopped has no result. */
    status: z.enum(['done', 'diverged']),
    link: z.string(),
    noChangeError: z.optional(figure),
  }),
});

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
  const version = currentVersion('sweep result');
  return `${JSON.stringify({ format: FORMAT, version, sweep: sweepLink(sweep), summary })}\n`;
}

function parseJson(text: string): { format?: unknown; version?: unknown } | null {
  try {
    return JSON.parse(text.replace(/^\ufeff/, ''));
  } catch {
    throw new InputError('It is not whole JSON, and may have been truncated.');
  }
}

/** Throws an InputError that names the fault. */
export function readResultFile(text: string): SweepResult {
  const stored = parseJson(text);
  if (stored?.format !== FORMAT) {
    throw new InputError(`It is not a sweep result: one is JSON whose "format" is "${FORMAT}".`);
  }
  const parsed = RESULT_FILE.safeParse(migrate('sweep result', stored.version, stored));
  if (!parsed.success) {
    throw new InputError(
      `It is damaged: "${parsed.error.issues[0].path.join('.')}" is missing or invalid.`,
    );
  }
  const { sweep, summary } = parsed.data;
  return { runId: runId(experimentOfLink(summary.link), summary.loss), sweepLink: sweep, summary };
}
