import { expect, test } from 'vitest';
import { SYSTEM_IDS } from '../../problems/built-in';
import { hasEquations, pageKeysOf, parseLink, toLink } from './link';
import { presetFor } from '../settings/presets';
import { expandLink, shortenLink } from './short-link';

test.each([...SYSTEM_IDS, 'equations'])('a short link of %s is the long one', (system) => {
  for (const recipe of ['fast', 'precise', 'paper']) {
    const long = `https://example.org/a/${toLink(presetFor(system, recipe), { start: '1,2' })}`;
    const short = shortenLink(long);
    expect(short).toMatch(/^https:\/\/example.org\/a\/#~[\w-]+$/);
    expect(short.length).toBeLessThan(long.length / 2);
    expect(expandLink(short)).toBe(long);
    expect(parseLink(`${short}&theme=dark`)).toEqual(parseLink(`${long}&theme=dark`));
    expect([hasEquations(short), pageKeysOf(short)]).toEqual([
      system === 'equations',
      { start: '1,2' },
    ]);
  }
});

test('a short link that was once written keeps its meaning', () => {
  expect(
    expandLink('#~Q4pheJlCIIKR84chltxBdOwRn3vMqROB2DKfIVFZzxR7_IGqT2j8AVVAMh-4EqFG5sNZE8JLMAA'),
  ).toBe(
    '#v=1&system=pendulum&loss=baseline,lisg,gdsg&recipe=fast&lambda=1&q=1&lambda-ramp=0&tuples=fresh&tuple-source=domain&bursts=100&lag-min=0.05&lag-max=0.15&noise=0&seed=7&lag-scale=linear&block=osg&blocks=1&shared-weights=off&depth=3&width=60&normalise=on&tau=1&metric=norm&optimiser=soap&rate=0.005&schedule=cosine&gain=2.5&batch=25&steps=10000&validation=none&engine=auto&horizon=200&test-runs=100&partitions=100&damping=0.2&gravity=9.8&view=time',
  );
});

test('a short link that was cut off anywhere is named', () => {
  const short = shortenLink(toLink(presetFor('pendulum')));
  for (let length = 2; length < short.length - 1; length++)
    expect(parseLink(short.slice(0, length)).problems).toEqual([
      expect.stringContaining('damaged'),
    ]);
});
