import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import { createServer, type RequestListener } from 'node:http';
import type { AddressInfo } from 'node:net';
import { extname, join } from 'node:path';

const CONTENT_TYPES: Record<string, string> = {
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.ico': 'image/x-icon',
};

export interface LocalServer extends Disposable {
  url: string;
}

/** Serves the built app in `directory`. A request for anything but an asset gets `index.html`. */
export function serveApp(
  directory: string,
  headers?: Record<string, string>,
): Promise<LocalServer> {
  return startServer(async (request, response) => {
    const { pathname } = new URL(`http://localhost${request.url}`);
    const contentType = CONTENT_TYPES[extname(pathname)];
    const filePath = join(directory, contentType ? pathname : 'index.html');
    const body = await readFile(filePath).catch(() => null);
    response.writeHead(body ? 200 : 404, {
      'content-type': contentType ?? 'text/html',
      ...headers,
    });
    response.end(body);
  });
}

/** Starts an HTTP server on a free loopback port. Disposing it also closes open connections. */
export async function startServer(requestListener: RequestListener): Promise<LocalServer> {
  const server = createServer(requestListener);
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const { port } = server.address() as AddressInfo;
  return {
    url: `http://127.0.0.1:${port}`,
    [Symbol.dispose]: () => server.close().closeAllConnections(),
  };
}
