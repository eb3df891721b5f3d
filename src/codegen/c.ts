import {
  type Call,
  indented,
  type Language,
  listed,
  literal,
  type Routine,
  routinesIn,
  weightText,
} from './language';

const SINGLE_GELU = `/* x * Phi(x), with Phi from Abramowitz and Stegun 26.2.17, rounded as it was in training. */
static void gelu(const real *x, int n, real *y) {
    for (int i = 0; i < n; i++) {
        const float power = fminf(x[i] * x[i], 64.0f) * -0.7213475204f;
        const float whole = rintf(power), f = power - whole;
        const float bell = 0.3989422804f + f * (0.2765256317f + f * (0.0958343922f
            + f * (0.0221441421f + f * (0.0038599825f + f * 0.0005296546f))));
        const float t = 4.3170008f / (4.3170008f + fabsf(x[i]));
        const float series = 0.31938153f + t * (-0.356563782f + t * (1.781477937f
            + t * (-1.821255978f + t * 1.330274429f)));
        const float half = 0.5f - bell * exp2f(whole) * t * series;
        y[i] = x[i] * (0.5f + (x[i] < 0.0f ? -half : half));
    }
}`;

const ROUTINES: Record<Routine, string> = {
  narrow: `static void narrow(const double *x, int n, real *y) {
    for (int i = 0; i < n; i++) y[i] = (real)x[i];
}`,
  dense: `static void dense(const real *x, const real *weights, const real *bias, int m, int n, real *y) {
    for (int j = 0; j < n; j++) y[j] = bias[j];
    for (int i = 0; i < m; i++)
        for (int j = 0; j < n; j++) y[j] += x[i] * weights[i * n + j];
}`,
  gelu: `static void gelu(const real *x, int n, real *y) {
    for (int i = 0; i < n; i++) y[i] = 0.5 * x[i] * erfc(-x[i] / sqrt(2.0));
}`,
  add: `static void add(const real *a, const real *b, int n, real *y) {
    for (int i = 0; i < n; i++) y[i] = a[i] + b[i];
}`,
  add_scaled: `/* There is one scale, or one for each entry. */
static void add_scaled(const real *a, const real *b, const real *scale, int scales, int n, real *y) {
    for (int i = 0; i < n; i++) y[i] = a[i] + scale[i % scales] * b[i];
}`,
  blend: `static void blend(const real *a, const real *b, const real *logit, int n, real *y) {
    const double odds = (double)logit[0];
    const real p = (real)(1.0 / (1.0 + exp(-odds))), q = (real)(1.0 / (1.0 + exp(odds)));
    for (int i = 0; i < n; i++) y[i] = p * a[i] + q * b[i];
}`,
  join: `static void join(const real *a, const real *b, int m, int n, real *y) {
    for (int i = 0; i < m; i++) y[i] = a[i];
    for (int i = 0; i < n; i++) y[m + i] = b[i];
}`,
  solve: `/* Gaussian elimination with partial pivoting. It overwrites a and b. */
static void solve(double *a, double *b, int n, double *x) {
    for (int k = 0; k < n; k++) {
        int pivot = k;
        for (int i = k; i < n; i++) if (fabs(a[i * n + k]) > fabs(a[pivot * n + k])) pivot = i;
        for (int j = 0; j <= n; j++) {
            double *own = j < n ? a + k * n + j : b + k, *other = j < n ? a + pivot * n + j : b + pivot;
            const double held = *own;
            *own = *other;
            *other = held;
        }
        for (int i = k + 1; i < n; i++) {
            const double multiple = a[i * n + k] / a[k * n + k];
            for (int j = k; j < n; j++) a[i * n + j] -= multiple * a[k * n + j];
            b[i] -= multiple * b[k];
        }
    }
    for (int i = n - 1; i >= 0; i--) {
        for (int j = i + 1; j < n; j++) b[i] -= a[i * n + j] * x[j];
        x[i] = b[i] / a[i * n + i];
    }
}`,
  integrate: `enum { MOST_ENTRIES = 256 };
typedef void Field(const double *z, double *slope);

static void runge_kutta(Field *field, const double *z, double h, int n, double *end) {
    static const double along[] = {0.5, 0.5, 1.0, 0.0}, weight[] = {1.0, 2.0, 2.0, 1.0};
    double point[MOST_ENTRIES], slope[MOST_ENTRIES];
    for (int i = 0; i < n; i++) point[i] = end[i] = z[i];
    for (int stage = 0; stage < 4; stage++) {
        field(point, slope);
        for (int i = 0; i < n; i++) {
            end[i] += h * weight[stage] / 6.0 * slope[i];
            point[i] = z[i] + h * along[stage] * slope[i];
        }
    }
}

/* Runge-Kutta steps, each as long as agrees with two of half its length. A blow-up gives NaN. */
static void integrate(Field *field, const double *start, const double *scales, double lag, int n, double *z) {
    double whole[MOST_ENTRIES], half[MOST_ENTRIES], halves[MOST_ENTRIES], left = lag, h = lag;
    for (int i = 0; i < n; i++) z[i] = start[i];
    for (long tries = 0; left > 0.0 && h > 1e-15 * lag && tries < 10000000L; tries++) {
        double error = 1e-6;
        h = fmin(h, left);
        runge_kutta(field, z, h, n, whole);
        runge_kutta(field, z, h / 2.0, n, half);
        runge_kutta(field, half, h / 2.0, n, halves);
        for (int i = 0; i < n; i++) {
            const double part = fabs(halves[i] - whole[i]) / (1e-10 * (scales[i] + fabs(z[i])));
            error = fmax(error, isnan(part) ? 1e6 : part);
        }
        if (error <= 1.0) {
            for (int i = 0; i < n; i++) z[i] = halves[i] + (halves[i] - whole[i]) / 15.0;
            left -= h;
        }
        h *= fmax(0.1, fmin(4.0, 0.9 * pow(error, -0.2)));
    }
    for (int i = 0; left > 0.0 && i < n; i++) z[i] = (double)NAN;
}`,
};

function invocation({ name, operands, sizes = [] }: Call, result: string): string {
  return `${name}(${[...operands, ...sizes, result].join(', ')});`;
}

/** C99, with nothing but math.h. */
export const c: Language = {
  title: 'C',
  extension: 'c',
  // Two question marks may begin a trigraph.
  comment: (text) => `// ${text.replace(/\?(?=\?)/g, '? ')}`.trimEnd(),
  preamble: (code, isSingle) => [
    '#include <math.h>',
    ...(/\breal\b/.test(code) ? [`typedef ${isSingle ? 'float' : 'double'} real;`] : []),
    ...routinesIn(code, isSingle ? { ...ROUTINES, gelu: SINGLE_GELU } : ROUTINES),
  ],
  table: (name, values, isSingle) =>
    listed(
      `static const real ${name}[] = {`,
      Array.from(values, (value) => weightText(value, isSingle) + (isSingle ? 'f' : '')),
      '};',
    ),
  define({ name, about, takes, gives, isPublic }, body) {
    const parameters = takes.map(
      (each) => `${each.isArray ? 'const double *' : 'double '}${each.name}`,
    );
    const head = `void ${name}(${[...parameters, `double *${gives}`].join(', ')})`;
    const unused = takes.filter((each) => !new RegExp(`\\b${each.name}\\b`).test(body.join('\n')));
    return [
      `/* ${about} */`,
      isPublic ? `${head};\n${head} {` : `static ${head} {`,
      ...indented([...unused.map((each) => `(void)${each.name};`), ...body]),
      '}',
    ].join('\n');
  },
  number: (name, formula) => `const double ${name} = ${formula};`,
  integer: (name, formula) => `const int ${name} = (int)(${formula});`,
  array: (name, formulas, element = 'double') =>
    listed(
      `${element} ${name}[] = {`,
      element === 'real' ? formulas.map((each) => `(real)(${each})`) : formulas,
      '};',
    ),
  zeros: (name, size) => `double ${name}[${size}] = {0};`,
  set: (target, formula) => `${target} = ${formula};`,
  call: (name, size, call, element = 'double') => [
    `${element} ${name}[${size}];`,
    invocation(call, name),
  ],
  update: (name, call) => invocation(call, name),
  loop: (counter, count, body) => [
    `for (int ${counter} = 0; ${counter} < ${count}; ${counter}++) {`,
    ...indented(body),
    '}',
  ],
  give: (gives, formulas) => formulas.map((formula, i) => `${gives}[${i}] = ${formula};`),
  giveArray: (gives, name, size) => [
    `for (int i = 0; i < ${size}; i++) ${gives}[i] = (double)${name}[i];`,
  ],
  giveCall: (gives, call) => [invocation(call, gives)],
  choose: (condition, then, otherwise) => `(${condition} ? ${then} : ${otherwise})`,
  widen: (entry) => `(double)${entry}`,
  example: (steps, arrays) => [
    ...Object.entries(arrays).map(([name, values]) =>
      typeof values === 'number'
        ? `double ${name}[${values}] = {0};`
        : `double ${name}[] = {${values.map((value) => literal(value).replace(/[()]/g, '')).join(', ')}};`,
    ),
    ...steps.map(
      ({ result, call, isRepeated }) =>
        `${isRepeated ? 'for (int i = 0; i < 100; i++) ' : ''}${invocation(call, result)}`,
    ),
  ],
};
