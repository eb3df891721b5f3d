import type { CDPSession, Page } from '@playwright/test';

/** Playwright has no session for a worker, so the browser's own passes the messages on. */
async function attach(browser: CDPSession, targetId: string) {
  const { sessionId } = await browser.send('Target.attachToTarget', { targetId, flatten: false });
  let lastId = 0;
  const send = (method: string, params = {}) =>
    new Promise((resolve, reject) => {
      const id = ++lastId;
      browser.on('Target.receivedMessageFromTarget', function listen(event) {
        const answer = JSON.parse(event.message);
        if (event.sessionId !== sessionId || answer.id !== id) return;
        browser.off('Target.receivedMessageFromTarget', listen);
        if (answer.error) reject(new Error(`${method}: ${answer.error.message}`));
        else resolve(answer.result);
      });
      const message = JSON.stringify({ id, method, params });
      browser.send('Target.sendMessageToTarget', { sessionId, message }).catch(reject);
    });
  return send;
}

async function heldBy(browser: CDPSession, targetId: string) {
  const send = await attach(browser, targetId);
  await send('HeapProfiler.collectGarbage');
  const { usedSize, backingStorageSize } = await send('Runtime.getHeapUsage');
  const prototype = await send('Runtime.evaluate', { expression: 'WebAssembly.Memory.prototype' });
  const { objects } = await send('Runtime.queryObjects', {
    prototypeObjectId: prototype.result.objectId,
  });
  const { result } = await send('Runtime.callFunctionOn', {
    objectId: objects.objectId,
    functionDeclaration:
      'function () { return this.reduce((sum, memory) => sum + memory.buffer.byteLength, 0); }',
  });
  return { heap: usedSize + backingStorageSize, wasm: result.value };
}

/** The kind of each live worker, such as "data". */
export function workersOf(page: Page) {
  return page
    .workers()
    .map((worker) => /([\w-]+)\.worker/.exec(worker.url())[1])
    .sort();
}

/**
 * The megabytes that survive a garbage collection: objects and arrays in the page and in its
 * workers, and WebAssembly memory in all of them. No worker may end meanwhile.
 */
export async function megabytesHeld(page: Page) {
  const browser = await page.context().browser().newBrowserCDPSession();
  const { targetInfos } = await browser.send('Target.getTargets');
  const held = { page: 0, workers: 0, wasm: 0 };
  for (const { type, targetId } of targetInfos) {
    if (type !== 'page' && type !== 'worker') continue;
    const { heap, wasm } = await heldBy(browser, targetId);
    held[type === 'page' ? 'page' : 'workers'] += heap / 1e6;
    held.wasm += wasm / 1e6;
  }
  await browser.detach();
  return held;
}
