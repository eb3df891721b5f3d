import { readFile } from 'node:fs/promises';
import type { Page } from '@playwright/test';
import { button } from './playground';

/** Drops files on the page, each given by its name, and its text or bytes. */
export async function drop(page: Page, files: Record<string, string | number[]>) {
  const dataTransfer = await page.evaluateHandle((files) => {
    const transfer = new DataTransfer();
    for (const [name, content] of Object.entries(files))
      transfer.items.add(new File([content.map ? new Uint8Array(content) : content], name));
    return transfer;
  }, files);
  await page.getByRole('main').dispatchEvent('drop', { dataTransfer });
}

/** Presses a button, and returns the file that it saves. */
export async function saved(page: Page, name: string) {
  const [download] = await Promise.all([page.waitForEvent('download'), button(page, name).click()]);
  const path = await download.path();
  return { path, bytes: await readFile(path) };
}
