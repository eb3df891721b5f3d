import { expect, type Page } from '@playwright/test';
import { status } from '../support/playground';

export function print(title: string, figures: Record<string, number>) {
  const parts = Object.entries(figures).map(([name, value]) => `${name} ${+value.toPrecision(3)}`);
  console.log(`${title}: ${parts.join(', ')}`);
}

export function percentile(values: number[], percent: number) {
  return values.toSorted((a, b) => a - b)[Math.ceil((values.length * percent) / 100) - 1];
}

export async function secondsOf(work: () => Promise<unknown>) {
  const started = performance.now();
  await work();
  return (performance.now() - started) / 1000;
}

/** Looks far more often than `toContainText`, whose waits would count as the page's time. */
export function reaches(page: Page, phase: string) {
  return expect
    .poll(() => status(page).textContent(), { intervals: [30], timeout: 100_000 })
    .toContain(phase);
}
