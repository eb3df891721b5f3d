import { compile } from '../../equations/compile/program';
import { remarksOn } from '../../equations/remarks';
import { inWords, spelling } from '../../equations/syntax/names';
import { InputError, quote } from '../../numerics/input-error';
import { message, setting } from '../../numerics/message';
import type { Range } from '../../numerics/statistics';
import type { Roles } from './binding';
import { readFormula, startFormulas } from './open-equations';

/** A constant that is fitted. */
export interface FreeConstant {
  name: string;
  guess?: number;
  /** From a line such as k in [0, 1]. */
  bounds?: Range;
}

export interface Unknowns {
  constants: FreeConstant[];
  /** The states whose starts are fitted. */
  openStarts: string[];
  remarks: string[];
}

const START = /^(.+?) *\([^()]*\)$/;

/** What is fitted: what `free` lists, or else the constants with no value, or else all of them. */
export function unknownsOf(
  { equations, unvalued, inputs, pairings }: Roles,
  free: string,
): Unknowns {
  const { states, reading, formulas, constants, ranges } = equations;
  const starts = startFormulas(equations);
  const { used } = compile(formulas.scope, [
    ...formulas.rates,
    ...starts.filter((start) => start !== undefined),
    ...pairings[0].map(({ formula }) => readFormula(formula, equations).formula),
  ]);
  const candidates = constants.filter(
    ({ name }) => used.has(name) && !inputs.some((input) => input.name === name),
  );
  const names = candidates.map(({ name }) => name);
  const among = (known: string[], name: string): string | undefined =>
    known.includes(name) ? name : known.find((other) => spelling(other) === spelling(name));

  const listed = free
    .split(',')
    .map((item) => item.trim())
    .filter(Boolean);
  const freed = listed.map((item) => {
    const start = START.exec(item)?.[1];
    const found = start ? among(states, start) : among(names, item);
    if (found) return found;
    const what = start
      ? `the start of no state. The states are ${inWords(states.map(quote))}`
      : states.includes(item)
        ? `a state. For its start, write ${item}(0)`
        : `a constant in no equation. ${names.length > 0 ? `They have ${inWords(names.map(quote))}` : 'They have none'}`;
    throw new InputError(message`${setting('free')} names ${quote(item)}, which is ${what}.`);
  });
  const lacking = names.filter((name) => unvalued.includes(name));
  const forgotten = lacking.find((name) => !freed.includes(name));
  if (listed.length > 0 && forgotten)
    throw new InputError(
      message`${quote(forgotten)} has no value. Give it one, or add it to ${setting('free')}.`,
    );
  const fitted = listed.length > 0 ? freed : lacking.length > 0 ? lacking : names;

  const readsEuler =
    used.has('e') && !constants.some(({ name }) => name === 'e') && names.includes('d');
  return {
    constants: candidates
      .filter(({ name }) => fitted.includes(name))
      .map(({ name, value }) => ({
        name,
        guess: unvalued.includes(name) ? undefined : value,
        bounds: ranges.get(name),
      })),
    openStarts: states.filter((state, i) => !starts[i] || freed.includes(state)),
    remarks: [
      ...remarksOn({
        ...equations,
        reading: { ...reading, used: new Set([...reading.used, ...used]) },
      }),
      ...(readsEuler
        ? ['e is read as Euler’s number. To fit a constant e, give it a first guess, as in e = 1.']
        : []),
    ],
  };
}
