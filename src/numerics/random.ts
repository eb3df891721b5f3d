import { cos, log } from './elementary';

/**
 * A seeded stream (the sfc32 generator), one for each purpose, so that drawing from one never
 * shifts another. Every saved link depends on these exact numbers.
 */
export class Random {
  private readonly words = new Int32Array(4);

  constructor(seed: number, purpose: string) {
    let hash = 0x811c9dc5;
    for (let i = 0; i < purpose.length; i++) {
      hash = Math.imul(hash ^ purpose.charCodeAt(i), 0x01000193);
    }
    this.words.set([0x9e3779b9, seed, hash, 1]);
    for (let i = 0; i < 16; i++) this.next();
  }

  get state(): number[] {
    return [...this.words];
  }

  set state(words: number[]) {
    this.words.set(words);
  }

  /** Uniform on the open interval (0, 1). */
  next(): number {
    const w = this.words;
    const output = (w[0] + w[1] + w[3]++) | 0;
    w[0] = w[1] ^ (w[1] >>> 9);
    w[1] = w[2] + (w[2] << 3);
    w[2] = ((w[2] << 21) | (w[2] >>> 11)) + output;
    return ((output >>> 0) + 0.5) / 0x100000000;
  }

  uniform(low: number, high: number): number {
    return low + (high - low) * this.next();
  }

  /** Uniform on 0 … count − 1. */
  index(count: number): number {
    return Math.floor(this.next() * count);
  }

  normal(): number {
    return Math.sqrt(-2 * log(this.next())) * cos(2 * Math.PI * this.next());
  }

  shuffle(items: Int32Array | unknown[]): void {
    for (let i = items.length - 1; i > 0; i--) {
      const j = this.index(i + 1);
      const item = items[i];
      items[i] = items[j];
      items[j] = item;
    }
  }
}
