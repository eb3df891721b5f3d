export { FitView } from './FitView';
export { Tasks } from './Tasks';
