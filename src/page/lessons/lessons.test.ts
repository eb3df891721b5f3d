import { expect, test } from 'vitest';
import { changeExperiment } from '../../experiment/settings/change';
import { parseLink, toLink } from '../../experiment/links/link';
import { LESSONS, setupOf } from './content/lessons';
import { readBound } from './figures/bounds';
import {
  leaveLesson,
  neighbour,
  nextStep,
  openStep,
  OUTLINE,
  placeOf,
  previousStep,
  useVisit,
} from './navigation';
import { readErrors, readReach, readSpreads, readStart, readTradeOff } from './readings';

const score = (loss, error, spread = error) => ({ loss, error, spread });

test('the outline counts the lessons’ steps', () => {
  expect(OUTLINE.map(({ length }) => length)).toEqual(LESSONS.map(({ length }) => length));
});

test.each(LESSONS.flat())('“$title” survives a link, and offers valid choices', (step) => {
  const { experiment } = setupOf(step);
  expect(parseLink(toLink(experiment))).toEqual({
    experiment,
    problems: [],
    page: {},
    isWhole: true,
  });
  const { setting, options = [] } = step.choices ?? {};
  for (const [, value] of options)
    expect(changeExperiment(experiment, { [setting]: value })[setting]).toBe(value);
});

test('no text calls GDSG the winner when it has lost', () => {
  const lost = [score('baseline', 0.01), score('gdsg', 0.5)];
  for (const { text, reading } of LESSONS.flat()) {
    expect(`${text} ${reading?.(lost)}`).not.toMatch(/GDSG (is the|has the|wins|beats|and Base)/);
    if (reading) expect(reading(lost)).toMatch(/Baseline (is the most|has the smallest)/);
  }
});

test('readings follow the figures', () => {
  expect(readErrors([score('baseline', 0.2), score('gdsg', 0.0123)])).toBe(
    'Error Ē over the test starts: GDSG 1.2%, Baseline 20%. GDSG is the most accurate here.',
  );
  expect(readSpreads([score('baseline', 0.1), score('lisg', 3), score('gdsg', 0.105)])).toContain(
    'Baseline and GDSG are about level',
  );
  expect(readErrors([score('baseline', 0.2), score('gdsg', NaN)])).toContain(
    'Baseline 20%, GDSG blew up. Baseline is',
  );
  expect(readErrors([score('lisg', Infinity), score('gdsg', NaN)])).toMatch(
    /LISG blew up, GDSG blew up\.$/,
  );
  expect(readErrors([score('gdsg', 0.2)])).toMatch(/: GDSG 20%\.$/);
  expect(readTradeOff([score('baseline', 0.1, 0.01), score('gdsg', 2, 1e-6)])).toBe(
    'Over the test starts, GDSG has the smallest spread, 1.0e-6, yet its error is 200%, against 10% for Baseline.',
  );
  expect(readStart([score('baseline', Infinity), score('gdsg', 1.3)])).toBe(
    'Error from the start on show: Baseline blew up, GDSG 130%.',
  );
  expect(readReach('gdsg', 0.002)).toContain('fallen into');
  expect(readReach('gdsg', 0.97)).toContain('far from');
});

test('a ceiling that is broken is reported', () => {
  const read = (measured) => readBound({ loss: 'gdsg', value: { measured, bounds: [1, 2] } });
  expect(read([0.5, 1])).toBe('GDSG ends at 1, with a ceiling of 2.');
  expect(read([1.5, 1])).toContain('breaks');
  expect(read([0.5, NaN])).toBe('GDSG blew up.');
});

test('a link’s place is kept within the lessons', () => {
  expect(placeOf({ lesson: '3' })).toEqual({ lesson: 3, step: 1 });
  expect(placeOf({ lesson: '3', step: '99' })).toEqual({ lesson: 3, step: 3 });
  for (const lesson of ['0', '99', '1.5', 'length', '', undefined])
    expect(placeOf({ lesson })).toBeUndefined();
  expect(neighbour({ lesson: 5, step: 1 }, -1)).toEqual({ lesson: 4, step: 4 });
  expect(neighbour({ lesson: OUTLINE.length, step: OUTLINE.at(-1).length }, 1)).toBeUndefined();
});

test('a clicker’s keys move only within lessons', () => {
  expect([nextStep(), previousStep()]).toEqual([false, false]);
  openStep({ lesson: 1, step: 2 });
  expect([nextStep(), nextStep()]).toEqual([true, true]);
  expect(useVisit.getState().visit).toEqual({ lesson: 2, step: 1 });
  leaveLesson();
  expect(nextStep()).toBe(false);
});
