import { readFileSync } from 'node:fs';

/* Systems to find again: each is a name, its right-hand sides in x0, x1 and so on, and two starts. */

/** A seeded stream of uniform numbers in (0, 1), by Park and Miller's generator. */
export function streamOf(seed) {
  let state = (seed * 69_621 + 1) % 2_147_483_647;
  const next = () => (state = (state * 48_271) % 2_147_483_647) / 2_147_483_647;
  for (let warmUp = 0; warmUp < 8; warmUp++) next();
  return next;
}

/** The list of d'Ascoli and co-authors (sdascoli/odeformer), as JSON. */
export function odebench(path) {
  return JSON.parse(readFileSync(path, 'utf8')).map(({ id, substituted: [sides], init }) => ({
    name: `odebench-${id}`,
    seed: id,
    sides: sides.map((side) =>
      side
        .replaceAll('x_', 'x')
        .replaceAll('**', '^')
        .replaceAll('Abs', 'abs')
        .replaceAll('cot(', '1/tan('),
    ),
    starts: init,
  }));
}

/** How often a term is drawn, and its text in two of the states and a constant. */
const TERMS = [
  [8, () => '1'],
  [30, (x) => x],
  [14, (x, y) => `${x}*${y}`],
  [5, (x) => `${x}^2`],
  [5, (x) => `${x}^3`],
  [3, (x, y) => `${x}^2*${y}`],
  [4, (x) => `sin(${x})`],
  [2, (x) => `cos(${x})`],
  [1, (x, y) => `${y}*cos(${x})`],
  [1, (x, _, k) => `sin(${k}*${x})`],
  [3, (x, _, k) => `${x}/(${k} + ${x})`],
  [2, (x, y, k) => `${x}*${y}/(${k} + ${x})`],
  [2, (x, _, k) => `${x}^2/(${k} + ${x}^2)`],
  [1, (x, _, k) => `exp(-${k}*${x})`],
  [1, (x) => `${x}*log(${x})`],
  [1, (x) => `${x}*abs(${x})`],
];
const DIMENSIONS = [1, 1, 1, 2, 2, 2, 2, 2, 3, 3];

/** Endless drafts of a sparse system. Most blow up or stand still, which the caller finds out. */
export function* randomDrafts(seed) {
  const random = streamOf(seed);
  const pick = (items) => items[Math.floor(random() * items.length)];
  const between = (low, high) => Number((low * (high / low) ** random()).toPrecision(2));
  const terms = TERMS.flatMap(([weight, term]) => Array(weight).fill(term));
  const states = Array.from({ length: pick(DIMENSIONS) }, (_, i) => `x${i}`);
  for (;;) {
    const sides = states.map(() => {
      const texts = Array.from({ length: pick([1, 2, 2, 2, 3, 3, 4]) }, () =>
        pick(terms)(pick(states), pick(states), between(0.5, 3)),
      );
      return [...new Set(texts)]
        .map((text) => `${pick(['+', '-'])} ${between(0.15, 2.5)}*${text}`)
        .join(' ');
    });
    const signs = states.map(() => pick([1, 1, 1, -1]));
    const starts = [0, 1].map(() => signs.map((sign) => sign * between(0.2, 4)));
    yield { name: `random-${seed}`, seed, sides, starts };
  }
}
