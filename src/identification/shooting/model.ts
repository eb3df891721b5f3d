import { operationsFor } from '../../equations/compile/derivatives';
import { compile, type Listing, type Scope } from '../../equations/compile/program';
import { timeDependence } from '../../equations/compile/time-dependence';
import { type Expression, number } from '../../equations/syntax/expression';
import type { Landmark } from '../../numerics/ode/forced';

/** Equations whose constants are open. Each listing reads the states, the constants, the inputs and then t. */
export interface Model {
  states: string[];
  constants: string[];
  inputs: string[];
  rates: Listing;
  /** What each column measures. */
  outputs: Listing;
  /** For each column, the state that it measures as it is, or else −1. */
  measures: number[];
  /** The starts that are given, which hold at `startTime`. Without that they hold at a run's first row. */
  starts: Listing;
  isGiven: boolean[];
  startTime?: number;
  /** In a map: the time that one step takes. */
  mapStep?: number;
  readsTime: boolean;
  landmarks: Landmark[];
  /** Whether a rate jumps at a time or a state that is not known in advance. */
  hasJumps: boolean;
}

export interface ModelFormulas extends Pick<
  Model,
  'constants' | 'inputs' | 'startTime' | 'mapStep'
> {
  /** The scope's inputs are the states. */
  scope: Scope;
  rates: Expression[];
  outputs: Expression[];
  starts?: (Expression | undefined)[];
}

const JUMPS = /^([<>=!]=?|heav|sign|floor|ceil|mod)$/;

export function compileModel({
  scope,
  rates,
  outputs,
  starts = [],
  ...rest
}: ModelFormulas): Model {
  const states = scope.inputs;
  const open = { ...scope, inputs: [...states, ...rest.constants, ...rest.inputs] };
  const program = compile(open, rates);
  const measured = compile(open, outputs).listing;
  return {
    ...{ ...rest, states, rates: program.listing, outputs: measured },
    measures: measured.results.map((register) => (register < states.length ? register : -1)),
    starts: compile(
      open,
      states.map((_, i) => starts[i] ?? number(0)),
    ).listing,
    isGiven: states.map((_, i) => starts[i] !== undefined),
    readsTime: program.used.has('t'),
    landmarks: timeDependence({ program })?.landmarks ?? [],
    hasJumps: operationsFor(program.listing.results, program.listing).some(({ name }) =>
      JUMPS.test(name),
    ),
  };
}
