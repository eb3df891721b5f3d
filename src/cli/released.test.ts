// Holds the command to what its releases did. Every fixture was written by the release that its
// folder names, and none is ever to be edited or made again.
import { cpSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { useCommand } from './fixtures/command';

const RELEASES = join(import.meta.dirname, 'fixtures/released');

/** The ways in which a case can be asked for. */
const sourcesOf = ({ link, flags }) => Object.entries({ link, flags }).filter(([, words]) => words);

/** A link holds what auto chose. Flags leave it to choose, which it may do better, so these ask for its former ways. */
const asThen = (flags, { figures }) =>
  /recipe=auto.*&hidden=/.test(figures.link)
    ? `${flags} --linear-start regression --input-hold line --input-delay 0 --evolution flow --decay 0`
    : flags;

describe.each(readdirSync(RELEASES))('%s', (version) => {
  const release = join(RELEASES, version);
  const { runs, sweeps, override } = JSON.parse(readFileSync(join(release, 'cases.json'), 'utf8'));

  const { folder, json, path } = useCommand();
  beforeAll(() => cpSync(release, folder, { recursive: true }));

  describe.each(runs)('the released run $name', (run) => {
    async function lastState(model) {
      const [{ states }] = await json(`predict ${model} ${run.predict}`);
      return states.at(-1);
    }

    test('predicts the same digits from its model file', async () => {
      expect(await lastState(`models/${run.name}.json`)).toEqual(run.end);
    });

    test.each(sourcesOf(run))('trains to the same digits from its %s', async (kind, source) => {
      const model = `${run.name}-from-${kind}.json`;
      const words = kind === 'flags' ? asThen(source, run) : source;
      expect(await json(`train ${words} --save ${model}`)).toMatchObject([run.figures]);
      expect(await lastState(model)).toEqual(run.end);
    });
  });

  describe.each(sweeps)('the released sweep $name', (sweep) => {
    test.each(sourcesOf(sweep))('resumes from its %s with nothing to do', async (kind, source) => {
      const [released, out] = [join(release, 'sweeps', sweep.name), `${sweep.name}-from-${kind}`];
      cpSync(released, path(out), { recursive: true });
      const lines = await json(`sweep ${source} --out ${out}`);
      // A run that was done again would not take the same time to the last digit.
      expect(lines.map(({ seconds }) => seconds).sort((a, b) => a - b)).toEqual(sweep.seconds);
      expect(readdirSync(path(out))).toEqual(readdirSync(released));
    });
  });

  test('a flag overrides a released link as it did', async () => {
    const { link, flags, meanError } = override;
    expect(await json(`train ${link} ${flags}`)).toMatchObject([{ meanError }]);
  });
});
