import { type BrowserContext, test as base, expect } from '@playwright/test';

/** Collects what no test may cause: errors in the console, and requests to another host. */
export function watchForFaults(context: BrowserContext): string[] {
  const faults: string[] = [];
  context.on('console', (message) => message.type() === 'error' && faults.push(message.text()));
  context.on('weberror', (error) => faults.push(error.error().message));
  context.on('request', (request) => {
    const { protocol, hostname } = new URL(request.url());
    if (protocol.startsWith('http') && !['127.0.0.1', 'localhost'].includes(hostname))
      faults.push(request.url());
  });
  return faults;
}

/** A test that breaks a download on purpose names the browser's complaint in `expectedFaults`. */
export const test = base.extend<{ expectedFaults: RegExp[] }>({
  expectedFaults: [
    async ({ context }, use) => {
      const faults = watchForFaults(context);
      const expected: RegExp[] = [];
      await use(expected);
      expect(faults.filter((fault) => !expected.some((pattern) => pattern.test(fault)))).toEqual(
        [],
      );
    },
    { auto: true },
  ],
});

export { expect };
