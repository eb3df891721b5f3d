import { buildNetwork } from '../networks/network';
import type { Estimator, Method } from './method';
import type { Setup } from '../training/setup';
import {
  dataLoss,
  directLoss,
  indirectLoss,
  type Loss,
  oneOrderDirectLoss,
} from '../training/bursts/losses';
import { networkMethod } from '../training/bursts/estimator';

const FIT = '\\underbrace{\\ell(u_{i+1}, N_{\\Delta} u_i)}_{\\text{data fit}}';

function osgNet(setup: Setup, loss: Loss, usesTuples = false): Estimator {
  const network = buildNetwork(setup.architecture, setup.problem.space);
  return networkMethod({ setup, network, loss, usesTuples });
}

export const baseline: Method = {
  title: 'Baseline',
  gist: 'fits each measured step',
  help: 'Baseline only fits each measured step: N is the network, and ℓ the miss between two states.',
  tex: `L_{\\text{Baseline}} = ${FIT}`,
  create: (setup) => osgNet(setup, dataLoss),
};

export const lisg: Method = {
  title: 'LISG',
  gist: 'also joins the steps of a glimpse',
  help: 'LISG (local indirect semigroup-informed) also fits every other way from a burst’s first state to its last.',
  tex: `L_{\\text{LISG}} \\propto ${FIT} + \\underbrace{\\ell(u_2, N_{\\Delta_1 + \\Delta_2} u_0) + \\cdots}_{\\text{other ways to } u_2}`,
  create: (setup) => osgNet(setup, indirectLoss),
};

export const gdsg: Method = {
  title: 'GDSG',
  gist: 'also keeps the law of time everywhere',
  help: 'GDSG (global direct semigroup-informed) also asks, at random states v, that one long hop equals two short ones.',
  tex: `L_{\\text{GDSG}} \\propto ${FIT} + \\lambda\\, \\underbrace{\\ell(N_{\\Delta_1 + \\Delta_2} v, N_{\\Delta_2} N_{\\Delta_1} v)}_{\\text{semigroup residual}}`,
  usesTuples: true,
  create: (setup) => osgNet(setup, setup.law.bothOrders ? directLoss : oneOrderDirectLoss, true),
};
