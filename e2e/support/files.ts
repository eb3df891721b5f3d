import { readFile } from 'node:fs/promises';
import type { Page } from '@playwright/test';
import { button } from './playground';

/** Drops files on the page, each given by its name and text. */
export async function drop(page: Page, files: Record<string, string>) {
  const dataTransfer = await page.evaluateHandle((files) => {
    const transfer = new DataTransfer();
    for (const [name, text] of Object.entries(files)) transfer.items.add(new File([text], name));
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
