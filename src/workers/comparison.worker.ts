import '../equations/reader';
import type { Dataset } from '../data/dataset';
import type { Model } from '../experiment/experiment';
import { residualsCsv } from '../formats/residuals-csv';
import { expose } from '../jobs/expose';
import { comparer } from '../models/comparison';
import { residualTable } from '../models/residuals';

let compare: ReturnType<typeof comparer>;

/** Holds one model's equations against its data, again for each move of a slider. */
const api = {
  open: (model: Model, dataset: Dataset) => void (compare = comparer(model, dataset)),
  compare: (moved: Record<string, number>) => compare(moved),
  residualsCsv: (model: Model, dataset: Dataset) =>
    new Blob([residualsCsv(residualTable(model, dataset)!)]),
};

export type ComparisonApi = typeof api;
expose(api);
