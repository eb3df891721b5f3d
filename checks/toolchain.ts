import { execFileSync, spawnSync } from 'node:child_process';
import { resolve } from 'node:path';

const VENV = resolve('node_modules/.cache/python');

export const WARNINGS =
  '-std=c99 -O2 -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wdouble-promotion -Wmissing-prototypes -Werror';

export function run(command, args, cwd) {
  return execFileSync(command, args, { cwd, encoding: 'utf8', maxBuffer: 1e8 });
}

/** A Python that has NumPy: the machine's own, or else one that is set up for these checks. */
export function pythonWithNumpy() {
  const own = `${VENV}/bin/python`;
  const found = ['python3', own].find(
    (path) => spawnSync(path, ['-c', 'import numpy']).status === 0,
  );
  if (found) return found;
  run('python3', ['-m', 'venv', VENV]);
  run(own, ['-m', 'pip', 'install', '--quiet', 'numpy']);
  return own;
}
