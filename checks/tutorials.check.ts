// Runs the console blocks of the README and the tutorials, and holds each to the output that it shows.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';

const PAGES = [
  'README.md',
  ...readdirSync('docs/tutorials').map((name) => `docs/tutorials/${name}`),
];
const COMMAND = `osg-playground() { "${process.execPath}" "${resolve('build/cli.js')}" "$@"; }`;

function stepsOf(page) {
  return [...readFileSync(page, 'utf8').matchAll(/^```console\n(.*?)^```/gms)]
    .flatMap(([, block]) => block.split(/^\$ /m).slice(1))
    .map((step) => step.trimEnd().split('\n'));
}

/** An ellipsis stands for any text, and on a line of its own for any lines. */
function patternOf(lines) {
  const escaped = (text) => text.replace(/[.*+?^${}()|[\]\\]/g, '\\$&').replace(/ +/g, ' +');
  const parts = lines.map((line) =>
    line === '…' ? '(?:.*\n)*' : `${line.split('…').map(escaped).join('.*')}\n`,
  );
  // A pipe is also given the link, which a terminal is spared.
  return new RegExp(`^${parts.join('')}(?:\n?Link: .*\n)?$`);
}

test.each(PAGES)('%s does what it shows', (page) => {
  const cwd = mkdtempSync(join(tmpdir(), 'osg-'));
  onTestFinished(() => rmSync(cwd, { recursive: true }));
  const steps = stepsOf(page);
  expect(steps.length).toBeGreaterThan(0);
  for (const [line, ...shown] of steps) {
    const ran = spawnSync('bash', ['-c', `${COMMAND}\n${line}`], { cwd, encoding: 'utf8' });
    expect(ran.status, `${line}\n${ran.stderr}`).toBe(0);
    if (shown.length > 0) expect(ran.stdout, line).toMatch(patternOf(shown));
  }
});
