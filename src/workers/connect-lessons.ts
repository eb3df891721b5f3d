import { Connection } from './connection';
import type { LessonsApi } from './lessons.worker';

export function connectLessons(): Connection<LessonsApi> {
  return new Connection(
    () => new Worker(new URL('./lessons.worker.ts', import.meta.url), { type: 'module' }),
  );
}
