import {
  type Call,
  indented,
  type Language,
  listed,
  type Routine,
  routinesIn,
  weightText,
} from './language';

const SINGLE_GELU = `def gelu(x):
    """x * Phi(x), with Phi from Abramowitz and Stegun 26.2.17, rounded as it was in training."""
    power = np.minimum(x * x, 64) * -0.7213475204
    whole = np.rint(power)
    f = power - whole
    bell = 0.3989422804 + f * (0.2765256317 + f * (0.0958343922
        + f * (0.0221441421 + f * (0.0038599825 + f * 0.0005296546))))
    t = 4.3170008 / (4.3170008 + np.abs(x))
    series = 0.31938153 + t * (-0.356563782 + t * (1.781477937
        + t * (-1.821255978 + t * 1.330274429)))
    half = 0.5 - np.ldexp(bell, whole.astype(int)) * t * series
    return x * (0.5 + np.where(x < 0, -half, half))`;

const ROUTINES: Record<Routine, string> = {
  narrow: `def narrow(x):
    return np.array(x, real)`,
  dense: `def dense(x, weights, bias):
    """x @ weights + bias. It sums in order, and so rounds as training did."""
    return np.cumsum([bias, *(x[:, None] * weights.reshape(x.size, -1))], axis=0)[-1]`,
  gelu: `def gelu(x):
    return 0.5 * x * np.array([math.erfc(-value / 2**0.5) for value in x])`,
  add: `def add(a, b):
    return a + b`,
  add_scaled: `def add_scaled(a, b, scale):
    return a + scale * b`,
  blend: `def blend(a, b, logit):
    odds = float(logit[0])
    return real(1 / (1 + np.exp(-odds))) * a + real(1 / (1 + np.exp(odds))) * b`,
  join: `def join(a, b):
    return np.concatenate([a, b])`,
  solve: `def solve(a, b):
    return np.linalg.solve(a.reshape(b.size, -1), b)`,
  integrate: `def runge_kutta(field, z, h):
    k1 = field(z)
    k2 = field(z + h / 2 * k1)
    k3 = field(z + h / 2 * k2)
    return z + h / 6 * (k1 + 2 * k2 + 2 * k3 + field(z + h * k3))


def integrate(field, z, scales, lag):
    """Runge-Kutta steps, each as long as agrees with two of half its length. A blow-up gives NaN."""
    left = h = lag
    while left > 0 and h > 1e-15 * lag:
        h = min(h, left)
        with np.errstate(all="ignore"):
            whole = runge_kutta(field, z, h)
            halves = runge_kutta(field, runge_kutta(field, z, h / 2), h / 2)
            parts = np.abs(halves - whole) / (1e-10 * (scales + np.abs(z)))
        error = max(1e-6, np.nan_to_num(parts, nan=1e6).max())
        if error <= 1:
            z, left = halves + (halves - whole) / 15, left - h
        h *= max(0.1, min(4, 0.9 * error**-0.2))
    return z if left <= 0 else z * np.nan`,
};

/** The names of math.h, and where Python has them. */
const FROM_NUMPY = [
  ...'sin cos tan sinh cosh tanh exp log log10 log2 sqrt cbrt fabs floor ceil fmin fmax fmod'.split(
    ' ',
  ),
  ...'sin cos tan tan2 sinh cosh tanh'.split(' ').map((name) => `arc${name} as a${name}`),
  ...['float_power as pow', 'inf as INFINITY', 'nan as NAN'],
];
const FROM_MATH = ['erf', 'erfc'];

function importOf(module: string, names: string[], code: string): string[] {
  const used = names.filter((name) =>
    new RegExp(`(?<![\\w.])${name.split(' ').at(-1)}\\b`).test(code),
  );
  return used.length > 0 ? [`from ${module} import ${used.join(', ')}`] : [];
}

function invocation({ name, operands }: Call): string {
  return `${name}(${operands.join(', ')})`;
}

/** Python 3, with nothing but NumPy. */
export const python: Language = {
  title: 'Python',
  extension: 'py',
  comment: (text) => `# ${text}`.trimEnd(),
  preamble(code, isSingle) {
    const routines = routinesIn(code, isSingle ? { ...ROUTINES, gelu: SINGLE_GELU } : ROUTINES);
    const imports = [
      ...(routines.join().includes('math.') ? ['import math'] : []),
      ...importOf('math', FROM_MATH, code),
      'import numpy as np',
      ...importOf('numpy', FROM_NUMPY, code),
    ];
    return [
      imports.join('\n'),
      ...(/\breal\b/.test(code) ? [`real = np.float${isSingle ? 32 : 64}`] : []),
      ...routines,
    ];
  },
  table: (name, values, isSingle) =>
    listed(
      `${name} = np.array([`,
      Array.from(values, (value) => weightText(value, isSingle)),
      '], real)',
    ),
  define({ name, about, takes, isPublic }, body) {
    const flattened = takes.flatMap((each) =>
      isPublic && each.isArray ? `${each.name} = np.array(${each.name}, float).ravel()` : [],
    );
    const head = `def ${name}(${takes.map((each) => each.name).join(', ')}):`;
    return [head, ...indented([`"""${about}"""`, ...flattened, ...body])].join('\n');
  },
  number: (name, formula) => `${name} = ${formula}`,
  integer: (name, formula) => `${name} = int(${formula})`,
  array: (name, formulas, element) =>
    listed(`${name} = np.array([`, formulas, element === 'real' ? '], real)' : '])'),
  zeros: (name, size) => `${name} = np.zeros(${size})`,
  set: (target, formula) => `${target} = ${formula}`,
  call: (name, _, call) => [`${name} = ${invocation(call)}`],
  update: (name, call) => `${name} = ${invocation(call)}`,
  loop: (counter, count, body) => [`for ${counter} in range(${count}):`, ...indented(body)],
  give: (_, formulas) => [listed('return np.array([', formulas, '])')],
  giveArray: (_, name, size) => [`return ${name}[:${size}].astype(float)`],
  giveCall: (_, call) => [`return ${invocation(call)}`],
  choose: (condition, then, otherwise) => `(${then} if ${condition} else ${otherwise})`,
  widen: (entry) => `float(${entry})`,
  example: (steps, arrays) => [
    ...Object.entries(arrays).flatMap(([name, values]) => {
      if (typeof values !== 'number') return `${name} = [${values.join(', ')}]`;
      return steps.find(({ result }) => result === name)?.call.operands.includes(name) === false
        ? []
        : `${name} = np.zeros(${values})`;
    }),
    ...steps.map(
      ({ result, call, isRepeated }) =>
        `${isRepeated ? 'for i in range(100): ' : ''}${result} = ${invocation(call)}`,
    ),
  ],
};
