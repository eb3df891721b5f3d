import { expect, test } from 'vitest';
import { rollout } from '../src/dynamics/rollout';
import { PDE_EXAMPLES } from '../src/equations/examples';
import { presetFor } from '../src/experiment/settings/presets';
import { spectrumOf } from '../src/numerics/pde/spectral/spectrum';
import { Random } from '../src/numerics/random';
import { distance, mean, norm } from '../src/numerics/statistics';
import { systemOf } from '../src/problems/systems';
import { IS_QUICK, seeds, trained } from './trials';

const SPIN_UP = 100;
/** The quick form has a 25th of the samples, so its energies are five times as uncertain. */
const [STARTS, LONG_RUN, LEGS, ENERGY_GAP] = IS_QUICK ? [4, 400, 100, 1] : [20, 2000, 400, 0.2];
/** The long waves, which hold nearly all the energy. */
const WAVES = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10];

const { text } = PDE_EXAMPLES.find(({ id }) => id === 'kuramoto-sivashinsky');
const preset = presetFor('equations', 'fast', text);
const lag = (preset.lagMin + preset.lagMax) / 2;
const { solve, sample } = systemOf(preset);
const random = new Random(1, 'chaos');
const starts = Array.from({ length: STARTS }, () => solve(sample(random), [SPIN_UP])[0]);
const times = Array.from({ length: LONG_RUN + 1 }, (_, step) => step * lag);
const truths = starts.map((start) => solve(start, times));

/** The time in which a small gap between two true solutions grows e-fold, on average. */
function lyapunovTime(legs = LEGS, span = 10, gap = 1e-5) {
  let [u, growth] = [starts[0], 0];
  // It has no mean, which would only carry the pattern along.
  let push = u.map((value, i) => value - u.at(i - 1));
  for (let leg = 0; leg < legs; leg++) {
    const size = norm(push);
    const [other] = solve(
      u.map((value, i) => value + (gap * push[i]) / size),
      [span],
    );
    [u] = solve(u, [span]);
    push = other.map((value, i) => value - u[i]);
    growth += Math.log(norm(push) / gap);
  }
  return (legs * span) / growth;
}

const ahead = lyapunovTime();

function energies(runs) {
  const spectra = runs.flat().map((u) => spectrumOf(u));
  return WAVES.map((k) => mean(spectra.map((c) => c[2 * k] ** 2 + c[2 * k + 1] ** 2)));
}

const heightOf = (runs) => runs.flat().reduce((most, u) => Math.max(most, ...u.map(Math.abs)), 0);

test.each(seeds(5))(
  'Kuramoto–Sivashinsky is forecast, and keeps its climate: seed %i',
  async (seed) => {
    const { ask } = await trained({ ...preset, seed }, 'gdsg');
    const runs = [];
    for (const start of starts)
      runs.push((await ask((flow) => rollout(flow, start, Array(LONG_RUN).fill(lag)))).states);

    const step = Math.round(ahead / lag);
    const errors = runs.map(
      (run, i) => distance(run[step], truths[i][step]) / norm(truths[i][step]),
    );
    const trueEnergies = energies(truths);
    const gaps = energies(runs).map((energy, k) => Math.abs(energy / trueEnergies[k] - 1));
    console.log({
      seed,
      ahead,
      error: mean(errors),
      worst: Math.max(...errors),
      gap: Math.max(...gaps),
    });
    expect(mean(errors)).toBeLessThan(0.1);
    expect(runs.map((run) => run.length)).toEqual(Array(STARTS).fill(LONG_RUN + 1));
    expect(heightOf(runs)).toBeLessThan(1.2 * heightOf(truths));
    expect(Math.max(...gaps)).toBeLessThan(ENERGY_GAP);
  },
);
