import {
  type Argument,
  type CodeRequest,
  entriesOf,
  literal,
  type Source,
} from '../../codegen/language';
import { exampleState } from '../../codegen/text';
import { input } from '../../engines/ops';
import { significant } from '../../numerics/format-figure';
import { lagInput } from '../blocks';
import { LAG_MARGIN, MOST_HOPS } from '../latent/latent-dynamics';
import { type LatentLayout, rowsRead } from '../latent/layout';
import type { LatentNetwork } from '../latent/network';
import { contextOf } from '../latent/writers';
import type { TrainedWeights } from '../weights';
import { GraphWriter, lagInputs, scalers } from './graph';

interface Job extends CodeRequest {
  network: LatentNetwork;
  stage: TrainedWeights;
  writer: GraphWriter;
}

function arrays(...names: string[]): Argument[] {
  return names.map((name) => ({ name, isArray: true }));
}

function inputArguments({ inputs }: LatentLayout): string[] {
  return inputs > 0 ? ['inputs', 'next_inputs'] : [];
}

/** As `trackOf`: the measured entries of z and then the inputs, from a row of columns. */
function embedded({ network: { layout }, stage, isLogged }: Job, row: string[]): string[] {
  const values = row.map(scalers(stage.scaling, isLogged).normalised);
  const isAngle = (k: number): boolean => layout.angles.some(({ column }) => column === k);
  return [
    ...values.slice(0, layout.states).map((value, k) => (isAngle(k) ? `cos(${value})` : value)),
    ...layout.angles.map(({ column }) => `sin(${values[column]})`),
    ...values.slice(layout.states),
  ];
}

/** As `readHistory`, for rows that are evenly spaced. */
function encoder(job: Job): string {
  const { language, network, writer } = job;
  const { states, inputs, measured, size, points, rowsPerPoint, features, drifting } =
    network.layout;
  const [rows, columns, width] = [rowsRead(network.layout), states + inputs, measured + inputs];
  const rowFrom = (first: string | number): string[] =>
    embedded(
      job,
      Array.from(
        { length: columns },
        (_, k) => `history[${typeof first === 'number' ? first + k : `${first} + ${k}`}]`,
      ),
    );
  const mean = (value: string, k: number): string => {
    const entry = `means[(point + 1) * ${width} + ${k}]`;
    return language.set(
      entry,
      `${entry} + ${rowsPerPoint > 1 ? `(${value}) / ${literal(rowsPerPoint)}` : value}`,
    );
  };
  const history = network.historyInput(1);
  const { lines, result } = writer.write(
    network.encode(history),
    new Map([
      [history.features, ['features', 'means']],
      [history.levels, ['offsets', 'levels']],
      [history.gate, ['gate', ['1.0']]],
    ]),
  );
  const about = `The latent state at the last row of a history: ${rows} × ${columns} numbers, oldest row first.`;
  return language.define(
    { name: 'encode', about, takes: arrays('history'), gives: 'latent', isPublic: true },
    [
      language.zeros('means', features),
      language.zeros('levels', size),
      ...rowFrom((rows - 1) * columns).map((value, k) => language.set(`means[${k}]`, value)),
      ...language.loop(
        'point',
        points,
        language.loop('back', rowsPerPoint, [
          language.integer('row', `(${rows - 2} - point * ${rowsPerPoint} - back) * ${columns}`),
          ...rowFrom('row').map(mean),
        ]),
      ),
      ...drifting.flatMap((k) => [
        language.set(`levels[${k}]`, `means[${k}]`),
        ...language.loop('point', points + 1, [
          language.set(
            `means[point * ${width} + ${k}]`,
            `means[point * ${width} + ${k}] - levels[${k}]`,
          ),
        ]),
      ]),
      ...lines,
      ...language.giveArray('latent', result, size),
    ],
  );
}

/** As `LatentDynamics.step`. */
function stepper({ language, network, stage, writer }: Job): string[] {
  const { states, inputs, size, holdsInputs, isMap } = network.layout;
  const tick = literal(stage.seen.typicalLag);
  const [z, means, changes] = [size, inputs, inputs].map((channels) =>
    input({ channels, sites: 1, batch: 1 }),
  );
  const lag = { ...lagInput(1), context: contextOf(means, changes) };
  const { lines, result } = writer.write(
    network.operator(z, lag),
    new Map<typeof z, [string, string | string[]]>([
      [z, ['z', 'latent']],
      [means, ['u', 'means']],
      [changes, ['du', 'changes']],
      ...lagInputs(stage.lagCode, lag),
    ]),
  );
  const told = inputs > 0 ? ['means', 'changes'] : [];
  const takes = (more: string[]): Argument[] => [
    ...arrays('latent'),
    { name: 'lag' },
    ...arrays(...more),
  ];
  const hop = language.define(
    { name: 'hop', about: 'One pass of the network.', takes: takes(told), gives: 'next' },
    [...lines, ...language.giveArray('next', result, size)],
  );

  const { normalised } = scalers(stage.scaling);
  const [first, last] = ['inputs', holdsInputs ? 'inputs' : 'next_inputs'].map((name) =>
    entriesOf(name, inputs).map((entry, k) => normalised(entry, states + k)),
  );
  const along = (formula: (start: string, change: string) => string): string[] =>
    first.map((_, k) => formula(`first[${k}]`, `(last[${k}] - first[${k}])`));
  const about = `The latent state one lag later.${inputs === 0 ? '' : holdsInputs ? ' The inputs are held, so next_inputs is not read.' : ' The inputs go straight from one row to the next.'}`;
  const advance = language.define(
    {
      name: 'advance',
      about,
      takes: takes(inputArguments(network.layout)),
      gives: 'next',
      isPublic: true,
    },
    [
      ...(inputs > 0 ? [language.array('first', first), language.array('last', last)] : []),
      language.array('z', entriesOf('latent', size)),
      language.integer(
        'hops',
        `fmin(${literal(MOST_HOPS)}, ${isMap ? `floor(lag / ${tick} + 0.5)` : `ceil(lag / ${literal(LAG_MARGIN * stage.seen.lags[1])})`})`,
      ),
      ...language.loop('k', 'hops', [
        language.number('start', '1.0 * k / hops'),
        language.number('end', '(k + 1.0) / hops'),
        ...(inputs > 0
          ? [
              language.array(
                'means',
                along((start, change) => `${start} + ${change} * (start + end) / 2.0`),
              ),
              language.array(
                'changes',
                along((_, change) => `${change} * (end - start)`),
              ),
            ]
          : []),
        language.update('z', {
          name: 'hop',
          operands: ['z', isMap ? tick : 'lag * (end - start)', ...told],
        }),
      ]),
      ...language.giveArray('next', 'z', size),
    ],
  );
  return [hop, advance];
}

/** As `decodeInto`. */
function decoder({ language, network: { layout }, stage, isLogged }: Job): string {
  const values = entriesOf('latent', layout.states);
  layout.angles.forEach(
    ({ column }, i) => (values[column] = `atan2(latent[${layout.states + i}], latent[${column}])`),
  );
  return language.define(
    {
      name: 'decode',
      about: 'The states that a latent state stands for.',
      takes: arrays('latent'),
      gives: 'state',
      isPublic: true,
    },
    language.give('state', values.map(scalers(stage.scaling, isLogged).restored)),
  );
}

/** Writes `step`, which needs no history because there are no hidden states. */
function bareStep(job: Job): string {
  const {
    language,
    network: { layout },
  } = job;
  const takes = [...arrays('state'), { name: 'lag' }, ...arrays(...inputArguments(layout))];
  return language.define(
    { name: 'step', about: 'The state one lag later.', takes, gives: 'next', isPublic: true },
    [
      language.array('latent', embedded(job, entriesOf('state', layout.states))),
      language.update('latent', {
        name: 'advance',
        operands: ['latent', 'lag', ...inputArguments(layout)],
      }),
      ...language.giveCall('next', { name: 'decode', operands: ['latent'] }),
    ],
  );
}

/** `encode`, `advance` and `decode`, and `step` too if nothing is hidden. */
export function latentToCode(
  network: LatentNetwork,
  stage: TrainedWeights,
  request: CodeRequest,
): Source {
  const { layout } = network;
  const job = {
    ...request,
    network,
    stage,
    writer: new GraphWriter(request.language, stage.weights),
  };
  const functions = [
    encoder(job),
    ...stepper(job),
    decoder(job),
    ...(layout.hidden === 0 ? [bareStep(job)] : []),
  ];

  const { states, columns, typicalLag } = stage.seen;
  const lag = `${significant(typicalLag, 6)}`;
  const held = layout.inputs > 0 ? ['inputs', 'inputs'] : [];
  const given = held.length > 0 && {
    inputs: exampleState(columns!.inputs.map(({ range }) => range)),
  };
  const rows = rowsRead(layout);
  const example: Source['example'] =
    layout.hidden === 0
      ? [
          [
            {
              result: 'state',
              call: { name: 'step', operands: ['state', lag, ...held] },
              isRepeated: true,
            },
          ],
          { state: exampleState(states), ...given },
        ]
      : [
          [
            { result: 'latent', call: { name: 'encode', operands: ['history'] } },
            {
              result: 'latent',
              call: { name: 'advance', operands: ['latent', lag, ...held] },
              isRepeated: true,
            },
            { result: 'state', call: { name: 'decode', operands: ['latent'] } },
          ],
          {
            history: rows * (layout.states + layout.inputs),
            ...given,
            latent: layout.size,
            state: layout.states,
          },
        ];
  return {
    blocks: [...job.writer.tables, ...functions],
    isSingle: true,
    remarks: [
      `A latent state has ${layout.size} numbers. Fill the history with your last ${rows} ${rows > 1 ? `rows, ${lag} apart` : 'row'}.`,
      `Each row holds the states${layout.inputs > 0 ? ' and then the inputs' : ''}. For a start from rest, repeat one row.`,
      ...(layout.inputs > 0 && layout.inputDelay > 0
        ? [
            `The inputs act ${layout.inputDelay} rows late: wherever they are asked for, give those of ${layout.inputDelay} rows before.`,
          ]
        : []),
    ],
    example,
  };
}
