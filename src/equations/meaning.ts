import { Recent } from '../numerics/recent';
import { parseEquations } from './parse-equations';
import { tabulated } from './pde/random-fields';
import { systemTex } from './tex';

/** Initial conditions are compared at as many nodes as the finest grid has. */
const NODES = 1024;

const meanings = new Recent<string>(8);

/** Equal for two texts just when they give their states the same start. */
export function startKey(text: string): string {
  const { start, pde } = parseEquations(text);
  if (!pde) return JSON.stringify(start);
  return JSON.stringify(pde.initial.map((shape) => shape && [...tabulated(pde, [shape], NODES)]));
}

/** Equal for two texts that differ only in what has no effect, such as comments and spaces. */
export function meaningKey(text: string): string {
  return meanings.get(text, () => {
    const equations = parseEquations(text);
    const { states, constants, domain, init, isStartGiven, lags, program, pde } = equations;
    return JSON.stringify([
      [states, domain, init, isStartGiven, startKey(text), lags, pde?.interval],
      // The program has the constants folded in, and the typeset form says where each stands.
      [program.listing, systemTex(equations), constants.map(({ name, value }) => [name, value])],
    ]);
  });
}
