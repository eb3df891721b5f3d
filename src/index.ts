/* The library: see docs/library.md. Each name here is a promise to its users. */

export { analyse, type AnalyseOptions } from './library/analyse';
export type { FileContent } from './library/files';
export { discover, type Discovery, fit, type Fit } from './library/identify';
export { type Measurements, readMeasurements } from './library/measurements';
export {
  loadModel,
  type Model,
  type ModelFile,
  type Prediction,
  type PredictOptions,
} from './library/model';
export type { Settings } from './library/settings';
export { simulate, type Trajectory, type TrajectoryOptions } from './library/trajectories';
export { type Progress, type Run, train, type TrainOptions } from './library/train';
