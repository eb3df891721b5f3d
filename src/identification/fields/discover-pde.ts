import { log, pow } from '../../numerics/elementary';
import { InputError, quote } from '../../numerics/input-error';
import { message, setting } from '../../numerics/message';
import { HIGHEST_ORDER } from '../../numerics/pde/spectral/pde';
import { spectrumOf } from '../../numerics/pde/spectral/spectrum';
import { dot, norm, sum } from '../../numerics/statistics';
import { MAX_FIELDS } from '../../equations/limits';
import { AS_GOOD, NO_SIMPLE_LAW, UNDECIDED } from '../discover/alternatives';
import { powersUpTo } from '../discover/families';
import { bestSubsets, type Subset } from '../discover/subsets';
import { type Row, withNames, withNumbers } from '../discover/write';
import type { Alternative, IdentificationSettings, Search } from '../identification';
import { estimateConstants } from './estimate';
import { checkedPde, fieldBinding, onInterval } from './report';
import { derivativeOf, type Snapshots, valuesOf } from './snapshots';
import { type Bump, bumpsIn, changeOfField, tested } from './weak-form';

/** A derivative of a product of the fields, integrated against the test functions. */
interface Column {
  text: string;
  price: number;
  values: Float64Array;
}

const FIELD_NAMES = ['u', 'v', 'w'];
/** The rows share their noise and their quadrature error, so they count as only this many. */
const INDEPENDENT_ROWS = 30;
/** A residual below this fraction of the change is quadrature error. */
const EXACT = 3e-3;
const MOST_TERMS = 6;

function degreeIn(terms: string): number {
  const degree = terms.trim() ? /^poly([1-5])$/.exec(terms.trim())?.[1] : '3';
  if (degree) return Number(degree);
  throw new InputError(
    message`For a field, ${setting('terms')} takes one of poly1 to poly5, and not ${quote(terms)}.`,
  );
}

/** (u²)ₓ is 2 u uₓ, and is written as u*u_x. The derivative is `factor` times the text. */
function derivativeText(powers: number[], order: number): { text: string; factor: number } {
  const product = (of: number[]): string[] =>
    of.flatMap((power, k) => (power === 0 ? [] : FIELD_NAMES[k] + (power > 1 ? `^${power}` : '')));
  const [factors, subscript] = [product(powers), `_${'x'.repeat(order)}`];
  if (order === 0) return { text: factors.join('*') || '1', factor: 1 };
  const field = powers.findIndex((power) => power > 0);
  if (sum(powers) === 1 || (factors.length === 1 && order === 1))
    return {
      text: [
        ...product(powers.with(field, powers[field] - 1)),
        FIELD_NAMES[field] + subscript,
      ].join('*'),
      factor: powers[field],
    };
  return { text: `(${factors.join('*')})${subscript}`, factor: 1 };
}

function columnsFor(data: Snapshots, bumps: Bump[], degree: number): Column[] {
  const fields = data.runs.map(({ spectra }) =>
    spectra.map((each) => each.map((spectrum) => valuesOf(data, spectrum))),
  );
  return powersUpTo(degree, data.names.length).flatMap((powers) => {
    const total = sum(powers);
    const spectra = fields.map((run) =>
      run.map((each) =>
        spectrumOf(
          each[0].map((_, node) =>
            powers.reduce((product, power, k) => product * pow(each[k][node], power), 1),
          ),
          data.clearWaves,
        ),
      ),
    );
    return Array.from({ length: total === 0 ? 1 : HIGHEST_ORDER + 1 }, (_, order) => {
      const { text, factor } = derivativeText(powers, order);
      const derived = spectra.map((run) =>
        run.map((spectrum) => derivativeOf(spectrum, order, data.interval)),
      );
      const price = Math.max(0, total - 1) * Math.max(1, order) + order / 2;
      return {
        text,
        price,
        values: tested(data, bumps, derived, 'ofRate').map((value) => value / factor),
      };
    });
  });
}

/** The best subset of each size, for one field's change. */
function subsetsFor(columns: Column[], change: Float64Array): Subset[] {
  const all = [...columns.map(({ values }) => values), change];
  const gram = Float64Array.from(all.flatMap((a) => all.map((b) => dot(a, b))));
  const scoring = {
    ...{ count: INDEPENDENT_ROWS, most: MOST_TERMS, groups: [...columns.keys()] },
    floor: EXACT * EXACT * dot(change, change) + 1e-300,
    prices: columns.map(({ price }) => price + log(INDEPENDENT_ROWS)),
  };
  return bestSubsets({ gram, size: all.length }, scoring)
    .flatMap((ofSize) => ofSize.slice(0, 2))
    .sort((a, b) => a.score - b.score);
}

/** Finds a PDE for periodic fields, among the derivatives of their products. */
export function* discoverPde(
  data: Snapshots,
  { terms }: Pick<IdentificationSettings, 'terms'>,
): Search {
  if (data.names.length > MAX_FIELDS)
    throw new InputError(
      `A PDE has at most ${MAX_FIELDS} fields, and the data has ${data.names.length}.`,
    );
  const fields = [...data.names.keys()];
  const bumps = bumpsIn(data);
  const columns = columnsFor(data, bumps, degreeIn(terms));
  const changes = fields.map((field) => changeOfField(data, bumps, field));
  const ranked = changes.map((change) => subsetsFor(columns, change));
  const best = ranked.map(([first]) => first);
  yield { fraction: 0.5, nrmse: 1 };

  const sorted = ({ columns: picked, coefficients }: Subset): [Column, number][] =>
    [...picked.keys()]
      .sort((a, b) => picked[a] - picked[b])
      .map((k) => [columns[picked[k]], coefficients[k]]);
  const rowsOf = (subsets: Subset[]): Row[] =>
    subsets.map((subset, field) => ({
      left: `${FIELD_NAMES[field]}_t`,
      side: sorted(subset).map(([{ text }, coefficient]) => ({
        term: { text, inner: [] },
        coefficient,
        inner: [],
      })),
    }));
  const { text, names, values } = withNames(rowsOf(best), FIELD_NAMES);
  const residualsAt = (constants: Float64Array): Float64Array[] => {
    let next = 0;
    const sizes = changes.map((change) => norm(change) || 1);
    return best.map((subset, field) =>
      sorted(subset)
        .reduce((rest, [column, coefficient]) => {
          const factor = Math.sign(coefficient) * constants[next++];
          return rest.map((value, row) => value - factor * column.values[row]);
        }, changes[field])
        .map((value) => value / sizes[field]),
    );
  };
  const found = estimateConstants(names, residualsAt, [values])!;
  // Without a derivative by x the text would not be read as a PDE.
  const equations = onInterval(
    /_x/.test(text) ? text : text.replace('\n', ' + 0*u_x\n'),
    data,
    found.constants,
  );
  const quality = checkedPde(equations, data, fields);

  const alternativeOf = (field: number, subset: Subset): Alternative => {
    const subsets = best.with(field, subset);
    return {
      equations: withNumbers(rowsOf(subsets)),
      terms: sum(subsets.map(({ columns: picked }) => picked.length)),
      nrmse: Math.sqrt(
        sum(subsets.map(({ squares }, k) => squares / dot(changes[k], changes[k]))) / fields.length,
      ),
      isAsGood: subset.score < best[field].score + AS_GOOD / 2,
      isBest: subset === best[field],
    };
  };
  const others = ranked.flatMap((subsets, field) =>
    subsets
      .filter(
        (subset, k) =>
          k > 0 &&
          subset.columns.length > 0 &&
          Math.abs(subset.columns.length - best[field].columns.length) <= 2,
      )
      .filter(
        (subset, k, near) =>
          near.findIndex(({ columns: picked }) => picked.length === subset.columns.length) === k,
      )
      .filter(
        ({ columns: picked, squares }) =>
          picked.length <= best[field].columns.length ||
          squares + EXACT * EXACT * dot(changes[field], changes[field]) < best[field].squares,
      )
      .map((subset) => alternativeOf(field, subset)),
  );
  const alternatives = [alternativeOf(0, best[0]), ...others.slice(0, 5)].sort(
    (a, b) => a.terms - b.terms || b.nrmse - a.nrmse,
  );
  const isUndecided = others.some(({ isAsGood }) => isAsGood);
  return {
    ...{
      ...fieldBinding(data, FIELD_NAMES, fields),
      ...found,
      ...quality,
      equations,
      alternatives,
      waves: data.waves,
    },
    terms: names.length,
    notes:
      quality.verdict === 'failed'
        ? [NO_SIMPLE_LAW, ...quality.notes]
        : [...(isUndecided ? [UNDECIDED] : []), ...quality.notes],
  };
}
