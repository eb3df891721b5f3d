import { equationReader } from '../equations/reader-on-demand';
import { InputError } from '../numerics/input-error';
import { Recent } from '../numerics/recent';
import { BUILT_IN } from './built-in';
import { atParameters, parametersOf } from './constants';
import type { Family } from './family';
import type { Source } from './source';
import type { System } from './system';
import { isBuiltIn, type SourceSettings, type SystemSettings } from './system-settings';
import { typedEquations, typedPdes } from './typed/presets';
import { rangesOf, withRanges } from './typed/ranges';
import { typedSystem } from './typed/typed';
import { typedPde } from './typed/typed-pde';

/** The views ask for the same systems many times a second. */
const systems = new Recent<System>(4);

/** Typed equations have the source that suits their content. */
export function systemSourceOf({ system, equations }: SourceSettings): Source {
  if (isBuiltIn(system)) return BUILT_IN[system];
  return equations && equationReader().isPde(equations) ? typedPdes : typedEquations;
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
  return { parameters, at: (values) => createSystem(atParameters(ranged, values)) };
}

export function hasLongModel(settings: SourceSettings & { longModel: boolean }): boolean {
  return (
    settings.longModel && isBuiltIn(settings.system) && (BUILT_IN[settings.system].isStiff ?? false)
  );
}
