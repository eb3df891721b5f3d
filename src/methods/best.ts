import type { Method } from './method';

/** The method that picks a winner. Until then it acts as `network`, and shares the networks' trials. */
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
