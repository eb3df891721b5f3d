import { c } from '../codegen/c';
import { intervalCode } from '../codegen/interval';
import type { Language } from '../codegen/language';
import { python } from '../codegen/python';
import { quoted, spanning } from '../codegen/text';
import type { TrainedModel } from '../kinds/run-settings';
import { METHOD_TITLES } from '../methods';
import { unpackModel } from '../models/model';
import { InputError } from '../numerics/input-error';
import { extent, type Range } from '../numerics/statistics';
import type { Problem } from '../problems/problem';

export const LANGUAGES = { python, c } satisfies Record<string, Language>;

export type LanguageName = keyof typeof LANGUAGES;

function section(
  title: string,
  array: string,
  columns: { name: string; range: Range }[],
): string[] {
  if (columns.length === 0) return [];
  return [
    title,
    ...columns.map(
      ({ name, range }, i) => `  ${array && `${array}[${i}]  `}${quoted(name)}  ${spanning(range)}`,
    ),
    '',
  ];
}

function describeModel({ loss, stages }: TrainedModel, { space }: Problem): string[] {
  const states = space.names.map((name, i) => ({
    name,
    range: extent(stages.flatMap(({ seen }) => seen.states[i])),
  }));
  const lags = stages.map(({ seen }) => spanning(seen.lags)).join(', and ');
  return [
    `${METHOD_TITLES[loss]} model, exported by OSG Playground.`,
    'All numbers are in the units of its data. It is not to be trusted outside these ranges.',
    '',
    ...section('States', space.sides.length > 0 ? '' : 'state', states),
    ...section('Inputs', 'inputs', space.columns?.inputs ?? []),
    ...section(
      'Parameters',
      stages[0].identification ? 'inputs' : 'parameters',
      space.parameters ?? [],
    ),
    `Lags${space.columns ? `, in the units of ${quoted(space.columns.time)}` : ''}: ${lags}.`,
  ];
}

/** A model as one source file, which needs nothing but NumPy or math.h. */
export async function toCode(model: TrainedModel, name: LanguageName): Promise<string> {
  const language = LANGUAGES[name];
  const { problem, estimator } = unpackModel(model);
  if (!estimator.toCode)
    throw new InputError(
      'Only perceptrons, linear models and equations are written as code, and this network works on a grid. Export it as ONNX instead.',
    );
  const { blocks, isSingle, remarks, example } = await estimator.toCode(model.stages, { language });
  const { calibration } = model;
  if (calibration) blocks.push(intervalCode(calibration, language));
  if (calibration?.isLogged.includes(true))
    remarks.push('For a state on a log scale, half_width is that of its logarithm.');
  const header = [
    ...describeModel(model, problem),
    ...remarks,
    '',
    'Example',
    ...language.example(...example).map((line) => `  ${line}`),
  ];
  const parts = [
    header.map(language.comment).join('\n'),
    ...language.preamble(blocks.join('\n'), isSingle),
    ...blocks,
  ];
  return `${parts.join(name === 'python' ? '\n\n\n' : '\n\n')}\n`;
}
