import { InputError, isInputError, unwordedOf } from '../numerics/input-error';
import { inWords, type Message } from '../numerics/message';

/** A message as the library words it, with each setting named by its key. */
export function withKeys(said: Message): string {
  return inWords(said, (mention) => {
    const name = mention.key.replace(/-(\w)/g, (_, initial: string) => initial.toUpperCase());
    const key = `\`${name === 'const' ? 'constants' : name}\``;
    if (mention.kind === 'choice') return `${key} (${mention.values.join(' or ')})`;
    if (mention.kind !== 'change') return key;
    return mention.value === undefined ? `set ${key}` : `set ${key} to ${mention.value}`;
  });
}

/** Runs `work`, and rewords any InputError with `withKeys`. */
export async function worded<T>(work: () => Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    throw isInputError(error) ? new InputError(withKeys(unwordedOf(error))) : error;
  }
}
