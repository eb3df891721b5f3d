import { cos, sin } from '../../elementary';
import { Recent } from '../../recent';

/**
 * A real periodic field, as c₀, c₁, … of Σ cₖ exp(2πiks) over all k, where s is the part of the
 * period. Real and imaginary parts alternate.
 */
export type Spectrum = Float64Array;

const circles = new Recent<Float64Array>(4);

/** cos and sin of 2πj / nodes, alternating. */
function circleOf(nodes: number): Float64Array {
  return circles.get(`${nodes}`, () =>
    Float64Array.from({ length: 2 * nodes }, (_, i) =>
      (i & 1 ? sin : cos)((2 * Math.PI * (i >> 1)) / nodes),
    ),
  );
}

/** The spectrum of the smoothest field through values at any number of evenly spaced nodes, or its first `waves`. */
export function spectrumOf(values: ArrayLike<number>, waves = values.length >> 1): Spectrum {
  const nodes = values.length;
  const circle = circleOf(nodes);
  const spectrum = new Float64Array(2 * waves + 2);
  for (let k = 0; k <= waves; k++) {
    // The Nyquist mode is its own conjugate, so it counts half.
    const count = 2 * k === nodes ? 2 * nodes : nodes;
    let [real, imaginary] = [0, 0];
    for (let j = 0, turn = 0; j < nodes; j++, turn = (turn + k) % nodes) {
      real += values[j] * circle[2 * turn];
      imaginary -= values[j] * circle[2 * turn + 1];
    }
    spectrum[2 * k] = real / count;
    spectrum[2 * k + 1] = imaginary / count;
  }
  return spectrum;
}

/** The spectra of fields that lie one after another, each at so many `nodes`. */
export function spectraOf(state: Float64Array, nodes: number): Spectrum[] {
  return Array.from({ length: state.length / nodes }, (_, field) =>
    spectrumOf(state.subarray(field * nodes, (field + 1) * nodes)),
  );
}

export function valuesAtNodes(spectrum: Spectrum, nodes: number): Float64Array {
  const circle = circleOf(nodes);
  const values = new Float64Array(nodes).fill(spectrum[0]);
  for (let k = 1; 2 * k < spectrum.length; k++) {
    const [real, imaginary] = [2 * spectrum[2 * k], 2 * spectrum[2 * k + 1]];
    for (let j = 0, turn = 0; j < nodes; j++, turn = (turn + k) % nodes)
      values[j] += real * circle[2 * turn] - imaginary * circle[2 * turn + 1];
  }
  return values;
}

/** The root mean square of the waves from `first` on. From 1, it is the field's deviation. */
export function sizeFrom(spectrum: Spectrum, first: number): number {
  let squares = 0;
  for (let i = 2 * first; i < spectrum.length; i++) squares += spectrum[i] * spectrum[i];
  return Math.sqrt(2 * squares);
}

/** The highest mode to keep, so that the root mean square of those beyond it is at most `size`. */
export function lastWave(spectrum: Spectrum, size: number): number {
  let squares = 0;
  for (let i = spectrum.length - 1; i > 1; i--) {
    squares += 2 * spectrum[i] * spectrum[i];
    if (squares > size * size) return i >> 1;
  }
  return 0;
}

/** The root mean square of the difference between two fields. */
export function gapBetween(a: Spectrum, b: Spectrum): number {
  let squares = 0;
  for (let i = 0; i < Math.max(a.length, b.length); i++) {
    const gap = (i < a.length ? a[i] : 0) - (i < b.length ? b[i] : 0);
    squares += (i < 2 ? 1 : 2) * gap * gap;
  }
  return Math.sqrt(squares);
}
