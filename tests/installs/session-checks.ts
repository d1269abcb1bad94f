// Installs and tests app/session.ts: the cookie interceptor of docs/server.md, and a guard's timeout.
import assert from 'node:assert/strict';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { join } from 'node:path';
import type { TestContext } from 'node:test';
import { runScenario, waitForExactUrl, waitForHeading } from './browser-scenario.ts';
import { copyFixture, prependToFile, replaceInFile } from './generated-app.ts';

const SESSION_COOKIE = 'session=ada';

/** Adds `app/session.ts` and the `forwardCookie` interceptor to an app. Call `addShop` first. */
export function addSession(appDirectory: string): void {
  const sourceDirectory = join(appDirectory, 'src/app');
  copyFixture('session.ts', join(sourceDirectory, 'session.ts'));

  const configPath = join(sourceDirectory, 'app.config.ts');
  replaceInFile(
    configPath,
    /provideHttpClient\(\)/,
    'provideHttpClient(withInterceptors([forwardCookie]))',
  );
  prependToFile(
    configPath,
    "import { withInterceptors } from '@angular/common/http';",
    "import { forwardCookie } from './forward-cookie';",
  );

  const routesPath = join(sourceDirectory, 'app.routes.ts');
  replaceInFile(routesPath, /\.\.\.shop\.routes/, '$&, ...session.routes');
  prependToFile(routesPath, "import * as session from './session';");
}

/** Responds with a user if `request` has `SESSION_COOKIE`, and otherwise with `null`. */
export function handleSessionRequest(request: IncomingMessage, response: ServerResponse): void {
  response.writeHead(200, { 'content-type': 'application/json' });
  response.end(JSON.stringify(request.headers.cookie === SESSION_COOKIE ? { name: 'Ada' } : null));
}

export async function checkSession(t: TestContext, baseUrl: string): Promise<void> {
  await t.test("the server forwards each request's own session cookie", async () => {
    const responses = await Promise.all(
      [SESSION_COOKIE, 'theme=dark'].map((cookie) =>
        fetch(`${baseUrl}/cookie-session`, { headers: { cookie }, redirect: 'manual' }),
      ),
    );
    assert.deepEqual(
      responses.map(({ status }) => status),
      [200, 302],
    );
  });

  await t.test('a selector that stays undefined yields the shell and an error', (t) => {
    const consoleErrorSpy = t.mock.method(console, 'error', () => undefined);
    return runScenario(baseUrl, async (page) => {
      const response = await page.goto('/browser-session?tab=1');
      assert.ok(response);
      assert.deepEqual([response.status(), response.request().redirectedFrom()], [200, null]);
      const html = await response.text();
      assert.match(html, /<header/);
      assert.doesNotMatch(html, /<h1/);
      const errors = consoleErrorSpy.mock.calls.map((call) => call.arguments.join(' '));
      assert.equal(errors.length, 1);
      assert.match(errors[0], /storeGuard\(\) on route "\/?browser-session".*still undefined/);

      await waitForHeading(page, 'Private');
      await waitForExactUrl(page, '/browser-session?tab=1');
    });
  });
}
