import * as z from 'zod/mini';
import { EDGES } from '../data/measured-fields';
import { toLink } from '../experiment/links/link';
import type { Result } from '../experiment/result';
import { METHOD_NAMES } from '../methods';
import { BLOCK_NAMES } from '../networks/lag-code';
import { toBase64 } from '../numerics/base64';
import { InputError } from '../numerics/input-error';
import { LEVELS } from '../scoring/intervals';
import { VERDICTS } from '../scoring/verdict';
import { figure, IDENTIFICATION, MESSAGE } from './identification';
import { type StoredFormat, writeStored } from './stored-json';

const TAG = 'osg-playground-model';

const positive = z.number().check(z.positive());
const numbers = z.array(z.number());
const count = z.int().check(z.nonnegative());
const range = z.tuple([z.number(), z.number()]);
const growth = { times: numbers, errors: z.array(figure), meanError: figure };

const ASSESSMENT = z.object({
  verdict: z.nullable(z.enum(VERDICTS)),
  advice: z.array(MESSAGE),
  span: count,
  nrmse: figure,
  linearNrmse: figure,
  noChangeNrmse: figure,
  validTime: z.optional(figure),
  coverage: z.optional(figure),
  rmseByState: z.optional(z.array(figure)),
  chaos: z.optional(z.object({ spread: figure, spectrum: figure })),
});

const CALIBRATION = z
  .object({
    leads: numbers,
    widths: z.array(numbers),
    growth: z.number(),
    ceilings: z.optional(numbers),
    shape: numbers.check(z.length(LEVELS.length)),
    isLogged: z.array(z.boolean()),
    isHeldOut: z.boolean(),
  })
  .check(
    z.refine(
      ({ leads, widths, isLogged }) =>
        leads.length > 0 &&
        widths.length === leads.length &&
        widths.every(({ length }) => length === isLogged.length),
    ),
  );

const COLUMNS = z.object({
  time: z.string(),
  inputs: z.array(
    z.object({
      name: z.string(),
      isParameter: z.boolean(),
      isPulses: z.optional(z.boolean()),
      range,
      mean: z.optional(z.number()),
    }),
  ),
  angles: z.array(z.object({ column: count, low: z.number(), turn: positive })),
});

const AXIS = z.object({
  name: z.string(),
  first: z.number(),
  spacing: z.number(),
  nodes: z.int().check(z.positive()),
  edges: z.enum(EDGES),
});

const STAGE = z.object({
  normalisation: z.object({ centres: numbers, radii: z.array(positive) }),
  lagCode: z.object({
    block: z.enum(BLOCK_NAMES),
    blocks: z.int().check(z.positive()),
    tau: positive,
    range: z.tuple([z.number(), positive]).check(z.refine(([low, high]) => low < high)),
    logarithmic: z.boolean(),
  }),
  seen: z.object({
    lags: range,
    typicalLag: positive,
    states: z.array(range),
    rests: z.optional(z.array(numbers)),
    columns: z.optional(COLUMNS),
    axes: z.optional(z.array(AXIS)),
  }),
  /** Float32, if missing. */
  precision: z.optional(z.literal('float64')),
  /** Little-endian. */
  weights: z.base64(),
  identification: z.optional(IDENTIFICATION),
});

const CONTENT = z.object({
  experiment: z.string(),
  loss: z.enum(METHOD_NAMES),
  dimension: z.int().check(z.positive()),
  names: z.array(z.string()),
  status: z.enum(['done', 'diverged', 'stopped']),
  steps: count,
  seconds: z.number().check(z.nonnegative()),
  figures: z.object({
    ...growth,
    sigma: figure,
    noChange: z.optional(z.object(growth)),
    assessment: z.optional(ASSESSMENT),
    calibration: z.optional(CALIBRATION),
  }),
  history: z.array(
    z.object({ step: count, fit: figure, residual: figure, validation: z.optional(figure) }),
  ),
  learning: z.optional(z.array(z.object({ step: count, seconds: z.number(), meanError: figure }))),
  stages: z.array(STAGE),
});

export function damaged(fault: string): InputError {
  return new InputError(
    `This model file is damaged: ${fault.replace(/\.$/, '')}. Save the model again.`,
  );
}

export const MODEL_FILE: StoredFormat<z.infer<typeof CONTENT>> = {
  name: 'model file',
  tag: TAG,
  schema: CONTENT,
  complaints: {
    foreign: `This is not a model file: one is JSON whose "format" is "${TAG}".`,
    cutOff: damaged('it is not whole JSON, and may have been cut off').message,
    damaged,
  },
};

export function writeModelFile({ model, ...run }: Result): string {
  const { experiment, stages, ...rest } = model;
  return writeStored(MODEL_FILE, {
    experiment: toLink(experiment),
    ...rest,
    ...run,
    stages: stages.map(({ scaling, weights, ...coding }) => ({
      normalisation: scaling,
      ...coding,
      ...(weights instanceof Float64Array && { precision: 'float64' }),
      weights: toBase64(new Uint8Array(weights.buffer, weights.byteOffset, weights.byteLength)),
    })),
  });
}
