import { elementwise } from './shader';

/* `channel` is the floats of one channel, so a shift by whole sites wraps round within it. */

export const PATCHES = elementwise(
  'patches',
  `let channel = index / uniforms.channel;
  let shift = (channel % uniforms.taps - uniforms.taps / 2) * uniforms.batch;
  let place = (index % uniforms.channel + shift + uniforms.taps * uniforms.channel) % uniforms.channel;
  result[uniforms.to + index] = result[uniforms.x + channel / uniforms.taps * uniforms.channel + place];`,
);

export const PATCHES_GRADIENT = elementwise(
  'patches gradient',
  `var sum = valueOrZero(uniforms.addend, index);
  for (var tap = 0; tap < uniforms.taps; tap++) {
    let shift = (tap - uniforms.taps / 2) * uniforms.batch;
    let place = (index % uniforms.channel - shift + uniforms.taps * uniforms.channel) % uniforms.channel;
    sum += result[uniforms.upstream + (index / uniforms.channel * uniforms.taps + tap) * uniforms.channel + place];
  }
  result[uniforms.to + index] = sum;`,
);
