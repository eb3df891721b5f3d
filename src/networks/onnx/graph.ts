import { PbfWriter } from 'pbf';

const IR_VERSION = 7;
/** This operator set is old enough for every runtime in use. */
const OPSET = 13;
const [FLOAT, INT64] = [1, 7];
const [INTEGER_ATTRIBUTE, INTEGERS_ATTRIBUTE] = [2, 7];

/** The fields of a protobuf message, by their numbers in onnx.proto. */
type Message = [field: number, value: number | string | Uint8Array | Message][];

function writeFields(message: Message, writer: PbfWriter): void {
  for (const [field, value] of message) {
    if (typeof value === 'number') writer.writeVarintField(field, value);
    else if (typeof value === 'string') writer.writeStringField(field, value);
    else if (value instanceof Uint8Array) writer.writeBytesField(field, value);
    else writer.writeMessage(field, writeFields, value);
  }
}

function repeated(field: number, values: Message[number][1][]): Message {
  return values.map((value) => [field, value]);
}

/** An input or an output: float32 samples of this shape, as many as the caller likes. */
interface Port {
  name: string;
  shape: number[];
}

export interface Encoded {
  bytes: Uint8Array;
  /** Its inputs and outputs, in words. */
  signature: string;
}

export interface OnnxFile extends Encoded {
  /** A model with memory is two files: this makes the first latent state, which the other steps. */
  encoder?: Encoded;
  /** What its user must know beyond the signature. */
  note?: string;
}

export type Metadata = Record<string, string>;

function describe(ports: Port[]): string {
  return new Intl.ListFormat('en-GB').format(
    ports.map(({ name, shape }) => `${name} [batch, ${shape.join(', ')}]`),
  );
}

// prettier-ignore
function valueInfo({ name, shape: sizes }: Port): Message {
  const shape = repeated(1, [[[2, 'batch']], ...sizes.map((size): Message => [[1, size]])]);
  return [[1, name], [2, [[1, [[1, FLOAT], [2, shape]]]]]];
}

/** An ONNX graph in the making. A value is known by its name. */
// prettier-ignore
export class OnnxGraph {
  private readonly inputs: Port[] = [];
  private readonly constants: Message[] = [];
  private readonly nodes: Message[] = [];

  input(name: string, ...shape: number[]): string {
    this.inputs.push({ name, shape });
    return name;
  }

  constant(values: ArrayLike<number>, shape = [values.length]): string {
    return this.store(FLOAT, Float32Array.from(values), shape);
  }

  /** A constant of sizes or indices. */
  integers(values: number[], shape = [values.length]): string {
    return this.store(INT64, BigInt64Array.from(values, BigInt), shape);
  }

  /** The same numbers, as samples of this shape. */
  reshape(value: string, ...shape: number[]): string {
    return this.apply('Reshape', [value, this.integers([-1, ...shape])]);
  }

  /** Applies an operator. A number stands for a constant. */
  apply(operator: string, operands: (string | number)[], attributes: Record<string, number | number[]> = {}): string {
    const names = operands.map((x) => (typeof x === 'number' ? this.constant([x]) : x));
    const output = `value${this.nodes.length}`;
    const settings = Object.entries(attributes).map(
      ([name, value]): Message => typeof value === 'number'
        ? [[1, name], [3, value], [20, INTEGER_ATTRIBUTE]]
        : [[1, name], ...repeated(8, value), [20, INTEGERS_ATTRIBUTE]],
    );
    this.nodes.push([...repeated(1, names), [2, output], [4, operator], ...repeated(5, settings)]);
    return output;
  }

  /** Serialises the graph as a ModelProto. */
  encode(outputs: { name: string; value: string; columns: number }[], metadata: Metadata): Encoded {
    const ports = outputs.map(({ name, columns }) => ({ name, shape: [columns] }));
    const namings = outputs.map(({ name, value }): Message => [[1, value], [2, name], [4, 'Identity']]);
    const graph: Message = [
      ...repeated(1, [...this.nodes, ...namings]),
      [2, 'evolution operator'],
      ...repeated(5, this.constants),
      ...repeated(11, this.inputs.map(valueInfo)),
      ...repeated(12, ports.map(valueInfo)),
    ];
    const properties = Object.entries(metadata).map(([key, text]): Message => [[1, key], [2, text]]);
    const writer = new PbfWriter();
    writeFields(
      [[1, IR_VERSION], [2, 'osg-playground'], [7, graph], [8, [[2, OPSET]]], ...repeated(14, properties)],
      writer,
    );
    return { bytes: writer.finish(), signature: `${describe(this.inputs)} in, ${describe(ports)} out` };
  }

  private store(type: number, { buffer }: Float32Array | BigInt64Array, shape: number[]): string {
    const name = `constant${this.constants.length}`;
    this.constants.push([...repeated(1, shape), [2, type], [8, name], [9, new Uint8Array(buffer)]]);
    return name;
  }
}
