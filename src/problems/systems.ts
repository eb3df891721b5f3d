import { equationReader } from '../equations/reader-on-demand';
import { InputError } from '../numerics/input-error';
import { Recent } from '../numerics/recent';
import { BUILT_IN } from './built-in';
import { atParameters, parametersOf } from './constants';
import type { Family } from './family';
import type { Source } from './source';
import type { System } from './system';
import { isBuiltIn, type SourceSettings, type SystemSettings } from './system-settings';
import { typedEquations, typedPdes, typedPdesWithEnds } from './typed/presets';
import { rangesOf, withRanges } from './typed/ranges';
import { typedSystem } from './typed/typed';
import { typedPde } from './typed/typed-pde';

/** The views ask for the same systems many times a second. */
const systems = new Recent<System>(4);
/** An analysis follows this many values of a parameter side by side. */
const MEMBERS_KEPT = 64;

/** Typed equations have the source that suits their content. */
export function systemSourceOf({ system, equations }: SourceSettings): Source {
  if (isBuiltIn(system)) return BUILT_IN[system];
  if (!equations || !equationReader().isPde(equations)) return typedEquations;
  return equationReader().parseEquations(equations).pde!.ends ? typedPdesWithEnds : typedPdes;
}

function createSystem(settings: SystemSettings): System {
  const { system, constants, grid, equations } = settings;
  if (isBuiltIn(system)) return BUILT_IN[system].create(constants, grid);
  if (system !== 'equations') throw new InputError('Measured data has no equation to solve.');
  const ranges = rangesOf(settings);
  return systemSourceOf(settings).grid
    ? typedPde(equations, grid, ranges)
    : typedSystem(equations, ranges);
}

export function systemOf(settings: SystemSettings): System {
  const { system, constants, grid, equations, ranges } = settings;
  const key = JSON.stringify([system, constants, grid, equations, ranges]);
  return systems.get(key, () => createSystem(settings));
}

/** None unless the settings train across some constants. */
export function familyOf(settings: SystemSettings): Family | undefined {
  const parameters = parametersOf(settings);
  if (parameters.length === 0) return undefined;
  const ranged = withRanges(settings);
  const { system, constants, grid, equations } = settings;
  const names = parameters.map(({ name }) => name);
  const members = new Recent<System>(MEMBERS_KEPT);
  const at: Family['at'] = (values) =>
    members.get(Array.from(values).join(), () => {
      if (!isBuiltIn(system)) return createSystem(atParameters(ranged, values));
      const moved = Object.fromEntries(names.map((name, k) => [name, values[k]]));
      return BUILT_IN[system].create({ ...constants, ...moved }, grid);
    });
  // Reading typed text again at each value would take far longer than its rates do.
  let typed: Family['velocity'] | undefined;
  const velocity: Family['velocity'] = (state, values) =>
    isBuiltIn(system)
      ? at(values).velocity!(state)
      : (typed ??= equationReader().velocityAcross(equations, names))(state, values);
  return { parameters, at, velocity };
}

export function hasLongModel(settings: SourceSettings & { longModel: boolean }): boolean {
  return (
    settings.longModel && isBuiltIn(settings.system) && (BUILT_IN[settings.system].isStiff ?? false)
  );
}
