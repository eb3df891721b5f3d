import { sum } from '../../numerics/statistics';

/*
 * The terms that laws are usually made of. A price is about −2 log of how often such a term is met
 * beside a linear one. Without it, exotic terms win by a hair and then fail from another start.
 */

export interface Variable {
  name: string;
  /** Its largest magnitude in the data. */
  size: number;
  isPositive: boolean;
}

export interface Shape {
  text: string;
  price: number;
  inner?: string[];
  guesses?: number[][];
  isOwn?: boolean;
}

export type Family = (variables: Variable[]) => Shape[];

/** The constant inside a term. No variable is given this name. */
const INNER = 'K_';
/** The price of a monomial, by its degree. */
const MONOMIAL_PRICES = [1, 0, 2, 4, 9, 9, 12, 12];
/** The extra price of multiplying a term by another variable. */
const TIMES_ANOTHER = 3;

/** The exponents of every monomial in so many variables. */
export function powersUpTo(degree: number, variables: number): number[][] {
  return Array.from({ length: variables }).reduce<number[][]>(
    (sets) =>
      sets.flatMap((set) => {
        const left = degree - sum(set);
        return Array.from({ length: left + 1 }, (_, power) => [...set, power]);
      }),
    [[]],
  );
}

export function monomials(variables: Variable[], degree: number): Shape[] {
  return powersUpTo(degree, variables.length)
    .map((set) => {
      const total = sum(set);
      const factors = set.flatMap((power, i) =>
        power === 0 ? [] : variables[i].name + (power > 1 ? `^${power}` : ''),
      );
      // Interactions are mostly products of two, and cubes mostly of one variable.
      const unusual =
        total === 2
          ? Number(factors.length === 1 && variables.length > 1)
          : Math.max(0, factors.length - 1);
      return { total, text: factors.join('*') || '1', price: MONOMIAL_PRICES[total] + unusual };
    })
    .reverse()
    .sort((a, b) => a.total - b.total)
    .map(({ text, price }) => ({ text, price }));
}

function each(shapes: (x: string, variable: Variable, count: number) => (Shape | false)[]): Family {
  return (variables) =>
    variables.flatMap((variable) =>
      shapes(variable.name, variable, variables.length).filter((shape) => shape !== false),
    );
}

/** A family over each ordered pair. Above three variables there are too many to tell apart, so it is empty. */
function pairs(
  shapes: (x: string, y: string, first: Variable, isInOrder: boolean) => (Shape | false)[],
): Family {
  return (variables) =>
    variables.length > 3
      ? []
      : variables.flatMap((first, i) =>
          variables.flatMap(({ name }, j) =>
            i === j
              ? []
              : shapes(first.name, name, first, i < j).filter((shape) => shape !== false),
          ),
        );
}

function joined(...families: Family[]): Family {
  return (variables) => families.flatMap((family) => family(variables));
}

const plain = (text: string, price: number): Shape => ({ text, price });
const withInner = (text: string, price: number, values: number[]): Shape => ({
  ...{ text, price, inner: [INNER] },
  guesses: values.map((value) => [value]),
});
const halves = (size: number): number[] => [0.04, 0.12, 0.35, 1].map((part) => part * size);

/** A function of a bare variable suits only one that is of order 1, as an angle is. */
const isNearOne = ({ size }: Variable): boolean => size > 0.2 && size < 200;

export const FAMILIES: Record<string, Family> = {
  trig: joined(
    each((x, variable, count) => [
      ...(isNearOne(variable)
        ? [plain(`sin(${x})`, 3), plain(`cos(${x})`, 4), plain(`sin(${x})*cos(${x})`, 7)]
        : []),
      withInner(
        `sin(${INNER}*${x})`,
        8,
        Array.from({ length: count > 1 ? 5 : 24 }, (_, k) => (2 + 1.5 * k) / variable.size),
      ),
    ]),
    pairs((x, y, first, isInOrder) =>
      isNearOne(first)
        ? [
            plain(`${y}*sin(${x})`, 4 + TIMES_ANOTHER),
            plain(`${y}*cos(${x})`, 4 + TIMES_ANOTHER),
            plain(`sin(${x})*cos(${y})`, 5 + TIMES_ANOTHER),
            isInOrder && plain(`sin(${x} - ${y})`, 4 + TIMES_ANOTHER),
          ]
        : [],
    ),
  ),
  exp: each((x, variable) => [
    variable.size < 30 && plain(`exp(-${x})`, 7),
    variable.size < 8 && plain(`exp(${x})`, 9),
    variable.isPositive &&
      withInner(
        `${x}*exp(-${INNER}*${x})`,
        7,
        [2, 4, 8].map((rate) => rate / variable.size),
      ),
    withInner(
      `exp(-${INNER}*${x})`,
      6,
      [-3, -1.5, 1.5, 4].map((rate) => rate / variable.size),
    ),
  ]),
  log: each((x, { isPositive }) => [
    isPositive && plain(`${x}*log(${x})`, 4),
    isPositive && plain(`log(${x})`, 8),
  ]),
  rational: joined(
    each((x, variable) => {
      const { size, isPositive } = variable;
      const squares = halves(size).map((half) => half * half);
      return [
        isPositive && plain(`1/${x}`, 7),
        isPositive && isNearOne(variable) && plain(`${x}/(1 + ${x})`, 6),
        isNearOne(variable) && plain(`${x}^2/(1 + ${x}^2)`, 6),
        isPositive && withInner(`${x}/(${INNER} + ${x})`, 3, halves(size)),
        withInner(`${x}^2/(${INNER} + ${x}^2)`, 4, squares),
      ];
    }),
    pairs((x, y, first) => [
      first.isPositive && plain(`${y}/${x}`, 5 + TIMES_ANOTHER),
      first.isPositive && isNearOne(first) && plain(`${x}*${y}/(1 + ${x})`, 4 + TIMES_ANOTHER),
      isNearOne(first) && plain(`${x}*${y}/(1 + ${x}^2)`, 6 + TIMES_ANOTHER),
      first.isPositive &&
        withInner(`${x}*${y}/(${INNER} + ${x})`, 2 + TIMES_ANOTHER, halves(first.size)),
    ]),
  ),
  abs: each((x, { isPositive }) => [
    isPositive ? plain(`sqrt(${x})`, 6) : plain(`${x}*abs(${x})`, 6),
  ]),
};

/** The default candidate terms. The degree falls with more variables, since the data cannot support so many products. */
export function usualShapes(variables: Variable[]): Shape[] {
  const { length } = variables;
  const degree = length === 1 ? 5 : length <= 5 ? 3 : length <= 12 ? 2 : 1;
  // Friction is a polynomial in the speed, or in its size.
  const { abs, ...curved } = FAMILIES;
  const positions = variables.filter(({ name }) => !name.endsWith("'"));
  const others =
    length <= 6 ? [...joined(...Object.values(curved))(positions), ...abs(variables)] : [];
  return [...monomials(variables, degree), ...others];
}
