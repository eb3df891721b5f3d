import { log } from '../../numerics/elementary';

/** A linear regression, as the Gram matrix of its columns. The target is the last column. */
export interface Regression {
  gram: Float64Array;
  size: number;
}

export interface SubsetScoring {
  /** A subset scores `count · log(floor + RSS)`, plus the price of each column. */
  count: number;
  floor: number;
  prices: number[];
  /** Columns of one group are variants of one term, and exclude each other. */
  groups: number[];
  most: number;
}

export interface Subset {
  columns: number[];
  coefficients: number[];
  squares: number;
  score: number;
}

/** A subset in the search, with what is left of every column once its own are projected out. */
interface Node extends Omit<Subset, 'coefficients'> {
  price: number;
  /** The rows of the Cholesky factor, over all columns. */
  factors: Float64Array[];
  norms: Float64Array;
  products: Float64Array;
}

const BEAM = 30;
/** A column is spanned by the others once less than this part of its square is left. */
const SPANNED = 1e-11;

function extended(
  { gram, size }: Regression,
  node: Node,
  column: number,
): Pick<Node, 'factors' | 'norms' | 'products'> {
  const pivot = Math.sqrt(node.norms[column]);
  const factor = gram.slice(column * size, (column + 1) * size);
  for (const earlier of node.factors)
    for (let j = 0; j < size; j++) factor[j] -= earlier[column] * earlier[j];
  const [norms, products] = [node.norms.slice(), node.products.slice()];
  for (let j = 0; j < size; j++) factor[j] /= pivot;
  for (let j = 0; j < size; j++) {
    norms[j] -= factor[j] * factor[j];
    products[j] -= factor[j] * factor[size - 1];
  }
  return { factors: [...node.factors, factor], norms, products };
}

function solved({ columns, factors, squares, score }: Node): Subset {
  const coefficients = factors.map((factor) => factor.at(-1)!);
  for (let k = columns.length - 1; k >= 0; k--) {
    for (let j = k + 1; j < columns.length; j++)
      coefficients[k] -= factors[k][columns[j]] * coefficients[j];
    coefficients[k] /= factors[k][columns[k]];
  }
  return { columns, coefficients, squares, score };
}

function rootOf({ gram, size }: Regression, { count, floor }: SubsetScoring): Node {
  const norms = Float64Array.from({ length: size }, (_, j) => gram[j * size + j]);
  const squares = norms[size - 1];
  return {
    columns: [],
    factors: [],
    norms,
    products: gram.slice(-size),
    squares,
    price: 0,
    score: count * log(floor + squares),
  };
}

/** The least squares on just these columns, leaving out any that the others span. */
export function fitSubset(
  regression: Regression,
  scoring: SubsetScoring,
  columns: number[],
): Subset {
  const { gram, size } = regression;
  const node = columns.reduce(
    (last, column): Node => {
      if (!(last.norms[column] > SPANNED * gram[column * size + column])) return last;
      const next = extended(regression, last, column);
      const [squares, price] = [
        Math.max(0, next.norms[size - 1]),
        last.price + scoring.prices[column],
      ];
      return {
        ...next,
        columns: [...last.columns, column],
        squares,
        price,
        score: scoring.count * log(scoring.floor + squares) + price,
      };
    },
    rootOf(regression, scoring),
  );
  return solved(node);
}

/**
 * The best subsets of each size, by a beam search. Half of the beam goes to the cheapest columns,
 * since true terms often explain little until all of them are there.
 */
export function bestSubsets(regression: Regression, scoring: SubsetScoring): Subset[][] {
  const { gram, size } = regression;
  const { count, floor, prices, groups, most } = scoring;
  let beam = [rootOf(regression, scoring)];
  const found = [beam.map(solved)];
  for (let length = 1; length <= most && beam.length > 0; length++) {
    const children: {
      parent: Node;
      column: number;
      squares: number;
      price: number;
      score: number;
    }[] = [];
    for (const parent of beam) {
      const taken = parent.columns.map((column) => groups[column]);
      for (let column = 0; column < size - 1; column++) {
        const norm = parent.norms[column];
        if (!(norm > SPANNED * gram[column * size + column]) || taken.includes(groups[column]))
          continue;
        const squares = Math.max(
          0,
          parent.squares - (parent.products[column] * parent.products[column]) / norm,
        );
        const price = parent.price + prices[column];
        children.push({
          parent,
          column,
          squares,
          price,
          score: count * log(floor + squares) + price,
        });
      }
    }
    const kept = new Map<string, Node>();
    const thrift = count / 6;
    for (const extra of [0, thrift]) {
      const ranks = Float64Array.from(children, ({ score, price }) => score + extra * price);
      const cutoff = ranks.toSorted()[Math.min(ranks.length - 1, 8 * BEAM)];
      const order = [...children.keys()]
        .filter((k) => ranks[k] <= cutoff)
        .sort((a, b) => ranks[a] - ranks[b]);
      const limit = kept.size + BEAM;
      for (const k of order) {
        if (kept.size >= limit) break;
        const { parent, column, ...scores } = children[k];
        const columns = [...parent.columns, column];
        const key = columns
          .map((each) => groups[each])
          .sort()
          .join();
        if (!kept.has(key))
          kept.set(key, { ...scores, columns, ...extended(regression, parent, column) });
      }
    }
    beam = [...kept.values()].sort((a, b) => a.score - b.score);
    found.push(beam.map(solved));
  }
  return found;
}

/** The regression on its first `kept` columns and the target, once the columns between them are projected out. */
export function withoutNuisance({ gram, size }: Regression, kept: number): Regression {
  const diagonal = Array.from({ length: size }, (_, j) => gram[j * size + j]);
  for (let k = kept; k < size - 1; k++) {
    const pivot = gram.slice(k * size, (k + 1) * size);
    if (!(pivot[k] > SPANNED * diagonal[k])) continue;
    for (let i = 0; i < size; i++) {
      const multiple = pivot[i] / pivot[k];
      for (let j = 0; j < size; j++) gram[i * size + j] -= multiple * pivot[j];
    }
  }
  const isKept = (index: number): boolean => index < kept || index === size - 1;
  return {
    size: kept + 1,
    gram: gram.filter((_, at) => isKept(at % size) && isKept(Math.floor(at / size))),
  };
}
