// Run in a project that has the package installed. It type-checks the examples of docs/library.md,
// runs them in Node and the first in a bundled page, and holds what they print to the command's digits.
// It then fits, discovers and analyses through both.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { chromium } from '@playwright/test';
import { build, preview } from 'vite';
import { findChromium } from './browsers.js';

const fromCheckout = (path) => join(import.meta.dirname, '..', path);
const node = (...words) =>
  execFileSync(process.execPath, words, { encoding: 'utf8', stdio: 'pipe' });
const command = (line) => node('node_modules/osg-playground/build/cli.js', ...line.split(' '));
const json = (line) => JSON.parse(command(`${line} --json`));

/** Strictly, and with the package's own types checked too. */
function compile(name, source, ...flags) {
  writeFileSync(`${name}.mts`, source);
  const strictly = '--strict --module nodenext --target es2022'.split(' ');
  node(fromCheckout('node_modules/typescript/bin/tsc'), `${name}.mts`, ...strictly, ...flags);
  return `${name}.mjs`;
}

async function printedInPage(script, lineCount) {
  writeFileSync('index.html', `<script type="module" src="./${script}"></script>`);
  await build({ logLevel: 'error' });
  const server = await preview({ preview: { host: '127.0.0.1', port: 0 } });
  const browser = await chromium.launch({ executablePath: findChromium() });
  try {
    const page = await browser.newPage();
    const lines = [];
    page.on('pageerror', (error) => console.error(error));
    await Promise.all([
      page.waitForEvent(
        'console',
        (said) => said.type() === 'log' && lines.push(said.text()) === lineCount,
      ),
      page.goto(server.resolvedUrls.local[0]),
    ]);
    return lines;
  } finally {
    await Promise.all([browser.close(), server.close()]);
  }
}

const printedInNode = (script) => node(script).trim().split('\n');

const manual = readFileSync(fromCheckout('docs/library.md'), 'utf8');
const [simulated, measured] = [...manual.matchAll(/```ts\n(.*?)```/gs)].map(([, code]) => code);

const { meanError } = json('train --system pendulum --loss gdsg --steps 200 --save pendulum.json');
const predicted = json('predict pendulum.json --from=1,0 --to 2').states.at(-1);
const truth = command('simulate pendulum.json --from=1,0 --to 2').trim().split('\n').at(-1);
const expected = [`${meanError}`, `${predicted} against ${truth.replace(/^2,/, '')}`];
// Types that let anything through would fail here.
const mistyped = `// @ts-expect-error\nvoid (() => train({ system: 'no such system' }));`;
const portable = compile('simulated', simulated + mistyped);
assert.deepEqual(printedInNode(portable), expected);
assert.deepEqual(await printedInPage(portable, expected.length), expected);

writeFileSync('swing.csv', command('simulate --system pendulum --from=2,0 --to 10'));
const { verdict, nrmse } = json('train --data swing.csv --time t --loss gdsg --effort quick');
const nodeTypes = ['--types', 'node', '--typeRoots', fromCheckout('node_modules/@types')];
assert.deepEqual(printedInNode(compile('measured', measured, ...nodeTypes, '--skipLibCheck')), [
  json('inspect swing.csv').reading,
  `${verdict} ${nrmse}`,
]);
assert.equal(json('predict swing.json --data swing.csv --warm 50').times.at(-1), 10);

writeFileSync('pendulum.txt', "u1' = u2; u2' = -k*sin(u1) - c*u2");
writeFileSync('swings.csv', command('sample pendulum').replace('angle,speed', 'u1,u2'));
writeFileSync(
  'explained.mjs',
  `import { readFileSync } from 'node:fs';
  import { analyse, discover, fit } from 'osg-playground';
  const [data, equations] = ['swings.csv', 'pendulum.txt'].map((path) => readFileSync(path, 'utf8'));
  const [fitted, found] = [await fit({ data, equations }), await discover({ data })];
  const { equilibria } = await analyse(fitted.model, { only: ['equilibria'] });
  console.log(JSON.stringify([fitted.constants, found.equations, equilibria]));`,
);
const { constants } = json('fit --equations pendulum.txt --data swings.csv --save fitted.json');
const { equilibria } = json('analyse fitted.json --only equilibria');
assert.ok(Math.abs(constants.k.value - 9.8) < 0.01 && equilibria.length === 1);
assert.deepEqual(JSON.parse(node('explained.mjs')), [
  constants,
  json('discover --data swings.csv').equations,
  equilibria,
]);
