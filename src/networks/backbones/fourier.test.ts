import fc from 'fast-check';
import { expect, test } from 'vitest';
import { loadWasmEngine } from '../../engines/load-engine';
import { dense, input, meanDistance } from '../../engines/ops';
import { Random } from '../../numerics/random';
import { distance, norm } from '../../numerics/statistics';
import { Layers } from '../layers';
import { timesI, truncatedFourier } from './fourier';

const SIDE = 16;
const sample = (sides, f) =>
  Float32Array.from({ length: SIDE ** sides.length }, (_, site) => {
    const [i, j] = sides.length === 1 ? [site, 0] : [Math.floor(site / SIDE), site % SIDE];
    return f((2 * Math.PI * i) / SIDE, (2 * Math.PI * j) / SIDE);
  });

async function filtered(sides, change, f) {
  const field = input({ channels: 1, sites: SIDE ** sides.length, batch: 1 });
  const fourier = truncatedFourier(sides, 4);
  const output = fourier.inverse(change(fourier.forward(field)));
  const program = (await loadWasmEngine()).open([]).compile([output]);
  program.write(field, sample(sides, f));
  program.run();
  return program.read(output);
}

test.each([[[SIDE]], [[SIDE, SIDE]]])(
  'on a grid of %j, long waves pass and short ones do not',
  async (sides) => {
    const long = (x, y) =>
      0.5 + Math.sin(3 * x - 2 * y + 1) + Math.cos(y) * Math.cos(x) + Math.sin(3 * y);
    const result = await filtered(
      sides,
      (same) => same,
      (x, y) => long(x, y) + Math.sin(5 * x) + Math.sin(6 * y),
    );
    expect(distance(result, sample(sides, long))).toBeLessThan(1e-5);
  },
);

test('times i, a cosine becomes minus a sine', async () => {
  const result = await filtered([SIDE, SIDE], timesI, (x, y) => Math.cos(2 * x - y));
  expect(
    distance(
      result,
      sample([SIDE, SIDE], (x, y) => -Math.sin(2 * x - y)),
    ),
  ).toBeLessThan(1e-5);
});

test('folded transforms give the values and the gradient of the plain ones', async () => {
  const engine = await loadWasmEngine();
  const side = fc.integer({ min: 2, max: 9 }).map((quarter) => 4 * quarter);
  const sizes = [side, side, fc.integer({ min: 1, max: 9 }), fc.integer({ min: 1, max: 11 })];
  const property = fc.asyncProperty(...sizes, async (first, second, wanted, batch) => {
    const modes = Math.min(wanted, first / 2, second / 2);
    const [plain, folded] = await Promise.all(
      [false, true].map(async (isFolded) => {
        const [layers, fourier] = [
          new Layers(),
          truncatedFourier([first, second], modes, isFolded),
        ];
        const field = input({ channels: 2, sites: first * second, batch });
        const h = dense(field, layers.layer(2, 2));
        const mixed = dense(fourier.forward(h), layers.layer(2, 2, { groups: fourier.waves }));
        const loss = meanDistance(
          field,
          dense(h, layers.layer(2, 2), { plus: fourier.inverse(mixed) }),
          'squared',
        );
        const [session, random] = [engine.open(layers.parameters), new Random(1, 'field')];
        const program = session.differentiate(loss);
        session.setWeights(layers.initialWeights(random, 1));
        program.write(
          field,
          new Float32Array(2 * first * second * batch).map(() => random.uniform(-1, 1)),
        );
        program.run();
        program.run();
        return [...(await program.read(loss)), ...(await session.gradient())];
      }),
    );
    expect(distance(plain, folded)).toBeLessThan(1e-5 * norm(plain));
    expect(distance(plain.slice(7), folded.slice(7))).toBeLessThan(1e-4 * norm(plain.slice(7)));
  });
  await fc.assert(property, { seed: 1, numRuns: 25 });
});
