import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import sirv from 'sirv';
import { InputError, messageOf } from '../numerics/input-error';
import { print } from './output';

const HOST = '127.0.0.1';
const SITE = join(dirname(fileURLToPath(import.meta.url)), '..', 'dist');

export async function serve(port: number): Promise<void> {
  if (!existsSync(join(SITE, 'index.html'))) {
    throw new InputError('The page has not been built. Run "npm run build", or use "npm start".');
  }
  // `dev` looks each file up when it is asked for, so the site may be rebuilt meanwhile.
  const server = createServer(sirv(SITE, { dev: true, etag: true }));
  try {
    await once(server.listen(port, HOST), 'listening');
  } catch (error) {
    const isTaken = (error as NodeJS.ErrnoException).code === 'EADDRINUSE';
    const fault = isTaken ? 'is already in use' : `cannot be used (${messageOf(error)})`;
    throw new InputError(
      `Port ${port} ${fault}. Choose another with --port, or any free one with --port 0.`,
    );
  }
  print(`OSG Playground is at http://${HOST}:${(server.address() as AddressInfo).port}/`);
}
