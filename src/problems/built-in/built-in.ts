import type { Range } from '../../numerics/statistics';
import type { Constants } from '../ode';
import type { Source } from '../source';
import type { System } from '../system';

export interface Constant {
  /** Its flag, and its key in a link. */
  name: string;
  label: string;
  tex: string;
  /** The paper's value. */
  value: number;
  min: number;
  max: number;
}

/** A figure for each of the paper's three methods, in its order. */
type ByLoss = [number, number, number];

/** All that there is to say of one of the paper's systems. */
export interface BuiltIn extends Source {
  summary: string;
  constants: Constant[];
  /** `grid` is the nodes along each side, for a system that has one. */
  create(constants: Constants, grid: number): System;
  /** From the tables of Chen and Wu. For some systems they give plots only. */
  published?: { meanError: ByLoss; sigma?: ByLoss };
}

export function constant(
  name: string,
  label: string,
  tex: string,
  value: number,
  [min, max]: Range,
): Constant {
  return { name, label, tex, value, min, max };
}

export function paperConstants({ constants }: BuiltIn): Constants {
  return Object.fromEntries(constants.map(({ name, value }) => [name, value]));
}
