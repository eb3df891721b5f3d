import { type Example, ODE_EXAMPLES, PDE_EXAMPLES } from './examples';

/* Equations to fit. Their constants, starts and ranges are left to the data. */

function bare({ id, title, text }: Example): Example {
  const lines = text
    .split('\n')
    .filter((line) => /^\w+('+|_t) /.test(line) && !line.includes(' in '));
  return { id, title, text: `# ${title}\n${lines.join('\n')}\n` };
}

const CLASSICS: Example[] = [
  { id: 'relaxation', title: 'Decay or cooling', text: "y' = k*(level - y)" },
  { id: 'logistic', title: 'Logistic growth', text: "N' = r*N*(1 - N/K)" },
  { id: 'oscillator', title: 'Damped oscillator', text: "x'' = -omega^2*(x - rest) - gamma*x'" },
  { id: 'pendulum', title: 'Pendulum', text: "theta'' = -omega^2*sin(theta) - gamma*theta'" },
];

export const ODE_MODELS = [...CLASSICS, ...ODE_EXAMPLES].map(bare);
export const PDE_MODELS = [
  { id: 'burgers', title: 'Burgers', text: 'u_t = nu u_xx - c u u_x' },
  // Only periodic fields are fitted.
  ...PDE_EXAMPLES.filter(({ text }) => !/^\w+\(0, t\)/m.test(text)),
].map(bare);
