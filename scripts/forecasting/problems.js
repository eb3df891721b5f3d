// Made-up measurements of many kinds, each from its seed alone.
import { streamOf } from '../discovery/systems.js';

function toolsOf(seed) {
  const next = streamOf(Math.imul(seed * seed + seed, 0x9e3779b1) >>> 4);
  const between = (low, high) => low + (high - low) * next();
  return {
    between,
    spread: (low, high) => Math.exp(between(Math.log(low), Math.log(high))),
    pick: (...items) => items[Math.floor(next() * items.length)],
    normal: () => Math.sqrt(-2 * Math.log(1 - next())) * Math.cos(2 * Math.PI * next()),
  };
}

const list = (length, valueAt) => Array.from({ length }, (_, i) => valueAt(i));
const dot = (a, b) => a.reduce((sum, value, i) => sum + value * b[i], 0);

function deviation(values) {
  const mean = values.reduce((sum, value) => sum + value) / values.length;
  return Math.sqrt(values.reduce((sum, value) => sum + (value - mean) ** 2, 0) / values.length);
}

/** Runge–Kutta steps of z′ = rate(z, t), with a row each unit of time. */
function solve(rate, start, rows, substeps = 8) {
  const h = 1 / substeps;
  const along = (z, slope, part) => z.map((value, i) => value + part * h * slope[i]);
  let z = start;
  return list(rows, (row) => {
    const state = z;
    for (let k = 0; k < substeps; k++) {
      // Just inside the step, so that a held input's jump falls on its edge.
      const t = row + k * h + 1e-9;
      const k1 = rate(z, t);
      const k2 = rate(along(z, k1, 0.5), t + h / 2);
      const k3 = rate(along(z, k2, 0.5), t + h / 2);
      const k4 = rate(along(z, k3, 1), t + h - 2e-9);
      z = z.map((value, i) => value + (h * (k1[i] + 2 * k2[i] + 2 * k3[i] + k4[i])) / 6);
    }
    return state;
  });
}

/** A function of time, with most of its power below `band` radians a row. */
function signal({ between, spread, normal }, isHeld, band, rows) {
  if (!isHeld) {
    const waves = list(24, () => [spread(band / 30, band), between(0, 7)]);
    return (t) => waves.reduce((sum, [rate, phase]) => sum + Math.sin(rate * t + phase), 0) / 3.5;
  }
  let level = 0;
  const levels = list(rows + 1, () =>
    between(0, 1) < Math.min(0.4, band / 3) ? (level = normal()) : level,
  );
  return (t) => levels[Math.max(0, Math.floor(t))];
}

/** A linear plant of damped modes, perhaps behind a dead time and between static nonlinearities. */
function plant(tools, rows, isCurved) {
  const { between, spread, pick, normal } = tools;
  const order =
    rows < 300 ? pick(1, 2, 3) : isCurved ? pick(1, 2, 3, 4) : pick(1, 2, 3, 4, 6, 8, 12);
  const [inputs, outputs] =
    rows < 300 ? [1, 1] : pick([1, 1], [1, 1], [1, 1], [2, 1], [1, 2], [2, 2]);
  const fastest = order > 4 ? between(0.8, 2) : spread(rows < 300 ? 0.3 : 0.08, 1.2);
  const delay = rows < 300 ? 0 : pick(0, 0, Math.round(between(2, 30)));
  const isHeld = pick(true, false);
  const drives = list(inputs, () =>
    signal(tools, isHeld, Math.min(2.5, 1.5 * fastest), 2 * rows + 1400),
  );
  const modes = list(Math.ceil(order / 2), (k) => ({
    rate: fastest * (k === 0 ? 1 : spread(0.12, 1)),
    damping: 2 * k + 1 < order ? spread(0.05, 0.8) : undefined,
    b: list(inputs, normal),
    c: list(2 * outputs, normal),
  }));
  const shapes = [
    Math.tanh,
    (x) => x + 0.3 * x * x,
    (x) => Math.max(x, -0.3),
    (x) => x + 0.2 * x ** 3,
  ];
  const place = isCurved ? pick('input', 'output', 'spring') : 'nowhere';
  const shape = pick(...shapes);
  const rate = (z, t) => {
    const u = drives
      .map((drive) => drive(t - delay))
      .map((x) => (place === 'input' ? shape(x) : x));
    return modes.flatMap(({ rate, damping, b }, k) => {
      const [x, v] = z.slice(2 * k);
      const pull = dot(b, u) - x - (place === 'spring' ? 0.3 * x ** 3 : 0);
      return damping ? [rate * v, rate * (pull - 2 * damping * v)] : [rate * pull, 0];
    });
  };
  return {
    label: `order ${order}, ${inputs}×${outputs}, delay ${delay}, ${isHeld ? 'held' : 'smooth'}${isCurved ? `, curved ${place}` : ''}`,
    known: { hidden: order, inputDelay: delay, inputHold: isHeld ? 'step' : 'line' },
    make(count) {
      const states = solve(
        rate,
        list(2 * modes.length, () => 0),
        count + 100,
        16,
      ).slice(100);
      const plain = states.map((z) =>
        list(outputs, (j) =>
          dot(
            z,
            modes.flatMap(({ c }) => [c[2 * j], 0.3 * c[2 * j + 1]]),
          ),
        ),
      );
      const size = deviation(plain.map(([y]) => y));
      return {
        states: place === 'output' ? plain.map((row) => row.map((y) => shape(y / size))) : plain,
        inputs: list(count, (row) => drives.map((drive) => drive(row + 100 + 1e-9))),
      };
    },
  };
}

/** `period` is in rows, and `lasts` is the time of one in the system's own. */
function flow({ pick }, label, rate, start, lasts, period, horizon) {
  const shown = pick(1, start.length);
  return {
    label: `${label}, ${shown} of ${start.length} states, ${Math.round(period)} rows a period`,
    known: { hidden: start.length - shown },
    horizon: Math.ceil(horizon * period),
    make(count) {
      const scaled = (z) => rate(z).map((slope) => (slope * lasts) / period);
      const skipped = label === 'damped' ? 0 : Math.round(5 * period);
      return {
        states: solve(scaled, start, count + skipped, 16)
          .slice(skipped)
          .map((z) => z.slice(0, shown)),
      };
    },
  };
}

const FAMILIES = {
  linear: (tools, rows) => plant(tools, rows, false),
  nonlinear: (tools, rows) => plant(tools, rows, true),
  oscillator(tools, rows) {
    const { between, spread, pick } = tools;
    const period = spread(7, Math.max(8, Math.min(80, rows / 3)));
    const [mu, friction] = [between(0.3, 2), (between(0.1, 0.25) * period) / rows];
    return pick(
      () =>
        flow(tools, 'van der Pol', ([x, v]) => [v, mu * (1 - x * x) * v - x], [1, 0], 7, period, 2),
      () =>
        flow(tools, 'prey', ([x, y]) => [x - x * y, x * y - y], [between(1.5, 3), 1], 7, period, 2),
      () =>
        flow(
          tools,
          'damped',
          ([x, v]) => [v, -Math.sin(x) - friction * v],
          [between(1, 2.5), 0],
          7,
          period,
          2,
        ),
    )();
  },
  chaos(tools) {
    const { between, spread, pick } = tools;
    const start = list(3, () => between(1, 5));
    const [rho, c] = [between(26, 40), between(5.2, 6)];
    return pick(
      () =>
        flow(
          tools,
          'Lorenz',
          ([x, y, z]) => [10 * (y - x), x * (rho - z) - y, x * y - (8 * z) / 3],
          start,
          0.7,
          spread(8, 40),
          1,
        ),
      () =>
        flow(
          tools,
          'Rössler',
          ([x, y, z]) => [-y - z, x + 0.2 * y, 0.2 + z * (x - c)],
          start,
          6,
          spread(12, 40),
          2,
        ),
    )();
  },
  map({ between, pick }) {
    const [r, a] = [between(3.6, 4), between(1.2, 1.4)];
    const [label, next, hidden] = pick(
      ['logistic', ([x]) => [r * x * (1 - x)], 0],
      ['Ricker', ([x]) => [x * Math.exp(0.75 * r * (1 - x))], 0],
      ['Hénon', ([x, y]) => [1 - a * x * x + y, 0.3 * x], 1],
    );
    let z = [between(0.1, 0.3), 0.1];
    return {
      ...{ label, horizon: 3, known: { hidden, evolution: 'map' } },
      make: (count) => ({ states: list(count + 20, () => [(z = next(z))[0]]).slice(20) }),
    };
  },
  season({ between, pick, normal }, rows) {
    const period = rows < 60 ? 4 : pick(7, 12, 24);
    const [trend, memory, shocks] = [between(-6, 6) / rows, between(0.3, 0.95), pick(0, 0.05, 0.2)];
    const waves = list(pick(1, 2), (k) => [1 / (k + 1), between(0, 7)]);
    let wander = 0;
    const valueAt = (t) =>
      trend * t +
      (wander = memory * wander + shocks * normal()) +
      waves.reduce(
        (sum, [size, phase], k) =>
          sum + size * Math.sin((2 * Math.PI * (k + 1) * t) / period + phase),
        0,
      );
    return {
      label: `trend and a season of ${period}, shocks ${shocks}`,
      ...{ horizon: period, known: { hidden: 2 * waves.length + 1 } },
      make: (count) => ({ states: list(count, (t) => [valueAt(t)]) }),
    };
  },
  noise({ between, pick, normal }) {
    const [pull, kick] = [between(0.03, 0.3), between(0.1, 0.25)];
    const [label, drift] = pick(['one well', (x) => -x], ['two wells', (x) => x - x ** 3]);
    let x = 1;
    return {
      ...{ label: `${label}, driven by noise`, horizon: 12, known: { hidden: 0 } },
      make: (count) => ({ states: list(count, () => [(x += pull * drift(x) + kick * normal())]) }),
    };
  },
  /** Kuramoto–Sivashinsky by central differences, at 0.25 to 4 of its units of time a row. */
  field({ between, spread, normal }) {
    const [nodes, spacing, lag] = [48, between(0.55, 0.75), spread(0.25, 4)];
    const rate = (u) =>
      u.map((value, i) => {
        const [far, left, right, beyond] = [-2, -1, 1, 2].map((k) => u[(i + k + nodes) % nodes]);
        const carried = ((right - left) * (left + value + right)) / (6 * spacing);
        const second = (left - 2 * value + right) / spacing ** 2;
        const fourth = (far - 4 * left + 6 * value - 4 * right + beyond) / spacing ** 4;
        return -lag * (carried + second + fourth);
      });
    const [skipped, start] = [Math.ceil(100 / lag), list(nodes, () => 0.1 * normal())];
    return {
      label: `Kuramoto–Sivashinsky, ${lag.toPrecision(2)} a row`,
      horizon: Math.ceil(10 / lag),
      nameOf: (k) => `x=${(k * spacing).toPrecision(6)}`,
      make: (count) => ({
        states: solve(rate, start, count + skipped, Math.ceil(lag / 0.01)).slice(skipped),
      }),
    };
  },
};

const TURNS = [
  'linear',
  'nonlinear',
  'oscillator',
  'linear',
  'chaos',
  'season',
  'nonlinear',
  'oscillator',
  'map',
  'noise',
];
const SHORTEST = {
  linear: 40,
  nonlinear: 100,
  oscillator: 14,
  chaos: 400,
  map: 60,
  season: 14,
  noise: 100,
  field: 200,
};

/**
 * A record to learn from, and the rows after it to test on. `known` is what a person who knew the
 * system would set. One seed in fifty is long, and one in thirty is a field.
 */
export function problemOf(seed, givenRows) {
  const tools = toolsOf(seed);
  const { spread, pick, normal } = tools;
  const family = seed % 30 === 13 ? 'field' : TURNS[seed % TURNS.length];
  const drawnRows = seed % 50 === 0 ? spread(10_000, 100_000) : spread(SHORTEST[family], 3000);
  const rows = givenRows ?? Math.round(drawnRows);
  const {
    make,
    label,
    horizon,
    known,
    nameOf = (k) => `y${k + 1}`,
  } = FAMILIES[family](tools, rows);
  const ahead = horizon ? 4 * horizon : 600;
  const { states, inputs = states.map(() => []) } = make(rows + ahead);
  const noise = pick(0.002, 0.01, 0.03, 0.1);
  const spreads = states[0].map((_, k) => deviation(states.slice(0, rows).map((row) => row[k])));
  const [lag, level] = [pick(1, 0.01, 60), pick(0, 0, 20)];
  const table = states.map((row, i) => [
    Number((i * lag).toPrecision(12)),
    ...inputs[i],
    ...row.map((value, k) => level + value + noise * spreads[k] * normal()),
  ]);
  const inputNames = inputs[0].map((_, k) => `u${k + 1}`);
  const names = ['t', ...inputNames, ...spreads.map((_, k) => nameOf(k))];
  return {
    ...{ family, rows, spreads, table, known, horizon, inputNames },
    label: `${family}: ${label}, ${rows} rows, noise ${noise}`,
    csv: (part) => [names, ...part].map((row) => row.join()).join('\n'),
  };
}
