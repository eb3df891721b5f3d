import '../equations/reader';
import { zipSync } from 'fflate';
import { loadWasmEngine } from '../engines/load-engine';
import type { Model } from '../experiment/experiment';
import { toCode } from '../formats/code';
import { writeModelFile } from '../formats/model-file';
import { readModelFile } from '../formats/read-model-file';
import { toOnnx } from '../formats/onnx';
import { expose } from '../jobs/expose';

const api = {
  zip: (files: Record<string, Uint8Array>) => zipSync(files),
  read: (files: Blob[]) => Promise.all(files.map(async (file) => readModelFile(await file.text()))),
  write: writeModelFile,
  toCode,
  toOnnx: async (model: Model) => toOnnx(await loadWasmEngine(), model),
};

export type ModelFileApi = typeof api;
expose(api);
