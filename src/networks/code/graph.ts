import { type Language, literal } from '../../codegen/language';
import type { Numbers } from '../../engines/engine';
import { inOrder, sizeOf } from '../../engines/graph';
import type { Parameter, Tensor } from '../../engines/ops';
import type { Lag } from '../blocks';
import { type LagCode, SMALLEST_LAG } from '../lag-code';
import type { Scaling } from '../scaling';

/** Writes the op graphs of one set of weights as statements, and collects the tables that they read. */
export class GraphWriter {
  readonly tables: string[] = [];
  readonly isSingle: boolean;
  private readonly names = new Map<Parameter, string>();

  constructor(
    private readonly language: Language,
    private readonly weights: Numbers,
    private readonly prefix = '',
  ) {
    this.isSingle = weights instanceof Float32Array;
  }

  /** `inputs` names each input, and gives its formulas or else the array of doubles that holds it. */
  write(
    output: Tensor,
    inputs: Map<Tensor, [name: string, from: string[] | string]>,
  ): { lines: string[]; result: string } {
    const { language } = this;
    const lines: string[] = [];
    const names = new Map<Tensor, string>();
    let count = 0;
    const call = (
      size: number,
      name: string,
      operands: string[],
      sizes = [size],
      result = `h${++count}`,
    ): string => {
      lines.push(...language.call(result, size, { name, operands, sizes }, 'real'));
      return result;
    };
    const array = (name: string, formulas: string[]): string => {
      lines.push(language.array(name, formulas, 'real'));
      return name;
    };

    const written = (tensor: Tensor): string => {
      const { channels } = tensor;
      const namesOf = (...tensors: Tensor[]): string[] => tensors.map((each) => names.get(each)!);
      switch (tensor.op) {
        case 'input': {
          const [name, from] = inputs.get(tensor)!;
          return typeof from === 'string'
            ? call(channels, 'narrow', [from], [channels], name)
            : array(name, from);
        }
        case 'constant':
          return array(`h${++count}`, Array.from(tensor.values, literal));
        case 'dense': {
          const { x, layer, plus, gelu } = tensor;
          const operands = [
            ...namesOf(x),
            this.table(layer.weights, 'WEIGHTS'),
            this.table(layer.bias!, 'BIAS'),
          ];
          const sum = call(channels, 'dense', operands, [x.channels, channels]);
          if (plus)
            lines.push(
              language.update(sum, {
                name: 'add',
                operands: [sum, ...namesOf(plus)],
                sizes: [channels],
              }),
            );
          if (gelu)
            lines.push(language.update(sum, { name: 'gelu', operands: [sum], sizes: [channels] }));
          return sum;
        }
        case 'addScaled':
          return call(channels, 'add_scaled', namesOf(tensor.x, tensor.y, tensor.scale), [
            tensor.scale.channels,
            channels,
          ]);
        case 'blend':
          return call(channels, 'blend', namesOf(tensor.x, tensor.y, tensor.logit));
        case 'join': {
          let [name, size] = [names.get(tensor.parts[0])!, tensor.parts[0].channels];
          for (const part of tensor.parts.slice(1)) {
            name = call(
              size + part.channels,
              'join',
              [name, ...namesOf(part)],
              [size, part.channels],
            );
            size += part.channels;
          }
          return name;
        }
        default:
          throw new Error(`A perceptron has no ${tensor.op}.`);
      }
    };
    for (const tensor of inOrder([output])) names.set(tensor, written(tensor));
    return { lines, result: names.get(output)! };
  }

  private table(parameter: Parameter, kind: string): string {
    if (!this.names.has(parameter)) {
      const name = `${this.prefix}${kind}_${Math.floor(this.names.size / 2) + 1}`;
      const values = this.weights.subarray(parameter.offset, parameter.offset + sizeOf(parameter));
      this.names.set(parameter, name);
      this.tables.push(this.language.table(name, values, this.isSingle));
    }
    return this.names.get(parameter)!;
  }
}

/** As `LagWriter`, from a variable named lag. */
export function lagInputs(code: LagCode, { factor, scaled }: Lag): [Tensor, [string, string[]]][] {
  const [blocks, tau, low, high] = [code.blocks, code.tau, ...code.range].map(literal);
  const share = `lag / ${blocks} / ${code.block === 'saturating' ? `(lag + ${tau})` : tau}`;
  const place = code.logarithmic
    ? `1.0 - 2.0 * log(fmax(lag, ${SMALLEST_LAG}) / ${low}) / log(${high} / ${low})`
    : `(2.0 * lag - ${low} - ${high}) / (${high} - ${low})`;
  return [
    [factor, ['factor', [code.block === 'resnet' ? '1.0' : share]]],
    [scaled, ['scaled_lag', [place]]],
  ];
}

/** The formulas that take column `k` to what the network sees, and back. */
export function scalers(
  { centres, radii }: Scaling,
  isLogged: boolean[] = [],
): Record<'normalised' | 'restored', (formula: string, k: number) => string> {
  return {
    normalised: (formula, k) =>
      `(${isLogged[k] ? `log(${formula})` : formula} - ${literal(centres[k])}) / ${literal(radii[k])}`,
    restored(formula, k) {
      const plain = `${formula} * ${literal(radii[k])} + ${literal(centres[k])}`;
      return isLogged[k] ? `exp(${plain})` : plain;
    },
  };
}
