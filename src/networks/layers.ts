import { countWeights, sizeOf } from '../engines/graph';
import { dense, type Layer, type Parameter, type Tensor } from '../engines/ops';
import type { Random } from '../numerics/random';

/** Hands out a network's layers, and lays their weights out in one flat vector. */
export class Layers {
  readonly parameters: Parameter[] = [];
  private readonly matrices: Parameter[] = [];

  layer(inputs: number, outputs: number, { groups = 1, bias = true } = {}): Layer {
    const weights = this.add(groups, inputs, outputs);
    this.matrices.push(weights);
    return { weights, bias: bias ? this.add(groups, 1, outputs) : undefined };
  }

  /** Layers of these sizes, inputs first, with GELU between them. */
  perceptron(sizes: number[], groups = 1): (x: Tensor) => Tensor {
    const layers = sizes.slice(1).map((outputs, i) => this.layer(sizes[i], outputs, { groups }));
    return (x) =>
      layers.reduce((h, layer, i) => dense(h, layer, { gelu: i < layers.length - 1 }), x);
  }

  /** Glorot's uniform weights times `gain`, and zero biases. */
  initialWeights(random: Random, gain: number): Float32Array {
    const weights = new Float32Array(countWeights(this.parameters));
    for (const matrix of this.matrices) {
      const limit = gain * Math.sqrt(6 / (matrix.rows + matrix.columns));
      for (let i = 0; i < sizeOf(matrix); i++)
        weights[matrix.offset + i] = random.uniform(-limit, limit);
    }
    return weights;
  }

  private add(groups: number, rows: number, columns: number): Parameter {
    const parameter = { offset: countWeights(this.parameters), groups, rows, columns };
    this.parameters.push(parameter);
    return parameter;
  }
}

export function hiddenSizes({ depth, width }: { depth: number; width: number }): number[] {
  return Array<number>(depth).fill(width);
}
