// AssemblyScript. Addresses, strides and lengths are in bytes; `rows`, `m`, `n` and `k` are counts.
// Vector lengths are multiples of 16. Only strict SIMD is used, so every processor rounds alike.
export { multiply, multiplySlabs } from './multiply';
export { addProducts } from './products';
export { analyse, synthesise } from './fourier';
export { gelu, geluWithSlope, chainAndSum } from './gelu';
export { clear, copyRows, addRows, addScaledRows, scaleAndAdd, square, transpose } from './rows';
export { meanDistance, meanDistanceGradient } from './distance';
export { adamDirection, orthonormalise, normaliseTrace } from './optimise';
export { multiplyPanels, addOuterProducts, addGram } from './double-products';
export { factorise, solve } from './double-cholesky';
export { piecewise } from './double-piecewise';
export { copySamples, moveChannels, addScaledPanels, chainPanels } from './double-panels';
export { weighCovectors, applyCovectors, transposeDoubles } from './double-panels';
