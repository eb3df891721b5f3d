import { expose } from 'comlink';
import { readModelFile, writeModelFile } from '../runs/model-file';
import { toOnnx } from '../runs/onnx';

const api = {
  read: (files: Blob[]) => Promise.all(files.map(async (file) => readModelFile(await file.text()))),
  write: writeModelFile,
  toOnnx,
};

export type ModelFileApi = typeof api;
expose(api);
