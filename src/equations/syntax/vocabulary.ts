import { NUMBERS } from '../compile/builtins';
import type { Dialect } from '../notations/clauses';
import { isSymbol, spelling } from './names';

const MAX_SPLIT_LENGTH = 24;
/** The functions that may be run together with other names, as in Asinωt. */
const JOINABLE = /^((sin|cos|tan)h?|exp|ln|log|sqrt)$/;

/** What the words of a text may mean. */
export class Vocabulary {
  private readonly exact = new Map<string, string>();
  private readonly alike = new Map<string, string | undefined>();
  readonly isXppaut: boolean;
  private readonly ignoreCase: boolean;

  constructor(
    /** The states and their highest derivatives. */
    private readonly variables: string[],
    /** The parameters of everything else that has a name. */
    private readonly defined: Map<string, string[]>,
    dialect: Dialect,
    /** Whether they are those of a PDE. */
    readonly isSpatial = false,
    /** Whether they are a program's, where every product has its *. */
    readonly isCode = false,
  ) {
    const names = [...variables, ...defined.keys()];
    this.isXppaut = dialect === 'xppaut';
    // XPPAUT does not tell capitals from small letters, but whoever defines k and K does.
    const folded = new Set(names.map((name) => name.toLowerCase()));
    this.ignoreCase = dialect !== 'plain' && folded.size === names.length;
    for (const name of names) {
      const key = this.fold(spelling(name));
      this.exact.set(this.fold(name), name);
      this.alike.set(key, this.alike.has(key) ? undefined : name);
    }
  }

  fold(word: string): string {
    return this.ignoreCase ? word.toLowerCase() : word;
  }

  /** The name that a word stands for: a local one, the user's, a built-in one or one like it. */
  resolve(word: string, locals: string[] = []): string | undefined {
    const key = this.fold(word);
    const own = locals.findLast((local) => this.fold(local) === key) ?? this.exact.get(key);
    if (own) return own;
    if (NUMBERS.has(key) || word === 't' || (key === 't' && this.isXppaut)) return key;
    return this.alike.get(this.fold(spelling(word)));
  }

  isVariable(name = ''): boolean {
    return this.variables.includes(name);
  }

  /** Undefined, unless the word names one of the user's functions. */
  parametersOf(word: string): string[] | undefined {
    const parameters = this.defined.get(this.resolve(word) ?? '');
    return parameters?.length ? parameters : undefined;
  }

  /**
   * Up to two ways to read an unknown word as a product, such as b x y. `next` is the token after
   * it. An unknown letter before some states is taken for a constant that has no value yet.
   */
  splits(word: string, next: string, locals: string[]): string[][] {
    const isGreek = /^[a-z]{2,}$/i.test(word) && isSymbol(word);
    if (word.length > MAX_SPLIT_LENGTH || isGreek || word === 'dt' || this.isCode) return [];
    const isOpen = /^[([{]/.test(next);
    const fits = (piece: string, isLast: boolean): boolean => {
      const name = this.resolve(piece, locals);
      if (!name) return JOINABLE.test(piece) && (isLast || !isOpen);
      // Many words hold an e or a t, so these are factors only at a word's end.
      if (name === 'e' && !this.exact.has('e')) return isLast && next === '^';
      return (name !== 't' && !this.parametersOf(name)) || isLast;
    };
    // The ways to split what follows each position.
    const ways: string[][][] = [];
    ways[word.length] = [[]];
    for (let from = word.length - 1; from >= 0; from--) {
      ways[from] = [];
      for (let to = from + 1; to <= word.length; to++) {
        const piece = word.slice(from, to);
        if (ways[to].length > 0 && fits(piece, to === word.length))
          ways[from] = [...ways[from], ...ways[to].map((rest) => [piece, ...rest])].slice(0, 2);
      }
    }
    if (ways[0].length > 0 || this.isXppaut || isSymbol(word)) return ways[0];
    const varies = (piece: string): boolean =>
      piece === 't' || JOINABLE.test(piece) || this.isVariable(this.resolve(piece, locals));
    const at = ways.findIndex(
      ([rest], from) => rest?.length > 0 && rest.every(varies) && isSymbol(word.slice(0, from)),
    );
    return at < 0 ? [] : [[word.slice(0, at), ...ways[at][0]]];
  }
}
