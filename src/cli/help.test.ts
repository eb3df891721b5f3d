import { afterEach, expect, test, vi } from 'vitest';
import { useCommand } from './fixtures/command';
import { BRIEFS } from './help';
import { printLink } from './output';

const { run } = useCommand();
const COMMANDS = Object.keys(BRIEFS).slice(1);

test.each(COMMANDS)(
  'the help of %s fits a screen, and names only flags that exist',
  async (name) => {
    const [brief, whole] = await Promise.all([run(`${name} --help`), run(`${name} --help all`)]);
    const lines = brief.stdout.trimEnd().split('\n');
    expect([brief.code, whole.code, lines[0]]).toEqual([0, 0, 'Examples:']);
    expect(lines.length).toBeLessThanOrEqual(24);
    expect(lines.filter(({ length }) => length > 80)).toEqual([]);
    const flagsIn = ({ stdout }) => stdout.match(/--[a-z-]+/g);
    expect(flagsIn(whole)).toEqual(expect.arrayContaining(flagsIn(brief)));
    expect(whole.stdout.length).toBeGreaterThan(brief.stdout.length);
  },
);

test.each([
  ['--lamda 1', '--lambda'],
  ['--sytsem=linear', '--system'],
  ['--dampng 1', '--damping'],
])('%s is met with %s', async (typed, nearest) => {
  const { code, stderr } = await run(`train ${typed}`);
  expect([code, stderr]).toEqual([2, expect.stringContaining(`Did you mean ${nearest}?`)]);
});

afterEach(() => vi.unstubAllGlobals());

test.each([
  [true, false, []],
  [true, true, [['Link: #v=1\n']]],
  [false, false, [['Link: #v=1\n']]],
])('with a terminal %s and --link %s, the link is printed as %j', (isTTY, isAsked, printed) => {
  const write = vi.fn();
  vi.stubGlobal('process', { ...process, stdout: { isTTY, write } });
  printLink('#v=1', isAsked);
  expect(write.mock.calls).toEqual(printed);
});
