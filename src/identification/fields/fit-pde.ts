import { overColumns } from '../../equations/compile/columns';
import { compile } from '../../equations/compile/program';
import { inWords } from '../../equations/syntax/names';
import { InputError, quote } from '../../numerics/input-error';
import { TERMS_A_FIELD } from '../../numerics/pde/spectral/pde';
import { spectrumOf } from '../../numerics/pde/spectral/spectrum';
import { norm } from '../../numerics/statistics';
import { namesake } from '../columns';
import { openEquations } from '../fit/open-equations';
import { unknownsOf } from '../fit/unknowns';
import type { IdentificationSettings, Search } from '../identification';
import { estimateConstants } from './estimate';
import { checkedPde, fieldBinding, onInterval } from './report';
import { type Snapshots, valuesOf, workingNodes } from './snapshots';
import { bumpsIn, changeOfField, tested } from './weak-form';

/** Two guesses are enough: most constants of a PDE enter linearly, and converge from any. */
const GUESSES = [1, 0.05];

/** Which measured field each of the PDE's is: that of its name, or else the one in its place. */
function fieldsFor(states: string[], names: string[]): number[] {
  const named = states.map((state) => names.findIndex((name) => namesake(name, states) === state));
  if (!named.includes(-1)) return named;
  if (states.length === names.length) return [...states.keys()];
  throw new InputError(
    `Every field of a PDE must be measured. The equations have ${inWords(states.map(quote))}, and the data has ${inWords(names.map(quote))}.`,
  );
}

/** Fits the constants of a typed PDE to periodic fields, in the weak form. */
export function* fitPde(data: Snapshots, { modelEquations, free }: IdentificationSettings): Search {
  const open = openEquations(modelEquations);
  const { states, pde, formulas } = open.equations;
  if (!pde)
    throw new InputError(
      'The data is a field, and these equations are no PDE. Write one such as u_t = D u_xx.',
    );
  if (pde.ends)
    throw new InputError(
      'Only a periodic PDE can be fitted, and this one has conditions at its ends.',
    );
  const fields = fieldsFor(states, data.names);
  const unknowns = unknownsOf({ ...open, inputs: [], pairings: [[]] }, free);
  const names = unknowns.constants.map(({ name }) => name);
  const nodes = workingNodes(data);
  const [low, high] = data.interval;

  const columns = [...formulas.scope.inputs, ...names].map(() => new Float64Array(nodes));
  const place = formulas.scope.inputs.length - 1;
  columns[place].forEach((_, node, x) => (x[node] = low + ((high - low) * node) / nodes));
  const rates = overColumns(
    compile({ ...formulas.scope, inputs: [...formulas.scope.inputs, ...names] }, formulas.rates)
      .listing,
    columns,
  );
  const terms = data.runs.map(({ spectra }) =>
    spectra.map((each) =>
      columns
        .slice(0, place)
        .map((_, term) =>
          valuesOf(data, each[fields[Math.floor(term / TERMS_A_FIELD)]], term % TERMS_A_FIELD),
        ),
    ),
  );
  const bumps = bumpsIn(data);
  const changes = fields.map((field) => changeOfField(data, bumps, field));
  yield { fraction: 0.2, nrmse: 1 };

  function residualsAt(constants: Float64Array): Float64Array[] {
    constants.forEach((value, k) => columns[place + 1 + k].fill(value));
    const spectra = data.runs.map(({ times }, run) =>
      times.map((time, row) => {
        terms[run][row].forEach((values, term) => columns[term].set(values));
        return rates(time).map((rate) => spectrumOf(rate, data.clearWaves));
      }),
    );
    return changes.map((change, k) => {
      const size = norm(change) || 1;
      return tested(
        data,
        bumps,
        spectra.map((run) => run.map((each) => each[k])),
        'ofRate',
      ).map((rate, row) => (rate - change[row]) / size);
    });
  }
  const guesses = GUESSES.map((usual, k) =>
    unknowns.constants.map(
      ({ guess, bounds }) => (k === 0 && guess) || (bounds ? (bounds[0] + bounds[1]) / 2 : usual),
    ),
  );
  const found = estimateConstants(
    names,
    residualsAt,
    guesses,
    unknowns.constants.map(({ bounds }) => bounds),
  );
  if (!found)
    throw new InputError(
      'The equations are undefined on this field, as the logarithm or the root of a negative number is.',
    );
  yield { fraction: 0.7, nrmse: 1 };

  const equations = onInterval(open.text, data, found.constants);
  const quality = checkedPde(equations, data, fields);
  return {
    ...fieldBinding(data, states, fields),
    ...found,
    ...quality,
    equations,
    waves: data.waves,
    notes: [...quality.notes, ...found.notes],
  };
}
