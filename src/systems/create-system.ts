import { CATALOGUE, type SystemId } from '../experiment/catalogue';
import { InputError } from '../numerics/input-error';
import { attractor } from './attractor';
import { glycolytic } from './glycolytic';
import { linear } from './linear';
import type { Constants } from './ode';
import { pendulum } from './pendulum';
import { robertson } from './robertson';
import type { System } from './system';

export interface SystemSpec {
  system: SystemId | 'equations';
  /** Those left out take their defaults. */
  constants: Constants;
  /** Nodes a side, for the systems on a grid. */
  grid: number;
  /** The text of typed equations. */
  equations: string;
}

const BUILDERS: Partial<Record<SystemId, (constants: Constants, grid: number) => System>> = {
  linear,
  attractor,
  pendulum,
  robertson,
  glycolytic,
};

export function createSystem({ system, constants, grid }: SystemSpec): System {
  if (system === 'equations' || !BUILDERS[system])
    throw new InputError(`${system} is not available.`);
  const values = CATALOGUE[system].constants.map(({ name, value }) => [
    name,
    constants[name] ?? value,
  ]);
  return BUILDERS[system](Object.fromEntries(values), grid);
}
