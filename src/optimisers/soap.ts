import type { AdamSettings } from '../engines/engine';
import type { Parameter } from '../engines/ops';
import { ADAM_SETTINGS, fusedOptimiser } from './adam';

/** Beyond this, finding a matrix's bases costs more than they save. */
const LONGEST_ROTATED_SIDE = 128;
/** The bases start as the identity, so at first they are renewed at every step. */
export const SETTLING_STEPS = 10;
const OBSERVE_EVERY = 2;
export const REFRESH_EVERY = 20;

function isRotated({ groups, rows, columns }: Parameter): boolean {
  return groups === 1 && rows > 1 && Math.max(rows, columns) <= LONGEST_ROTATED_SIDE;
}

export function soapSettings(parameters: readonly Parameter[]): AdamSettings {
  return {
    ...ADAM_SETTINGS,
    beta1: 0.95,
    beta2: 0.99,
    rotated: parameters.filter(isRotated),
    covarianceDecay: 0.98,
    observes: (step) => step <= SETTLING_STEPS || step % OBSERVE_EVERY === 0,
    refreshes: (step) => step <= SETTLING_STEPS || step % REFRESH_EVERY === 0,
  };
}

/** Adam in the eigenbases of each weight matrix's two gradient covariances (Vyas and others). */
export const soap = fusedOptimiser('SOAP', soapSettings);

/** A grouped layer has many small matrices, whose bases would take most of a step if renewed as often. */
const GROUPS_REFRESH_EVERY = 50;

function matricesOf({ offset, groups, rows, columns }: Parameter): Parameter[] {
  return Array.from({ length: groups }, (_, group) => ({
    ...{ groups: 1, rows, columns },
    offset: offset + group * rows * columns,
  }));
}

/** Also rotates each matrix of a grouped layer, such as each wave's in a Fourier layer, where `soap` takes Adam's step. */
export const groupedSoap = fusedOptimiser('SOAP on every wave', (parameters) => ({
  ...soapSettings(parameters.flatMap(matricesOf)),
  refreshes: (step) => step <= SETTLING_STEPS || step % GROUPS_REFRESH_EVERY === 0,
}));
