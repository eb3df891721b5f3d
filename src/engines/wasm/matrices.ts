import { FLOAT, type Machine, NONE, padded } from './machine';

/** A row-major matrix in the machine's memory, its rows padded with zeros to whole vectors. */
export class Padded {
  readonly address: number;
  readonly stride: number;
  readonly bytes: number;

  constructor(
    private readonly machine: Machine,
    readonly rows: number,
    readonly columns: number,
  ) {
    this.stride = padded(columns) * FLOAT;
    this.bytes = rows * this.stride;
    this.address = machine.allocate(this.bytes / FLOAT);
  }

  setIdentity(): this {
    for (let i = 0; i < this.rows; i++)
      this.machine.write(this.address + i * (this.stride + FLOAT), [1]);
    return this;
  }

  /** aᵀ · b. Twice over, that is a change of both bases: (xᵀ · p)ᵀ · q = pᵀ · x · q. */
  setProduct(a: Padded, b: Padded): this {
    return this.multiply(a, b, NONE);
  }

  setTranspose({ address, rows, columns, stride }: Padded): this {
    this.machine.kernels.transpose(this.address, address, rows, columns, this.stride, stride);
    return this;
  }

  /** Adds aᵀ · a. */
  addColumnProducts(a: Padded): this {
    return this.multiply(a, a, this.address);
  }

  /** Adds a · aᵀ. */
  addRowProducts({ address, rows, stride }: Padded): this {
    const { addProducts } = this.machine.kernels;
    addProducts(this.address, address, address, rows, rows, stride / FLOAT, stride, this.stride);
    return this;
  }

  scale(factor: number): this {
    this.machine.kernels.scaleAndAdd(this.address, factor, this.address, 0, this.bytes);
    return this;
  }

  private multiply(a: Padded, b: Padded, addend: number): this {
    const { address, rows, stride } = this;
    const { multiply } = this.machine.kernels;
    const n = stride / FLOAT;
    multiply(address, a.address, b.address, rows, n, b.rows, a.stride, stride, NONE, addend);
    return this;
  }
}
