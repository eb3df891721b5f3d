import { CATALOGUE, type SystemId } from '../experiment/catalogue';
import { advection } from './advection';
import { attractor } from './attractor';
import { convectionDiffusion } from './convection-diffusion';
import { glycolytic } from './glycolytic';
import { inviscidBurgers } from './inviscid-burgers';
import { linear } from './linear';
import { navierStokes } from './navier-stokes';
import type { Constants } from './ode';
import { pendulum } from './pendulum';
import { robertson } from './robertson';
import type { System } from './system';
import { typed } from './typed';
import { viscousBurgers } from './viscous-burgers';

export interface SystemSpec {
  system: SystemId | 'equations';
  /** Those left out take their defaults. */
  constants: Constants;
  /** Nodes a side, for the systems on a grid. */
  grid: number;
  /** The text of typed equations. */
  equations: string;
}

const BUILDERS: Record<SystemId, (constants: Constants, grid: number) => System> = {
  linear,
  attractor,
  pendulum,
  robertson,
  glycolytic,
  advection,
  'viscous-burgers': viscousBurgers,
  'convection-diffusion': convectionDiffusion,
  'inviscid-burgers': inviscidBurgers,
  'navier-stokes': navierStokes,
};

export function createSystem({ system, constants, grid, equations }: SystemSpec): System {
  if (system === 'equations') return typed(equations, constants);
  const values = CATALOGUE[system].constants.map(({ name, value }) => [
    name,
    constants[name] ?? value,
  ]);
  return BUILDERS[system](Object.fromEntries(values), grid);
}
