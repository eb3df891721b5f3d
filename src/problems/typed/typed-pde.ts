import { equationReader } from '#equation-reader';
import { clean } from '../../equations/suggestions/tidy';
import type { End } from '../../numerics/pde/spectral/pde';
import { Random } from '../../numerics/random';
import type { Range } from '../../numerics/statistics';
import { closedAxis, nodalField, periodicAxis, stateOf } from '../fields';
import type { NamedStart, System } from '../system';

/** The error of a step, as a part of a field's size: for the truth, and for data, which is float32. */
const [TOLERANCE, DATA_TOLERANCE] = [1e-9, 1e-6];
/** The two tolerances between ends are looser, since the finite differences in x limit the accuracy. */
const TOLERANCES_BETWEEN_ENDS = [1e-6, 1e-5];

function mirrorsOf(ends: End[][], isSteady: boolean): System['mirrors'] {
  const [first] = ends;
  if (ends.some((pair) => pair.some(({ holds }, side) => holds !== first[side].holds)))
    return undefined;
  return first.map(({ holds }) => ({
    turns: holds !== 'slope',
    stays: holds === 'value' && isSteady,
  }));
}

/** `ranges` serve the fields whose range the text leaves open. */
export function typedPde(
  text: string,
  grid: number,
  ranges: Range[] = equationReader().suggestSettings(text).bounds,
): System {
  const { parseEquations, spectralSolver, systemTex, timeDependence } = equationReader();
  const { differenceSolver, holdEnds, randomFields, typedInitialConditions } = equationReader();
  const equations = parseEquations(text);
  const { states: names, domain } = equations;
  const pde = equations.pde!;
  const bounds = domain.map((range, i) => range ?? ranges[i]);
  const field = nodalField([(pde.ends ? closedAxis : periodicAxis)(pde.interval, grid)]);
  field.ends = pde.ends?.map((pair) =>
    pair.map((end) => (end.holds === 'value' ? end.at(0, []) : null)),
  );
  const forcing = timeDependence(equations);
  const [solve, solveForData] = pde.ends
    ? TOLERANCES_BETWEEN_ENDS.map((tolerance) =>
        differenceSolver(pde, grid, { tolerance }, forcing?.landmarks),
      )
    : [TOLERANCE, DATA_TOLERANCE].map((tolerance) =>
        spectralSolver(pde, grid, tolerance, forcing?.landmarks),
      );

  const untyped = { ...pde, initial: [] };
  const random: NamedStart = {
    label: 'A random wave',
    state: randomFields(untyped, bounds, grid, new Random(1, 'showcase')),
    remark: 'We chose a random wave as the start, since the text gives none.',
  };
  const profiles = typedInitialConditions(pde, bounds);
  const flat = names.flatMap((name, i) =>
    profiles && !pde.initial[i] ? `${name}(x, 0) = ${clean(profiles[i](0))}` : [],
  );
  const typed = profiles && {
    label: 'The typed start',
    state: holdEnds(pde, stateOf(field, profiles)),
    remark:
      flat.length > 0
        ? `We chose the start that the text leaves open: ${flat.join(', ')}.`
        : undefined,
  };
  return {
    ...{ names, bounds, field, dimension: names.length * grid, mayVanish: true },
    tex: systemTex(equations),
    starts: typed ? [typed, { ...random, remark: undefined }] : [random],
    sample: (drawn) => randomFields(pde, bounds, grid, drawn),
    solve,
    solveForData,
    mirrors: pde.ends && mirrorsOf(pde.ends, forcing === undefined),
    forcing: forcing && { periods: forcing.periods, isAperiodic: forcing.isAperiodic },
  };
}
