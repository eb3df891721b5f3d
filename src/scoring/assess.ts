import type { Dataset } from '../data/dataset';
import { type Dynamics, fullyObserved, noChange } from '../dynamics/dynamics';
import { adviceOn } from './advice';
import type { ErrorOver, HeldOutTest } from './held-out-test';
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

/** Holds a model against the held-out rows, beside the linear one, which it may be itself, and trivial forecasts. */
export async function assess(
  dynamics: Dynamics,
  linear: Dynamics,
  test: HeldOutTest,
  dataset: Dataset,
): Promise<Assessment> {
  const { span, heldOutRows } = test;
  const errors: ErrorOver[] = [];
  const { space } = dynamics;
  const constant = fullyObserved(space, async (z) =>
    z.map((_, i) => test.mean[i % test.mean.length]),
  );
  for (const each of [dynamics, linear, noChange(space), constant])
    errors.push(await test.onHeldOut(each));
  const judge = (steps: number) => {
    const [nrmse, linearNrmse, noChangeNrmse, meanNrmse] = errors.map((errorOver) =>
      errorOver(steps),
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
  const trainingNrmse = (await test.onTraining(dynamics))(span);
  const findings = {
    ...figures,
    dataset,
    test,
    trivial,
    trainingNrmse,
    goodFor,
    isLinear: dynamics === linear,
  };
  return { ...figures, span, advice: [...adviceOn(findings), ...test.remarks] };
}
