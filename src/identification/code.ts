import { type Argument, entriesOf, type Language, literal, type Source } from '../codegen/language';
import { quoted } from '../codegen/text';
import type { Space } from '../data/space';
import { formulasOf, identifiersFor } from '../equations/compile/formulas';
import type { Listing } from '../equations/compile/program';
import { parseEquations } from '../equations/parse-equations';
import { significant } from '../numerics/format-figure';
import { InputError } from '../numerics/input-error';
import { wholeStateOf } from './dynamics';
import { modelOf } from './fit/open-equations';
import type { Identification } from './identification';
import { inputNames } from './table';

/** `rate`, or a map's `image`, and `step`. A state is laid out as the whole state of `dynamicsOf` is. */
export function equationsToCode(
  found: Identification,
  space: Space,
  lag: number,
  language: Language,
): Source {
  const { solution } = found;
  if (!solution) throw new InputError('A PDE has no code export. The page copies it as Python.');
  const constants = parseEquations(found.equations).constants.filter(
    ({ name }) => !found.inputs.some((input) => input.name === name),
  );
  const model = modelOf(
    found.equations,
    constants.map(({ name }) => name),
    found,
    solution,
  );
  const { slots, places, width } = wholeStateOf(model, found, space);
  const given = inputNames(space);
  const { mapStep, readsTime } = model;

  const sources = [
    ...places.map((place) => `state[${place}]`),
    ...constants.map(({ value }) => literal(value)),
    ...found.inputs.map(({ column }) =>
      given.includes(column)
        ? `inputs[${given.indexOf(column)}]`
        : `state[${space.names.indexOf(column)}]`,
    ),
    'time',
  ];
  const names = identifiersFor([...model.states, ...model.constants, ...model.inputs, 't']);
  const state: Argument = { name: 'state', isArray: true };
  const clock =
    readsTime || model.outputs.operations.some(({ a, b }) => [a, b].includes(model.outputs.time))
      ? [{ name: 'time' }]
      : [];
  const driven = (...arrays: string[]): Argument[] =>
    given.length > 0 ? arrays.map((name) => ({ name, isArray: true })) : [];

  /** A function whose results go to these entries of a state. The others keep their values, or are zero. */
  function define(
    name: string,
    about: string,
    listing: Listing,
    targets: number[],
    keeps: boolean,
  ): string {
    const { lines, results } = formulasOf(
      listing,
      names.map((each, i) => [each, sources[i]]),
      language,
    );
    const entries = entriesOf('state', width).map(
      (own, i) => results[targets.indexOf(i)] ?? (keeps ? own : '0.0'),
    );
    const signature = {
      name,
      about,
      takes: [state, ...clock, ...driven('inputs')],
      gives: 'values',
      isPublic: name !== 'read_out',
    };
    return language.define(signature, [...lines, ...language.give('values', entries)]);
  }

  // Time and the inputs ride along as further states, with the inputs' slopes after them.
  const [time, inputs, slopes] = [
    `z[${width}]`,
    ...[1, 1 + given.length].map((first) => given.map((_, k) => `z[${width + first + k}]`)),
  ] as [string, string[], string[]];
  const size = width + 1 + 2 * given.length;
  const evaluate = (name: string): string[] => [
    ...(given.length > 0 ? [language.array('now', inputs)] : []),
    ...language.call('values', width, {
      name,
      operands: ['z', ...clock.map(() => time), ...driven('now').map(() => 'now')],
    }),
  ];
  const carried = {
    about: 'The same, with the time and the inputs carried along.',
    takes: [{ name: 'z', isArray: true }],
    gives: 'next',
  };
  const evolution = mapStep
    ? [
        define('image', 'The state one iteration later.', model.rates, places, true),
        language.define({ ...carried, name: 'iterate' }, [
          ...evaluate('image'),
          ...language.give('next', [
            ...entriesOf('values', width),
            `${time} + ${literal(mapStep)}`,
            ...inputs.map((input, k) => `${input} + ${literal(mapStep)} * ${slopes[k]}`),
            ...slopes,
          ]),
        ]),
      ]
    : [
        define('rate', 'The rate of change of each state.', model.rates, places, false),
        language.define({ ...carried, name: 'field' }, [
          ...evaluate('rate'),
          ...language.give('next', [
            ...entriesOf('values', width),
            '1.0',
            ...slopes,
            ...slopes.map(() => '0.0'),
          ]),
        ]),
      ];

  const readOuts = slots.map((slot) => (places.includes(slot) ? -1 : slot));
  const hasReadOuts = readOuts.some((slot) => slot >= 0);
  const outputs = {
    ...model.outputs,
    results: model.outputs.results.filter((_, c) => readOuts[c] >= 0),
  };
  const scales = Array.from({ length: size }, (_, i) =>
    literal(significant(1e-3 * solution.scales[places.indexOf(i)] || 1)),
  );
  const step = language.define(
    {
      name: 'step',
      about: 'The state one lag later.',
      takes: [state, { name: 'lag' }, ...clock, ...driven('inputs', 'next_inputs')],
      gives: 'next',
      isPublic: true,
    },
    [
      language.array('z', [
        ...entriesOf('state', width),
        clock.length > 0 ? 'time' : '0.0',
        ...entriesOf('inputs', given.length),
        ...given.map((_, k) =>
          language.choose('lag > 0.0', `(next_inputs[${k}] - inputs[${k}]) / lag`, '0.0'),
        ),
      ]),
      ...(mapStep
        ? [
            language.integer('count', `lag / ${literal(mapStep)} + 0.5`),
            ...language.loop('k', 'count', [
              language.update('z', { name: 'iterate', operands: ['z'] }),
            ]),
          ]
        : [
            language.array('scales', scales),
            language.update('z', {
              name: 'integrate',
              operands: ['field', 'z', 'scales', 'lag'],
              sizes: [size],
            }),
          ]),
      ...(hasReadOuts ? evaluate('read_out') : []),
      ...language.giveArray('next', hasReadOuts ? 'values' : 'z', width),
    ],
  );

  const start = Array.from({ length: width }, (_, i) =>
    significant(solution.waypoints[0]?.[places.indexOf(i)] ?? 0, 6),
  );
  const usual = given.map((column) =>
    significant(
      solution.usualInputs[found.inputs.findIndex((each) => each.column === column)] ?? 0,
    ),
  );
  const every = `${significant(lag, 6)}`;
  const operands = [
    'state',
    every,
    ...clock.map(() => `i * ${every}`),
    ...driven('inputs', 'inputs').map(({ name }) => name),
  ];
  return {
    blocks: [
      ...evolution,
      ...(hasReadOuts
        ? [
            define(
              'read_out',
              'The state, with the columns that are formulas of the others.',
              outputs,
              readOuts.filter((slot) => slot >= 0),
              true,
            ),
          ]
        : []),
      step,
    ],
    isSingle: false,
    remarks: places.flatMap((place, i) =>
      place < space.names.length
        ? []
        : `state[${place}] is ${quoted(model.states[i])}, which was not measured.`,
    ),
    example: [
      [{ result: 'state', call: { name: 'step', operands }, isRepeated: true }],
      { state: start, ...(given.length > 0 && { inputs: usual }) },
    ],
  };
}
