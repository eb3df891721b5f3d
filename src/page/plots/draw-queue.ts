/** While the page is busy, drawing is followed by a rest this many times as long. */
const REST = 14;
const LONGEST_REST = 1500;

interface Job {
  draw(): Promise<unknown>;
  urgent: boolean;
  isBusy(): boolean;
}

const jobs = new Map<object, Job>();
let timer: ReturnType<typeof setTimeout> | undefined;
let restUntil = 0;
let drawing = false;

function takeJob(): Job | undefined {
  const [plot, job] = [...jobs].find(([, { urgent }]) => urgent) ?? [...jobs][0] ?? [];
  jobs.delete(plot);
  return job;
}

function afterPaint(): Promise<void> {
  return new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
}

async function drawNext(): Promise<void> {
  drawing = true;
  // The page paints first, so that a click shows its effect without waiting for the plot.
  await afterPaint();
  const started = performance.now();
  try {
    await takeJob()?.draw();
  } finally {
    const now = performance.now();
    restUntil = now + Math.min(LONGEST_REST, REST * (now - started));
    drawing = false;
    schedule();
  }
}

function schedule(): void {
  clearTimeout(timer);
  if (drawing || jobs.size === 0) return;
  const mayRest = [...jobs.values()].every(({ urgent, isBusy }) => !urgent && isBusy());
  timer = setTimeout(drawNext, mayRest ? restUntil - performance.now() : 0);
}

/**
 * Plots are drawn one to a task, so that input is answered in between. A later drawing replaces
 * one that still waits. What the user has just asked for is urgent, and skips the rest.
 */
export function queueDrawing(plot: object, job: Job): void {
  jobs.set(plot, { ...job, urgent: job.urgent || (jobs.get(plot)?.urgent ?? false) });
  schedule();
}

export function dropDrawing(plot: object): void {
  jobs.delete(plot);
  schedule();
}
