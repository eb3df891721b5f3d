export interface Example {
  id: string;
  title: string;
  text: string;
}

export const ODE_EXAMPLES: Example[] = [
  {
    id: 'van-der-pol',
    title: 'Van der Pol',
    text: `# Van der Pol
mu = 1.5
x' = y
y' = mu*(1 - x^2)*y - x
x in [-3, 3]
y in [-4, 4]
init x = 0.5, y = 0
`,
  },
  {
    id: 'lotka-volterra',
    title: 'Lotka–Volterra',
    text: `# Lotka–Volterra: prey x and predators y
alpha = 1.1
beta = 0.8
gamma = 0.9
delta = 0.6
x' = alpha*x - beta*x*y
y' = delta*x*y - gamma*y
x in [0.2, 4]
y in [0.2, 3.5]
init x = 2.5, y = 1
`,
  },
  {
    id: 'fitzhugh-nagumo',
    title: 'FitzHugh–Nagumo',
    text: `# FitzHugh–Nagumo: a nerve's voltage v and recovery w
I = 0.5
epsilon = 0.08
a = 0.7
b = 0.8
v' = v - v^3/3 - w + I
w' = epsilon*(v + a - b*w)
v in [-2.5, 2.5]
w in [-1, 2]
init v = -1, w = 1
`,
  },
  {
    id: 'duffing',
    title: 'Duffing',
    text: `# Duffing: a damped ball between two wells
delta = 0.15
beta = 1
x' = v
v' = x - beta*x^3 - delta*v
x in [-2, 2]
v in [-2, 2]
init x = 1.8, v = 0
`,
  },
  {
    id: 'forced-duffing',
    title: 'Forced Duffing',
    text: `# Forced Duffing: for chaos, try gamma = 0.5
delta = 0.3
gamma = 0.8
omega = 1.2
x'' + delta x' - x + x^3 = gamma cos(omega t)
x in [-2.2, 2.2]
x' in [-2.2, 2.2]
x(0) = 1, x'(0) = 0
`,
  },
  {
    id: 'lorenz',
    title: 'Lorenz',
    text: `# Lorenz: chaos, so every forecast parts from the truth in the end
sigma = 10
rho = 28
beta = 8/3
x' = sigma*(y - x)
y' = x*(rho - z) - y
z' = x*y - beta*z
x in [-20, 20]
y in [-28, 28]
z in [0, 50]
init x = -6, y = -8, z = 22
`,
  },
];

export const PDE_EXAMPLES: Example[] = [
  {
    id: 'heat',
    title: 'Heat',
    text: `# Heat spreads along a ring, and drifts
nu = 0.1
c = 0.5
u_t + c u_x = nu u_xx
x in [0, 2 pi]
u in [-1, 1]
u(x, 0) = exp(-4 sin(x/2 - 1)^2) - 0.3 cos(3x)
`,
  },
  {
    id: 'rod',
    title: 'Rod with cold ends',
    text: `# Heat leaves a rod through its two cold ends
kappa = 0.1
u_t = kappa u_xx
x in [0, 1]
u(0, t) = 0
u(1, t) = 0
u(x, 0) = sin(pi x) + 0.5 sin(4 pi x)
`,
  },
  {
    id: 'string',
    title: 'Plucked string',
    text: `# A string is held at both ends, plucked, and let go
c = 1
u_tt = c^2 u_xx
x in [0, 1]
u(0, t) = 0
u(1, t) = 0
u(x, 0) = min(x/0.3, (1 - x)/0.7)
`,
  },
  {
    id: 'korteweg-de-vries',
    title: 'Korteweg–de Vries',
    text: `# Korteweg–de Vries: a tall soliton overtakes a low one
alpha = 6
beta = 1
u_t + alpha u u_x + beta u_xxx = 0
x in [-15, 15]
u in [0, 1]
lag in [0.04, 0.12]
u(x, 0) = sech((x + 6)/sqrt(2))^2 + 0.32 sech(0.4 (x - 1))^2
`,
  },
  {
    id: 'kuramoto-sivashinsky',
    title: 'Kuramoto–Sivashinsky',
    text: `# Kuramoto–Sivashinsky: the chaos of a flame front
nu = 1
nu in [0.5, 2]
u_t = -u u_x - u_xx - nu u_xxxx
x in [0, 22]
`,
  },
  {
    id: 'allen-cahn',
    title: 'Allen–Cahn',
    text: `# Allen–Cahn: two phases part, and their small islands melt
epsilon = 0.02
epsilon in [0.01, 0.1]
u_t = epsilon u_xx + u - u^3
x in [0, 2 pi]
u in [-1, 1]
u(x, 0) = 0.3 sin(2x) + 0.25 cos(3x)
`,
  },
  {
    id: 'brusselator',
    title: 'Brusselator',
    text: `# Brusselator: two chemicals react and diffuse, and stripes appear
a = 2
b = 4.5
D = 8
u_t = u_xx + a - (b + 1) u + u^2 v
v_t = D v_xx + b u - u^2 v
x in [0, 30]
u in [1, 3]
v in [1.5, 3]
lag in [0.05, 0.15]
`,
  },
];

export const EXAMPLES = [...ODE_EXAMPLES, ...PDE_EXAMPLES];
