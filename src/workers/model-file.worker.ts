import { expose } from 'comlink';
import { readModelFile, writeModelFile } from '../runs/model-file';

const api = {
  read: (files: Blob[]) => Promise.all(files.map(async (file) => readModelFile(await file.text()))),
  write: writeModelFile,
};

export type ModelFileApi = typeof api;
expose(api);
