import type { Method } from '../method';

/** The latent model without its perceptrons, or for fields dmd/: the forecast that a network has to beat. */
export const linear: Method = {
  title: 'Linear',
  gist: 'has no network at all',
  help: 'A linear model with hidden states and inputs, fitted to the same windows of your measurements. For fields it is a dynamic mode decomposition (DMD).',
  tex: 'z \\mapsto z + \\Delta\\,(A z + B u + c)',
};
