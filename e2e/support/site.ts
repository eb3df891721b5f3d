import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { extname, join, relative } from 'node:path';

export type Files = Map<string, Buffer>;

const BASE = '/some/where/';
const TYPES = {
  '.html': 'text/html',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.svg': 'image/svg+xml',
  '.json': 'application/json',
};

export function builtSite(): Files {
  const paths = readdirSync('dist', { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map(({ parentPath, name }) => join(parentPath, name));
  return new Map(
    paths.map((path) => [relative('dist', path).replaceAll('\\', '/'), readFileSync(path)]),
  );
}

/** The site as a later build would leave it: every script and style sheet has another name. */
export function rebuilt(files: Files): Files {
  const names = [...files.keys()].flatMap(
    (path) => /^assets\/(.+\.(?:js|css))$/.exec(path)?.[1] ?? [],
  );
  const renamed = (text: string) =>
    names.reduce(
      (all, name) => all.replaceAll(name, name.replace(/.{8}(?=\.\w+$)/, 'redeploy')),
      text,
    );
  return new Map(
    [...files].map(([path, body]) => [
      renamed(path),
      /\.(html|js|css)$/.test(path) ? Buffer.from(renamed(String(body))) : body,
    ]),
  );
}

/** A static host, whose `files` a test may replace. `sent` lists each file that it has sent in full. */
export async function host(files: Files) {
  const server = createServer((request, response) => {
    const path = new URL(request.url, site.address).pathname.slice(BASE.length) || 'index.html';
    const body = site.files.get(path);
    if (!body) return void response.writeHead(404).end();
    const etag = `"${createHash('sha1').update(body).digest('hex')}"`;
    const headers = {
      etag,
      'cache-control': 'no-cache',
      'content-type': TYPES[extname(path)] ?? 'font/woff2',
    };
    if (request.headers['if-none-match'] === etag)
      return void response.writeHead(304, headers).end();
    site.sent.push(path);
    response.writeHead(200, headers).end(body);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const site = {
    files,
    sent: [] as string[],
    address: `http://127.0.0.1:${server.address().port}${BASE}`,
    close() {
      server.close();
      server.closeAllConnections();
    },
  };
  return site;
}
