import {
  cpSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { get } from 'node:http';
import { dirname, join } from 'node:path';
import { tmpdir } from 'node:os';
import { beforeAll, describe, expect, test } from 'vitest';
import { readModelFile } from '../formats/read-model-file';
import { CLI, linesOf, SMALL, untimed, useCommand } from './fixtures/command';

const { folder, start, run, json, path } = useCommand();
const LINEAR = `--system linear ${SMALL}`;
let trained;

beforeAll(async () => {
  const rows = Array.from({ length: 1500 }, (_, i) => [i / 10, Math.cos(i / 10), Math.sin(i / 10)]);
  writeFileSync(path('circle.csv'), `t,=1+1,y\n${rows.join('\n')}`);
  writeFileSync(path('other.csv'), `t,=1+1,y\n${rows.slice(1).join('\n')}`);
  writeFileSync(path('decay.txt'), "\ufefflambda = 1\r\nx' = -lambda*x\r\n", 'utf16le');
  writeFileSync(path('cut.json'), '{"format":"osg-playground-model","ver');
  trained = await json(`train ${LINEAR} --save model.json`);
});

describe('train', () => {
  test('prints a line and saves a file for each loss', () => {
    expect(trained.map(({ loss }) => loss)).toEqual(['baseline', 'lisg', 'gdsg']);
    expect(Object.keys(trained[0]).join()).toBe(
      'system,loss,seed,steps,seconds,stepsPerSecond,meanError,sigma,status,link',
    );
    for (const { loss, meanError } of trained) {
      expect(
        readModelFile(readFileSync(path(`model.${loss}.json`), 'utf8')).figures.meanError,
      ).toBe(meanError);
    }
  });

  test('replays an address, a file with a link and a model file', async () => {
    writeFileSync(path('link.txt'), `Try this:\nhttp://localhost/play/${trained[2].link}&run=1\n`);
    for (const source of [`http://localhost/${trained[2].link}`, 'link.txt', 'model.gdsg.json']) {
      expect((await json(`train ${source}`)).map(untimed)).toEqual([untimed(trained[2])]);
    }
  });

  test('lets flags, in either spelling, override a link, and keeps the rest of it', async () => {
    const { stdout, stderr } = await run(
      `train #steps=20&lag-min=0.01&engine=webgpu --system pendulum --lagMin 0.02 --damping 0.3 --no-normalise --shared-weights --loss lisg --test-runs 2 --json`,
    );
    expect(stderr).toContain('no WebGPU');
    expect(linesOf(stdout)[0].link).toMatch(
      /pendulum.*lag-min=0.02&.*shared-weights=on.*normalise=off.*steps=20&.*engine=wasm.*damping=0.3/,
    );
  });

  test('takes the data file for a fingerprint, and only the right one', async () => {
    const [line] = await json(
      'train --data circle.csv --loss gdsg --steps 50 --partitions 2 --save circle.json',
    );
    expect(line.link).toContain('data=sha256.');
    expect(untimed((await json(`train ${line.link} --data circle.csv`))[0])).toEqual(untimed(line));
    expect((await run(`train ${line.link}`)).stderr).toContain('--data');
    expect((await run(`train ${line.link} --data other.csv`)).stderr).toContain(
      'fingerprints differ',
    );
    expect((await run('predict circle.json --from=1,0 --to 1')).stdout).toMatch(
      /^t,'=1\+1,y\n0,1,0\n/,
    );
  });

  test('on Ctrl-C scores and saves what it has', async ({ skip }) => {
    skip(process.platform === 'win32', 'Windows cannot send SIGINT to a child.');
    const training = start(`train ${LINEAR} --steps 1e8 --loss gdsg --save stopped.json --json`);
    await training.says('stderr', /left/);
    training.child.kill('SIGINT');
    const [line] = linesOf((await training.ended).stdout);
    expect(line).toMatchObject({ status: 'stopped', meanError: expect.any(Number) });
    expect(readModelFile(readFileSync(path('stopped.json'), 'utf8')).steps).toBe(line.steps);
  });

  test('gives a remedy for divergence', async () => {
    const { stdout, stderr } = await run(
      `train ${LINEAR} --loss baseline --rate 100 --optimiser adam --json`,
    );
    expect(linesOf(stdout)[0].status).toBe('diverged');
    expect(stderr).toContain('learning rate');
  });

  test('makes the same grid data on one thread as on two', async () => {
    const line =
      'train --system inviscid-burgers --grid 16 --bursts 32 --steps 3 --width 4 --test-runs 2 --partitions 2 --horizon 2 --loss lisg';
    expect((await json(`${line} --jobs 2`)).map(untimed)).toEqual(
      (await json(`${line} --jobs 1`)).map(untimed),
    );
  });
});

describe('simulate and predict', () => {
  test('solve typed equations, with a constant that shares a setting’s name', async () => {
    const [{ time, state }] = await json(
      'simulate --equations decay.txt --const lambda=2 --from=-3 --to 1.5',
    );
    expect(time).toBe(1.5);
    expect(state[0]).toBeCloseTo(-3 * Math.exp(-3), 7);
  });

  test('take the starts that the page takes, and a link’s own unless a flag overrides it', async () => {
    const startOf = async (words) => (await json(`simulate ${words} --to 0`))[0].state;
    expect(await startOf('--system linear --from=(1,2)')).toEqual([1, 2]);
    expect(await startOf('#system=linear&start=named-2')).toEqual([0.6, 0.1]);
    expect(await startOf('#system=linear&start=named-2 --from=3;4')).toEqual([3, 4]);
    expect(await startOf('#system=linear&start=1,2 --system robertson')).toEqual([1, 0, 0]);
  });

  test('take a shape: half a turn of advection changes the sign of sin x', async () => {
    const [end] = await json(`simulate --system advection --from=-sin(x) --to ${Math.PI}`);
    const [shape] = await json('simulate --system advection --from=sin(x) --to 0');
    expect(Math.hypot(...shape.state)).toBeCloseTo(1, 9);
    end.state.forEach((value, i) => expect(value).toBeCloseTo(shape.state[i], 9));
  });

  test('end exactly at T, and warn outside the training data', async () => {
    const { stdout, stderr } = await run(
      'predict model.gdsg.json --from=50,1 --to 0.73 --lag 0.1 --json',
    );
    const [{ times, states }] = linesOf(stdout);
    expect([times[0], times.at(-1), states[0], states.length]).toEqual([
      0,
      0.73,
      [50, 1],
      times.length,
    ]);
    expect(stderr).toContain('outside the values');
  });

  test('say when a prediction blows up', async () => {
    const { stdout, stderr } = await run('predict model.gdsg.json --from=1e39,1 --to 0.1 --json');
    expect(linesOf(stdout)[0].states[1]).toEqual([null, null]);
    expect(stderr).toContain('blows up at t = 0.1');
  });

  test('are quiet when the reader leaves', async () => {
    const { child, ended } = start('simulate --to 1000');
    child.stdout.destroy();
    expect(await ended).toMatchObject({ code: 0, stderr: '' });
  });
});

test('inspect reads the columns that it is told to, where npm was typed', async () => {
  const env = {
    ...process.env,
    INIT_CWD: folder,
    npm_lifecycle_event: 'cli',
    npm_package_name: 'osg-playground',
  };
  const { stdout } = await run('inspect circle.csv --time 1 --state y --json', {
    cwd: tmpdir(),
    env,
  });
  expect(linesOf(stdout)).toMatchObject([
    { time: 't', state: ['y'], trajectories: 1, rows: 1500, bursts: 1498 },
  ]);
});

test('analyse reads a true system, and refuses to change a model', async () => {
  const [{ errorMap, ...others }] = await json('analyse --system linear --only errorMap');
  expect([Math.max(...errorMap.distances.flat()), others]).toEqual([0, {}]);
  expect((await run('analyze model.gdsg.json')).stdout).toMatch(/^Partitions: .+ up to \d/);
  expect((await run('analyse model.gdsg.json --width 3')).stderr).toContain('keeps its settings');
});

test('export writes the model', async () => {
  await run('export model.gdsg.json --onnx model.onnx');
  expect(readFileSync(path('model.onnx'), 'latin1')).toContain('next_state');
});

test('reproduce gives the figures of train, beside the paper’s', async () => {
  const [row] = await json('reproduce linear --loss gdsg --steps 50 --seeds 2 --save gallery');
  const [second] = await json('train --system linear --loss gdsg --steps 50 --seed 2');
  const first = readModelFile(readFileSync(path('gallery', 'linear-gdsg.json'), 'utf8'));
  expect(row.meanError.values).toEqual([first.figures.meanError, second.meanError]);
  expect(row).toMatchObject({ seeds: 2, diverged: 0, paper: { meanError: 7.652e-4 } });
  expect(readdirSync(path('gallery'))).toHaveLength(1);
});

test.each([
  ['trian', 'not a command'],
  ['train --lamda 1', '--lambda'],
  ['train --q 51', 'from 1 to 50'],
  ['train #v=9', 'newer version'],
  ['train missing.json', 'no such file'],
  ['train --data .', 'is a folder'],
  ['train --system linear --equations decay.txt', 'only one'],
  ['train --steps 1e8 --save nowhere/model.json', 'Cannot write'],
  ['train --system navier-stokes --batch 4000 --width 512', 'would fit with'],
  ['predict cut.json --to 1', 'damaged'],
  ['simulate --from=1,2,3 --to 1', '2 in all'],
  ['simulate --from=1,2', '--to'],
  ['reproduce lorenz', 'one of linear'],
  ['sweep --vary q=1,0 --out never', 'from 1 to 50'],
])('%s is refused in one line', async (line, cause) => {
  const { code, stdout, stderr } = await run(line);
  expect([code, stdout, stderr.trim().split('\n')]).toEqual([
    2,
    '',
    [expect.stringContaining(cause)],
  ]);
  expect(existsSync(path('never'))).toBe(false);
});

test('serve gives out the site and nothing else, and names a port that is taken', async () => {
  const root = dirname(dirname(CLI));
  cpSync(dirname(CLI), path('copy', 'build'), { recursive: true });
  cpSync(join(root, 'package.json'), path('copy', 'package.json'));
  symlinkSync(join(root, 'node_modules'), path('copy', 'node_modules'), 'junction');
  mkdirSync(path('copy', 'dist'));
  writeFileSync(path('copy', 'dist', 'index.html'), 'The page');
  writeFileSync(path('copy', 'dist-private.txt'), 'Not the page');
  const cli = path('copy', 'build', 'cli.js');
  const server = start('--port 0', { cli });
  try {
    const [, port] = await server.says('stdout', /http:\/\/127\.0\.0\.1:(\d+)\//);
    const statusOf = (target) =>
      new Promise((resolve, reject) =>
        get({ host: '127.0.0.1', port, path: target }, (reply) =>
          resolve(reply.resume().statusCode),
        ).on('error', reject),
      );
    for (const target of [
      '/../package.json',
      '/%2e%2e/package.json',
      '/../dist-private.txt',
      '/%',
      '/%00',
    ]) {
      expect(await statusOf(target), target).toBe(404);
    }
    expect(await statusOf('/')).toBe(200);
    expect(await run(`serve --port ${port}`, { cli })).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('already in use'),
    });
  } finally {
    server.child.kill();
  }
});

describe('sweep', () => {
  const SWEEP = `sweep ${LINEAR} --vary lambda=0.5,2 --seeds 3`;
  const resultsIn = (name) => readdirSync(path(name)).filter((file) => file.startsWith('run-'));
  let whole;
  beforeAll(async () => {
    whole = (await json(`${SWEEP} --out whole`)).map(untimed);
  });

  test('runs each loss only for what touches it, to the digits of train', () => {
    expect(whole).toHaveLength(12);
    expect(whole.slice(0, 4).map(({ lambda }) => lambda)).toEqual([null, null, 0.5, 2]);
    expect(whole[0].meanError).toBe(trained[0].meanError);
  });

  test('killed and started again, gives the figures of an unbroken run', async () => {
    const sweeping = start(`${SWEEP} --out broken --jobs 1 --json`);
    await sweeping.says('stdout', /\n/);
    sweeping.child.kill('SIGKILL');
    const [before] = linesOf((await sweeping.ended).stdout);
    expect(resultsIn('broken').length).toBeLessThan(12);
    const again = await json(`${SWEEP} --out broken`);
    expect(again[0].seconds).toBe(before.seconds);
    expect(again.map(untimed)).toEqual(whole);
  });

  test('in three shards equals the whole', async () => {
    const lines = [];
    for (const shard of [1, 2, 3])
      lines.push(...(await json(`${SWEEP} --out shards --shard ${shard}/3`)));
    expect(lines).toHaveLength(12);
    expect(lines.map(untimed)).toEqual(expect.arrayContaining(whole));
    expect(resultsIn('shards')).toEqual(resultsIn('whole'));
  });

  test('names a truncated file, and does that run again', async () => {
    const [name] = resultsIn('whole');
    writeFileSync(path('whole', name), readFileSync(path('whole', name)).subarray(0, 99));
    const { stdout, stderr } = await run(`${SWEEP} --out whole --json`);
    expect(stderr).toMatch(new RegExp(`${name}.*truncated[^]*1 to do`));
    expect(linesOf(stdout).map(untimed)).toEqual(whole);
  });

  test('goes on past a value whose truth blows up', async () => {
    writeFileSync(path('square.txt'), "a = -1\nx' = a*x^2\nx in [1, 2]");
    const { code, stdout, stderr } = await run(
      `sweep --equations square.txt ${SMALL} --loss lisg --vary a=5,-1 --out square --json`,
    );
    expect([code, linesOf(stdout).map(({ a }) => a)]).toEqual([2, [-1]]);
    expect(stderr).toContain('a 5, seed 1: The true solution');
  });
});
