/**
 * A fault in what the user gave us. Its message names the cause and the remedy and is shown as it
 * is; every other error is a bug.
 */
export class InputError extends Error {
  override name = 'InputError';
}

/** Goes by name, since an error loses its class on the way out of a worker. */
export function isInputError(error: unknown): error is Error {
  return error instanceof Error && error.name === 'InputError';
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Quotes the user's text for a message, cut to a readable length. */
export function quote(text: string): string {
  return `"${text.length > 40 ? `${text.slice(0, 40)}…` : text}"`;
}
