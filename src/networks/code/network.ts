import {
  type Argument,
  type CodeRequest,
  entriesOf,
  literal,
  type Source,
} from '../../codegen/language';
import { exampleState } from '../../codegen/text';
import type { Space } from '../../data/space';
import { significant } from '../../numerics/format-figure';
import { CONTEXT_MOMENTS } from '../blocks';
import type { Network } from '../network';
import type { TrainedWeights } from '../weights';
import { GraphWriter, lagInputs, scalers } from './graph';

/** As `ContextWriter`, at this part of the way through the lag. */
function contextAt({ clock, parameters = [] }: Space, moment: number): string[] {
  const time = `(time + ${literal(moment)} * lag)`;
  return [
    ...parameters.map(({ range }, k) => {
      const [low, high] = range.map(literal);
      return `(2.0 * parameters[${k}] - ${low} - ${high}) / (${high} - ${low})`;
    }),
    ...(clock?.periods ?? [])
      .map(literal)
      .flatMap((period) =>
        ['sin', 'cos'].map(
          (wave) => `${wave}(${2 * Math.PI} * fmod(${time}, ${period}) / ${period})`,
        ),
      ),
    ...(clock?.isAperiodic ? [`2.0 * ${time} / ${literal(clock.span)} - 1.0`] : []),
  ];
}

/** `step`, and `step_at` if there are parameters. With two stages, each has a function of its own. */
export function networkToCode(
  network: Network,
  stages: TrainedWeights[],
  { language, isLogged }: CodeRequest,
): Source {
  const { names, clock, parameters = [] } = network.space;
  const timed: Argument[] = [
    { name: 'state', isArray: true },
    { name: 'lag' },
    ...(clock ? [{ name: 'time' }] : []),
  ];
  const takes = parameters.length > 0 ? [...timed, { name: 'parameters', isArray: true }] : timed;
  const operands = takes.map(({ name }) => name);
  const about = `The state one lag later${clock ? ', where time is that of the given state' : ''}.`;
  const main = {
    name: parameters.length > 0 ? 'step_at' : 'step',
    about,
    takes,
    gives: 'next',
    isPublic: true,
  };
  const parts = ['short', 'long'].map((lags) => ({
    ...main,
    name: `${lags}_step`,
    about: `The network for ${lags} lags.`,
    isPublic: false,
  }));

  const blocks = stages.flatMap(({ weights, scaling, lagCode }, stage) => {
    const writer = new GraphWriter(
      language,
      weights,
      stages.length > 1 ? ['SHORT_', 'LONG_'][stage] : '',
    );
    const { normalised, restored } = scalers(scaling, isLogged);
    const [state, lag] = [network.stateInput(1), network.lagInput(1)];
    const { lines, result } = writer.write(
      network.operator(state, lag),
      new Map([
        [state, ['x', entriesOf('state', names.length).map(normalised)]],
        ...lagInputs(lagCode, lag),
        ...lag.context.map((tensor, i): [typeof tensor, [string, string[]]] => [
          tensor,
          [`context${i}`, contextAt(network.space, CONTEXT_MOMENTS[i])],
        ]),
      ]),
    );
    const ends = entriesOf(result, names.length).map((entry, k) =>
      restored(language.widen(entry), k),
    );
    return [
      ...writer.tables,
      language.define(stages.length > 1 ? parts[stage] : main, [
        ...lines,
        ...language.give('next', ends),
      ]),
    ];
  });

  if (stages.length > 1) {
    const handover = literal(stages[0].seen.lags[1] * stages[1].seen.lags[0]);
    const name = language.choose(`lag * lag < ${handover}`, parts[0].name, parts[1].name);
    blocks.push(language.define(main, language.giveCall('next', { name, operands })));
  }
  if (parameters.length > 0) {
    const values = language.array(
      'parameters',
      parameters.map(({ value }) => literal(value)),
    );
    const usual = {
      ...main,
      name: 'step',
      about: 'The same, with the parameters as they were saved.',
      takes: timed,
    };
    blocks.push(
      language.define(usual, [values, ...language.giveCall('next', { name: main.name, operands })]),
    );
  }

  const { states, typicalLag } = stages.at(-1)!.seen;
  const lag = `${significant(typicalLag, 6)}`;
  const call = { name: 'step', operands: ['state', lag, ...(clock ? [`i * ${lag}`] : [])] };
  return {
    blocks,
    isSingle: stages[0].weights instanceof Float32Array,
    remarks: [],
    example: [[{ result: 'state', call, isRepeated: true }], { state: exampleState(states) }],
  };
}
