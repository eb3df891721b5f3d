import type { Domain } from '../../numerics/domain';

type NumberDomain = Extract<Domain, { min: number }>;

const ROUND = [1, 1.5, 2, 3, 4, 5, 6, 8];
const MOST_STOPS = 100;

function logarithmicStops(low: number, high: number): number[] {
  const stops: number[] = [];
  for (let power = Math.floor(Math.log10(low)); power <= Math.log10(high); power++) {
    stops.push(...ROUND.map((digits) => Number(`${digits}e${power}`)));
  }
  return stops;
}

function evenStops(low: number, high: number): number[] {
  const spacing = Math.pow(10, Math.ceil(Math.log10((high - low) / MOST_STOPS) - 1e-9));
  const first = Math.ceil(low / spacing);
  const length = Number.isFinite(first) ? (high - low) / spacing + 1 : 0;
  return Array.from({ length }, (_, i) => Number(((first + i) * spacing).toPrecision(12)));
}

/** The round values that a slider stops at, in order, with the present value among them. */
export function sliderStops({ kind, min, max, usual, log }: NumberDomain, value: number): number[] {
  const [low, high] = usual ?? [min, max];
  const stops = (log ? logarithmicStops : evenStops)(low, high).filter(
    (stop) => stop > low && stop < high && (kind === 'number' || Number.isInteger(stop)),
  );
  const off = log && min === 0 ? [0] : [];
  return [...new Set([...off, low, ...stops, high, value])].sort((a, b) => a - b);
}
