import type { Method } from './method';

/** It shares the networks' trials, and is `network` until a contest has named its winner. */
export const bestOr = (network: Method): Method => ({
  ...network,
  title: 'Best',
  gist: 'keeps whichever model forecasts best',
  help: 'Tries a linear model, a network and sparse equations on the last training rows, and keeps the one that forecasts them best.',
  tex: '\\min_{\\text{linear, network, equations}} \\text{error on unseen rows}',
  line: { light: '#00707f', dark: '#5fd3e0' },
  picksWinner: true,
  objection: ({ hasMemory }) =>
    hasMemory ? undefined : 'Best is for measured series, under the auto recipe.',
});
