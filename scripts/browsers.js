import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

function onPath(names) {
  const folders = (process.env.PATH ?? '').split(delimiter);
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
}

/** Undefined leaves the choice to Playwright, which then takes its own. */
export function findChromium() {
  return process.env.CHROMIUM ?? onPath(['chromium', 'chromium-browser', 'google-chrome']);
}

export function findFirefox() {
  return process.env.FIREFOX ?? onPath(['firefox-esr', 'firefox']);
}

function installPackage(run, name) {
  const sudo = process.getuid?.() === 0 ? '' : 'sudo ';
  return run(`${sudo}apt-get update -qq && ${sudo}apt-get install -y -qq ${name}`);
}

/** `run` takes a shell command and says whether it worked. */
export async function ensureBrowsers(run) {
  const { chromium } = await import('@playwright/test');
  const hasChromium =
    findChromium() ||
    existsSync(chromium.executablePath()) ||
    run('npx playwright install --with-deps chromium') ||
    installPackage(run, 'chromium');
  if (!hasChromium) throw new Error('Install Chromium, or set CHROMIUM to its path.');
  if (!findFirefox() && !installPackage(run, 'firefox-esr')) {
    throw new Error('Install Firefox, or set FIREFOX to its path.');
  }
}
