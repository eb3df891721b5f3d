import type { Entry } from '../experiment/settings/entries';
import type { Experiment } from '../experiment/experiment';
import { CONSTANT_PREFIX, keyNamed, sureNameOf } from '../experiment/settings/names';
import { fragmentIn, type Request, resolveRequest } from '../experiment/request';
import type { MethodName } from '../methods';
import { InputError } from '../numerics/input-error';
import type { Message } from '../numerics/message';
import { type FileContent, openFiles, openOne } from './files';
import type { Measurements, ReadingOptions } from './measurements';
import { asTexts } from './options';

/** The auto recipe chooses these, unless they are given. */
type OpenNumber = 'hidden' | 'history' | 'rollout' | 'stride' | 'tauLags' | 'steps';
/** These take a list, or its items with commas between. */
type List = 'free' | 'observe' | 'log' | 'terms';

/** The settings that the product writes itself, or that the library takes in more forms. */
type NotAsStored =
  | 'engine'
  | 'chosen'
  | 'timed'
  | 'ranges'
  | 'firstDate'
  | 'loss'
  | 'modelEquations'
  | List
  | 'data'
  | OpenNumber
  | keyof ReadingOptions;

/** The command's flags in camelCase. What is left out comes from the link, or from the system's preset. */
export interface Settings
  extends
    Partial<
      Omit<Experiment, NotAsStored> &
        Record<OpenNumber, number | 'auto'> &
        Record<List, string | readonly string[]>
    >,
    ReadingOptions {
  /** A whole address or its `#…` part. The other settings override it. */
  link?: string;
  method?: MethodName | readonly MethodName[];
  /** Another name for `method`. */
  loss?: MethodName | readonly MethodName[];
  data?: Measurements | FileContent | FileContent[];
  /** Scores the models on this file, and holds nothing out of `data`. */
  test?: FileContent;
}

export function entriesOfConstants(constants: Settings['constants'], key = 'constants'): Entry[] {
  if (constants !== undefined && (typeof constants !== 'object' || constants === null))
    throw new InputError(`\`${key}\` must be an object, such as { damping: 0.3 }.`);
  return asTexts(constants);
}

function sourceOf(data: Settings['data']): Partial<Measurements['source']> {
  return (data as Measurements | undefined)?.source ?? { files: data as FileContent | undefined };
}

export async function requestOf(given: Settings | string, warnings: Message[]): Promise<Request> {
  const settings = typeof given === 'string' ? { link: given } : given;
  if (typeof settings !== 'object' || settings === null || Array.isArray(settings))
    throw new InputError('Give a link, or settings such as { system: "pendulum" }.');
  const { link = '', constants, equations, data, test, method, ...others } = settings;
  const rest = { ...others, loss: method ?? others.loss };
  const { files, options } = sourceOf(data);
  const changes = [
    ...[...asTexts(options), ...asTexts(rest)].map(([name, text]): Entry => {
      const key = keyNamed(name);
      return [key ? sureNameOf(key) : name, text];
    }),
    ...entriesOfConstants(constants).map(([name, text]): Entry => [CONSTANT_PREFIX + name, text]),
  ];
  return resolveRequest(
    {
      link: fragmentIn(String(link)),
      changes,
      equations: equations === undefined ? undefined : { text: String(equations) },
      files: files === undefined ? undefined : await openFiles(files),
      test: test === undefined ? undefined : await openOne(test, 'The test file'),
    },
    (warning) => warnings.push(warning),
  );
}
