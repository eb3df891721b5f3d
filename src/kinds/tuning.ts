import type { MethodName } from '../methods';
import type { RunSettings } from './run-settings';

/*
 * The methods of a race share their settings, except where `tuning` gives one a value of its own,
 * as in "lisg.rate=0.5,baseline.batch=64". `timed` holds in the same way the steps that each took
 * in the seconds that it was given.
 */

export interface OwnValue {
  method: string;
  /** As in a link, such as lm-damping. */
  name: string;
  text: string;
}

/** An entry that cannot be read gets an empty name. */
export function parseTuning(tuning: string): OwnValue[] {
  if (tuning === '' || tuning === 'none') return [];
  return tuning.split(',').map((entry) => {
    const [, method = entry, name = '', text = ''] =
      /^\s*([\w-]+)\.([\w-]+)=(.*)$/.exec(entry) ?? [];
    return { method, name, text: text.trim() };
  });
}

export function formatTuning(values: OwnValue[]): string {
  return values.map(({ method, name, text }) => `${method}.${name}=${text}`).join();
}

/** The settings as one method trains with them. */
export function settingsFor<S extends RunSettings>(settings: S, method: MethodName): S {
  const own = [settings.tuning, settings.timed]
    .flatMap(parseTuning)
    .filter((value) => value.method === method)
    .map(({ name, text }) => [
      name.replace(/-./g, ([, letter]) => letter.toUpperCase()),
      Number.isNaN(Number(text)) ? text.toLowerCase() : Number(text),
    ]);
  return { ...settings, ...Object.fromEntries(own), tuning: '', timed: '' };
}

/** The steps that a method was found to take in its seconds, if it has been timed. */
export function timedSteps({ timed }: RunSettings, method: MethodName): number | undefined {
  const found = parseTuning(timed).find((value) => value.method === method);
  return found && Number(found.text);
}

/** The settings, with `timed` updated from runs that have been timed since. */
export function withTimings<S extends RunSettings>(settings: S, runs: RunSettings[]): S {
  if (settings.seconds === 0) return settings;
  const all = [settings, ...runs].flatMap(({ timed }) => parseTuning(timed));
  const latest = new Map(all.map((value) => [value.method, value]));
  return { ...settings, timed: formatTuning([...latest.values()]) };
}
