import { describe, expect, test } from 'vitest';
import { LESSONS, setupOf } from '../src/page/lessons/content/lessons';
import { CLAIMS } from './claims';
import { pretrained, seeds, trained } from './trials';

const STEPS = LESSONS.flat();

test('every step has its claims', () => {
  expect(Object.keys(CLAIMS)).toEqual(STEPS.map(({ title }) => title));
});

describe.each(STEPS)('$title', (step) => {
  const { experiment, models, start } = setupOf(step);
  test.each(Object.entries(CLAIMS[step.title] ?? {}))('%s', async (_, claim) => {
    const broken = [];
    for (const seed of seeds(Number(process.env.SEEDS ?? 10))) {
      // The gallery has one seed, so there the reader's luck lies in the start.
      const run = (loss, changes) =>
        models === 'gallery'
          ? pretrained(experiment.system, loss, `random-${seed}`)
          : trained({ ...experiment, seed, ...changes }, loss, start);
      const rising = await claim(run, seed);
      if (!rising.slice(1).every((value, i) => value > rising[i]))
        broken.push(`seed ${seed}: ${rising.join(' < ')}`);
    }
    expect(broken).toEqual([]);
  });
});
