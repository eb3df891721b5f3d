// Holds the library's exported names and types to those of its releases. A fixture is never edited.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { exportedTypes } from '../../scripts/exported-types.js';
import * as library from '../index';

const RELEASES = join(import.meta.dirname, 'fixtures/released');
const today = exportedTypes(join(import.meta.dirname, '../index.ts'));

/** Whether a program writes the value at this place. It reads all others, and a callback's arguments. */
const isInput = (place) =>
  /^(Settings|FileContent|\w+Options)\b|\(\d\)/.test(place) && !/\.on\w+\(\d\)/.test(place);
/** The place that a key or a parameter belongs to. */
const ownerOf = (place) => /^(.+)(\.\w+|\(\d\))$/.exec(place)?.[1];
const isName = (kind) => kind.startsWith('"');

describe.each(readdirSync(RELEASES))('since %s', (file) => {
  const released = JSON.parse(readFileSync(join(RELEASES, file), 'utf8'));
  const places = Object.keys(released);

  test('every function is still exported', () => {
    const functions = places.filter((place) => /^[a-z]\w*$/.test(place));
    expect(Object.keys(library)).toEqual(expect.arrayContaining(functions));
  });

  test('no name, key or alternative is lost', () => {
    const lost = places.flatMap((place) =>
      released[place]
        .filter((kind) => !today[place]?.includes(kind))
        .map((kind) => `${place}: ${kind}`),
    );
    expect(lost).toEqual([]);
  });

  test('a result gains no alternative, but for new names such as a method’s', () => {
    const gained = places
      .filter((place) => !isInput(place))
      .flatMap((place) =>
        (today[place] ?? [])
          .filter((kind) => !released[place].includes(kind))
          .filter((kind) => !(isName(kind) && released[place].some(isName)))
          .map((kind) => `${place}: ${kind}`),
      );
    expect(gained).toEqual([]);
  });

  test('every new option and parameter may be left out', () => {
    const added = Object.keys(today).filter(
      (place) => !released[place] && released[ownerOf(place)],
    );
    expect(added.filter((place) => isInput(place) && !today[place].includes('undefined'))).toEqual(
      [],
    );
  });
});
