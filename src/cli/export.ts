import { extname, resolve } from 'node:path';
import { loadWasmEngine } from '../engines/load-engine';
import type { Model } from '../experiment/experiment';
import { calibratedModel } from '../experiment/result';
import { type LanguageName, LANGUAGES, toCode } from '../formats/code';
import { linearMat } from '../formats/linear-mat';
import { toOnnx } from '../formats/onnx';
import { linearise } from '../models/analyse';
import { InputError, quote } from '../numerics/input-error';
import { checkWritable, readModel, writeAtomically } from './files';
import { note, warn } from './output';

interface ExportFlags {
  onnx?: string;
  code?: string;
  mat?: string;
  at?: string[];
}

function encoderPath(onnx: string): string {
  return `${onnx.replace(/\.onnx$/i, '')}.encoder.onnx`;
}

async function writeOnnx(model: Model, path: string): Promise<void> {
  const file = await toOnnx(await loadWasmEngine(), model);
  for (const [to, part] of [
    [encoderPath(path), file.encoder],
    [path, file],
  ] as const) {
    if (!part) continue;
    writeAtomically(to, part.bytes);
    note(`Saved ${to}: ${part.signature}.`);
  }
  if (file.note) note(file.note);
}

async function writeCode(model: Model, path: string): Promise<void> {
  const names = Object.keys(LANGUAGES) as LanguageName[];
  const name = names.find(
    (each) => extname(path).toLowerCase() === `.${LANGUAGES[each].extension}`,
  );
  if (!name)
    throw new InputError(`--code takes a file that ends in .py or .c, not ${quote(path)}.`);
  writeAtomically(path, await toCode(model, name));
  note(`Saved ${path}. Its first lines say how to use it.`);
}

async function writeLinear(model: Model, path: string, { at }: ExportFlags): Promise<void> {
  if (!/\.mat$/i.test(path))
    throw new InputError(`--mat takes a file that ends in .mat, not ${quote(path)}.`);
  const plant = await linearise(model, { at: at?.join() });
  if (!plant.inRegion) warn('The operating point is outside what training saw.');
  writeAtomically(path, linearMat(plant));
  note(`Saved ${path}: A, B, C and D, about the inputs u0 and the outputs y0.`);
}

const WRITERS = { onnx: writeOnnx, code: writeCode, mat: writeLinear };

export async function exportModel(path: string, flags: ExportFlags): Promise<void> {
  const asked = (Object.keys(WRITERS) as (keyof typeof WRITERS)[]).filter(
    (key) => flags[key] !== undefined,
  );
  if (asked.length === 0)
    throw new InputError('Name a file to write, with --code, --mat or --onnx.');
  if (flags.at && !flags.mat)
    throw new InputError('--at is the operating point of --mat, which is missing.');
  const model = calibratedModel(readModel(path));
  for (const key of asked) {
    const written = [flags[key]!, ...(key === 'onnx' ? [encoderPath(flags[key]!)] : [])];
    if (written.some((each) => resolve(each) === resolve(path)))
      throw new InputError(
        `--${key} names the model file itself, which would be lost. Name another.`,
      );
    checkWritable(flags[key]!);
  }
  for (const key of asked) await WRITERS[key](model, flags[key]!, flags);
}
