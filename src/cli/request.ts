import { existsSync } from 'node:fs';
import { toLink } from '../experiment/links/link';
import { forTraining, fragmentIn, type Request, resolveRequest } from '../experiment/request';
import { expandLink } from '../experiment/links/short-link';
import { InputError } from '../numerics/input-error';
import { withFlags } from '../numerics/message';
import { openDataFile, readModel, readText } from './files';
import { entriesOfFlags, type SettingFlags } from './flags';
import { note, warn } from './output';

function isLink(source: string): boolean {
  return /^\s*(#|[a-z]+:\/\/)|#[\w-]+=|#~|^[\w-]+=/i.test(source) && !existsSync(source);
}

export function isModelFile(source: string): boolean {
  return !isLink(source) && readText(source).trimStart().startsWith('{');
}

function linkIn(source: string): string {
  if (isLink(source)) return fragmentIn(source);
  const text = readText(source);
  if (text.trimStart().startsWith('{')) return toLink(readModel(source).model.experiment).slice(1);
  const link = /(?:#|^(?=v=))([\w-]+=[^\s"<>]*)/m.exec(expandLink(text))?.[1];
  if (link) return link;
  throw new InputError(
    `${source} is neither a model file nor a text file with a link. Give measurements with --data, and equations with --equations.`,
  );
}

/** What a link, a file and the flags ask for together. */
export async function readRequest(
  source: string | undefined,
  flags: SettingFlags,
): Promise<Request> {
  const given = {
    link: source === undefined ? '' : linkIn(source),
    changes: entriesOfFlags(flags),
    files: flags.data && (await Promise.all(flags.data.map(openDataFile))),
    test: flags.test === undefined ? undefined : await openDataFile(flags.test),
    equations:
      flags.equations === undefined
        ? undefined
        : { text: readText(flags.equations), name: flags.equations },
  };
  return resolveRequest(given, warn, (said) => note(withFlags(said)));
}

export async function readTrainingRequest(
  source: string | undefined,
  flags: SettingFlags,
): Promise<Request> {
  return forTraining(await readRequest(source, flags), warn);
}
