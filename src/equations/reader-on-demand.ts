/*
 * The parser is too large for the page's first download, yet settings and links call it without
 * waiting. They import `#equation-reader`, which is this file in a browser and reader.ts elsewhere.
 * In a browser, whatever first brings in typed text must import reader.ts, or await it.
 */
import type * as functions from './reader-functions';

type EquationReader = typeof functions;

let provided: EquationReader | undefined;

export function provideEquationReader(reader: EquationReader): void {
  provided = reader;
}

export function hasEquationReader(): boolean {
  return provided !== undefined;
}

export function equationReader(): EquationReader {
  if (!provided) throw new Error('equations/reader.ts was needed before it was imported.');
  return provided;
}
