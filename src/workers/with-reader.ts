import type { Experiment } from '../experiment/experiment';

type Task = (...args: unknown[]) => unknown;
type Holder = Partial<Experiment> & { experiment?: Holder; model?: Holder };

/** Whether it is an experiment on typed equations, or a model, a result or a list of them. */
export function isTyped(value: unknown): boolean {
  if (typeof value !== 'object' || !value) return false;
  if (Array.isArray(value)) return isTyped(value[0]);
  const { system, experiment, model } = value as Holder;
  return system === 'equations' || isTyped(experiment ?? model);
}

/** A first run uses no typed text, so its workers fetch the parser only when an argument needs it. */
export function withReader<Api extends object>(api: Api, needsReader = isTyped): Api {
  const tasks = Object.entries<Task>(api as Record<string, Task>).map(([name, task]) => [
    name,
    async (...args: unknown[]) => {
      if (args.some(needsReader)) await import('../equations/reader');
      return task(...args);
    },
  ]);
  return Object.fromEntries(tasks);
}
