import { expect, test } from 'vitest';
import { analyse, train } from '../src';
import { ODE_EXAMPLES } from '../src/equations/examples';
import { distance, norm } from '../src/numerics/statistics';
import { IS_QUICK, seeds } from './trials';

const ACROSS = [
  {
    title: 'Brusselator',
    text: "a = 1\nb = 2.5\nx' = a - (b + 1)*x + x^2*y\ny' = b*x - x^2*y\nx in [0.2, 4]\ny in [0.5, 5]",
    across: 'b=1:3',
  },
  { title: 'Hysteresis', text: "r = 0.1\nx' = r + x - x^3\nx in [-1.6, 1.6]", across: 'r=-1:1' },
];
const SYSTEMS = [...ODE_EXAMPLES, ...ACROSS].slice(0, IS_QUICK ? 1 : undefined);
const NAMES = ['vectorField', 'equilibria', 'cycles', 'lyapunovTime', 'bifurcations'];

const offBy = (value, exact) => Math.abs(value / exact - 1);

test.each(SYSTEMS)(
  'precise GDSG models read as the truth does: $title',
  async ({ title, text, across }) => {
    const truth = await analyse({ equations: text, across }, { only: NAMES });
    const worst = { field: 0, eigenvalue: 0, period: 0, exponent: 0, bifurcation: 0, seconds: 0 };
    const note = (key, ...values) => (worst[key] = Math.max(worst[key], ...values));
    for (const seed of seeds(5)) {
      const [{ model }] = await train({
        equations: text,
        across,
        recipe: 'precise',
        loss: 'gdsg',
        seed,
      });
      const own = {};
      for (const name of NAMES) {
        const began = performance.now();
        Object.assign(own, await analyse(model, { only: [name] }));
        note('seconds', (performance.now() - began) / 1000);
      }
      const kinds = ({ equilibria, cycles, bifurcations, lyapunovTime }) => [
        equilibria?.map(({ kind }) => kind),
        cycles.map(({ stable }) => stable),
        bifurcations?.map(({ kind }) => kind),
        lyapunovTime === null,
      ];
      expect(kinds(own)).toEqual(kinds(truth));
      note('field', own.vectorField?.error ?? 0);
      truth.equilibria?.forEach(({ eigenvalues }, i) =>
        note(
          'eigenvalue',
          ...eigenvalues.map(
            (exact, k) => distance(own.equilibria[i].eigenvalues[k], exact) / norm(exact),
          ),
        ),
      );
      truth.cycles.forEach(({ period }, i) => note('period', offBy(own.cycles[i].period, period)));
      truth.bifurcations?.forEach(({ value }, i) =>
        note('bifurcation', offBy(own.bifurcations[i].value, value)),
      );
      if (truth.lyapunovTime) note('exponent', offBy(truth.lyapunovTime, own.lyapunovTime));
    }
    console.log(
      title,
      Object.entries(worst)
        .map(([key, value]) => `${key} ${value.toPrecision(2)}`)
        .join(', '),
    );
    expect(Math.max(worst.eigenvalue, worst.period, worst.bifurcation)).toBeLessThan(0.005);
    expect(worst.exponent).toBeLessThan(0.03);
  },
);
