import { type Language, literal, type Source } from '../../codegen/language';
import { dimensionOf, nodesOf, type Space } from '../../data/space';
import type { TrainedWeights } from '../../networks/weights';
import { significant } from '../../numerics/format-figure';
import { unpack } from './dmd-weights';

/** As `loadDmd`: project on the modes, take trapezoidal steps, and put the modes together again. */
export function dmdToCode(
  { weights, scaling, seen }: TrainedWeights,
  space: Space,
  language: Language,
): Source {
  const { loop, set, zeros, table } = language;
  const dimension = dimensionOf(space);
  const [{ centre, modes }, rates] = unpack(weights as Float32Array, dimension);
  const rank = modes.length;
  const flat = (rows: ArrayLike<number>[]): number[] => rows.flatMap((row) => Array.from(row));
  const add = (target: string, formula: string): string => set(target, `${target} + ${formula}`);
  const overNodes = (body: string[]): string[] =>
    loop(
      'field',
      space.names.length,
      loop('node', nodesOf(space), [
        language.integer('at', `field * ${nodesOf(space)} + node`),
        ...body,
      ]),
    );
  const mode = `MODES[k * ${dimension} + at]`;
  const rate = `RATES[j * ${rank} + k]`;

  const takes = [{ name: 'state', isArray: true }, { name: 'lag' }];
  const step = language.define(
    { name: 'step', about: 'The state one lag later.', takes, gives: 'next', isPublic: true },
    [
      zeros('z', rank),
      ...overNodes([
        language.number('offset', '(state[at] - CENTRES[field]) / RADII[field] - MEAN[at]'),
        ...loop('k', rank, [add('z[k]', `${mode} * offset`)]),
      ]),
      language.integer('count', `fmax(1.0, floor(lag / ${literal(seen.typicalLag)} + 0.5))`),
      ...loop('hop', 'count', [
        zeros('matrix', rank * rank),
        zeros('slope', rank),
        ...loop('k', rank, [
          set('slope[k]', 'BIAS[k]'),
          ...loop('j', rank, [
            add('slope[k]', `${rate} * z[j]`),
            set(
              `matrix[k * ${rank} + j]`,
              `${language.choose('j == k', '1.0', '0.0')} - lag / count / 2.0 * ${rate}`,
            ),
          ]),
        ]),
        ...language.call('change', rank, {
          name: 'solve',
          operands: ['matrix', 'slope'],
          sizes: [rank],
        }),
        ...loop('k', rank, [add('z[k]', 'lag / count * change[k]')]),
      ]),
      zeros('end', dimension),
      ...overNodes([
        ...loop('k', rank, [add('end[at]', `${mode} * z[k]`)]),
        set('end[at]', '(end[at] + MEAN[at]) * RADII[field] + CENTRES[field]'),
      ]),
      ...language.giveArray('next', 'end', dimension),
    ],
  );
  const tables = {
    CENTRES: scaling.centres,
    RADII: scaling.radii,
    MEAN: centre,
    MODES: flat(modes),
    RATES: flat(rates.weights),
    BIAS: rates.bias,
  };
  const call = { name: 'step', operands: ['state', `${significant(seen.typicalLag, 6)}`] };
  return {
    blocks: [...Object.entries(tables).map(([name, values]) => table(name, values, false)), step],
    isSingle: false,
    remarks:
      space.sides.length > 0
        ? [
            `A state has ${dimension} numbers: these fields one after another, on ${space.sides.join(' × ')} nodes.`,
          ]
        : [],
    example: [[{ result: 'state', call, isRepeated: true }], { state: dimension }],
  };
}
