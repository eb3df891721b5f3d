import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { EXAMPLES } from '../src/equations/examples';
import { isPde } from '../src/equations/parse-equations';
import { regionWarnings } from '../src/experiment/region-warnings';
import { presetFor } from '../src/experiment/settings/presets';
import { IS_QUICK, seeds, trained } from './trials';

/** Every block of code in these pages is a text for the editor. */
const IN_DOCS = ['equations', 'pdes'].flatMap((page) =>
  [...readFileSync(`docs/${page}.md`, 'utf8').matchAll(/^```\w*\n(.*?)^```/gms)].map(
    ([, text], i) => ({ id: `${page}.md ${i + 1}`, text }),
  ),
);

const LIMIT = 0.02;
/** In chaos, or between two wells, any small error soon becomes a large one. */
const SENSITIVE_LIMIT = 0.15;
const SENSITIVE = /Duffing|u_xxxx/;

// A PDE takes five times as long, so the quick form has one. chaos.check.ts has another.
const examples = [...EXAMPLES, ...IN_DOCS].filter(
  ({ id, text }) => !IS_QUICK || !isPde(text) || id === 'heat',
);

test('the docs have examples', () => expect(IN_DOCS.length).toBeGreaterThanOrEqual(4));

describe.each(examples)('$id', ({ id, text }) => {
  test.each(seeds(3))('trains with no settings: seed %i', async (seed) => {
    const experiment = { ...presetFor('equations', 'fast', text), seed };
    const { error } = await trained(experiment, 'gdsg');
    console.log({ id, seed, error });
    expect(error).toBeLessThan(SENSITIVE.test(text) ? SENSITIVE_LIMIT : LIMIT);
    if (experiment.testStarts === 'anywhere') expect(regionWarnings(experiment)).toEqual([]);
  });
});
