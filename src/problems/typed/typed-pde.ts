import { equationReader } from '#equation-reader';
import { randomFields, typedInitialConditions } from '../../equations/pde/random-fields';
import { clean } from '../../equations/suggestions/tidy';
import { Random } from '../../numerics/random';
import type { Range } from '../../numerics/statistics';
import { nodalField, periodicAxis, stateOf } from '../fields';
import type { NamedStart, System } from '../system';

/** The error of a step, as a part of a field's size: for the truth, and for data, which is float32. */
const [TOLERANCE, DATA_TOLERANCE] = [1e-9, 1e-6];

/** `ranges` serve the fields whose range the text leaves open. */
export function typedPde(
  text: string,
  grid: number,
  ranges: Range[] = equationReader().suggestSettings(text).bounds,
): System {
  const { parseEquations, spectralSolver, systemTex, timeDependence } = equationReader();
  const equations = parseEquations(text);
  const { states: names, domain } = equations;
  const pde = equations.pde!;
  const bounds = domain.map((range, i) => range ?? ranges[i]);
  const field = nodalField([periodicAxis(pde.interval, grid)]);
  const forcing = timeDependence(equations);
  const solverAt = (tolerance: number): System['solve'] =>
    spectralSolver(pde, grid, tolerance, forcing?.landmarks);

  const untyped = { ...pde, profiles: [] };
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
    state: stateOf(field, profiles),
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
    solve: solverAt(TOLERANCE),
    solveForData: solverAt(DATA_TOLERANCE),
    forcing: forcing && { periods: forcing.periods, isAperiodic: forcing.isAperiodic },
  };
}
