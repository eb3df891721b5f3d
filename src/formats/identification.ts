import * as z from 'zod/mini';
import { VERDICTS } from '../scoring/verdict';

/* The schema of a model file's fitted equations, and the small schemas that the rest of the file shares. */

/** JSON writes a figure that is not finite as null. */
export const figure = z.pipe(
  z.nullable(z.number()),
  z.transform((value) => value ?? NaN),
);

const mention = z.union([
  z.object({ kind: z.literal('name'), key: z.string() }),
  z.object({ kind: z.literal('change'), key: z.string(), value: z.optional(z.string()) }),
]);
export const MESSAGE = z.union([z.string(), z.array(z.union([z.string(), mention]))]);

const numbers = z.array(z.number());
const positive = z.number().check(z.positive());
const known = z.nullable(z.number());

export const IDENTIFICATION = z.object({
  equations: z.string(),
  measured: z
    .array(z.object({ column: z.string(), formula: z.string(), isLog: z.boolean() }))
    .check(z.minLength(1)),
  inputs: z.array(z.object({ column: z.string(), name: z.string() })),
  constants: z.array(
    z.object({
      name: z.string(),
      value: z.number(),
      error: known,
      low: known,
      high: known,
      start: z.optional(z.int()),
    }),
  ),
  correlations: z.array(z.array(known)),
  rmse: figure,
  nrmse: figure,
  verdict: z.enum(VERDICTS),
  notes: z.array(MESSAGE),
  terms: z.optional(z.int()),
  alternatives: z.optional(
    z.array(
      z.object({
        equations: z.string(),
        terms: z.int(),
        nrmse: figure,
        isAsGood: z.boolean(),
        isBest: z.boolean(),
      }),
    ),
  ),
  waves: z.optional(z.int().check(z.positive())),
  solution: z.optional(
    z.object({
      openStarts: z.array(z.string()),
      startTime: z.optional(z.number()),
      pieceRows: z.optional(positive),
      starts: numbers,
      waypoints: z.array(numbers).check(z.minLength(1)),
      scales: z.array(positive),
      pace: z.object({ rows: positive, time: positive }),
      usualInputs: numbers,
      mapStep: z.optional(positive),
    }),
  ),
});
