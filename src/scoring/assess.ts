import type { Dataset } from '../data/dataset';
import { type Dynamics, NO_CHANGE } from '../dynamics/dynamics';
import { adviceOn } from './advice';
import type { HeldOutTest, ErrorOver } from './held-out-test';
import { type Assessment, verdictOf } from './verdict';

export function unassessed({ remarks }: HeldOutTest): Assessment {
  return {
    verdict: null,
    advice: remarks,
    span: 0,
    nrmse: NaN,
    linearNrmse: NaN,
    noChangeNrmse: NaN,
  };
}

/** Holds a flow against the held-out rows, beside `linear`, which may be the flow itself, and trivial forecasts. */
export async function assess(
  flow: Dynamics,
  linear: Dynamics,
  test: HeldOutTest,
  dataset: Dataset,
): Promise<Assessment> {
  const { span, heldOutRows } = test;
  const misses: ErrorOver[] = [];
  for (const each of [flow, linear, NO_CHANGE, test.mean]) misses.push(await test.onHeldOut(each));
  const judge = (steps: number) => {
    const [nrmse, linearNrmse, noChangeNrmse, meanNrmse] = misses.map((missOver) =>
      missOver(steps),
    );
    const trivial = Math.min(noChangeNrmse, meanNrmse);
    return {
      nrmse,
      linearNrmse,
      noChangeNrmse,
      trivial,
      verdict: verdictOf(nrmse, trivial, heldOutRows),
    };
  };

  let goodFor = span;
  while (goodFor > 0 && judge(goodFor).verdict !== 'good') goodFor = Math.floor(goodFor / 1.5);
  const { trivial, ...figures } = judge(span);
  const trainingNrmse = (await test.onTraining(flow))(span);
  const findings = {
    ...figures,
    dataset,
    test,
    trivial,
    trainingNrmse,
    goodFor,
    isLinear: flow === linear,
  };
  return { ...figures, span, advice: [...adviceOn(findings), ...test.remarks] };
}
