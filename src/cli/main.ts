#!/usr/bin/env node
import { CommanderError } from 'commander';
import { isInputError } from '../numerics/input-error';
import { note } from './output';
import { runProgram } from './program';

const BAD_INPUT = 2;

// npm runs a script in the package's folder, but paths mean what they did where they were typed.
const { INIT_CWD, npm_lifecycle_event, npm_package_name } = process.env;
if (INIT_CWD && npm_lifecycle_event === 'cli' && npm_package_name === 'osg-playground') {
  process.chdir(INIT_CWD);
}

// A reader such as `head` may leave early. What is still to be saved is saved all the same.
for (const stream of [process.stdout, process.stderr]) {
  stream.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code !== 'EPIPE') throw error;
  });
}

try {
  await runProgram(process.argv.slice(2));
} catch (error) {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : BAD_INPUT;
  } else if (isInputError(error)) {
    note(`error: ${error.message}`);
    process.exitCode = BAD_INPUT;
  } else throw error;
}
