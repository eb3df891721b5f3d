import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { readHistoryFile } from './history-file';
import { readModelFile } from './read-model-file';

test('a history file of version 1 is read, and a damaged one is refused', () => {
  const text = readFileSync(new URL('fixtures/history-v1.json', import.meta.url), 'utf8');
  const [{ model }] = readHistoryFile(text);
  expect(readModelFile(JSON.stringify(model)).steps).toBe(4);
  expect(() => readHistoryFile(text.replace('"pinned":false', '"pinned":1'))).toThrow(
    'runs.0.pinned',
  );
  expect(() => readHistoryFile('null')).toThrow('not a history file');
});
