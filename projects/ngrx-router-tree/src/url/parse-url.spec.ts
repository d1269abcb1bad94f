import { isDevMode } from '@angular/core';
import { DefaultUrlSerializer, UrlSerializer } from '@angular/router';
import { go } from 'ngrx-router-tree';
import { createRoute, createRoutes, startApp } from '../../test-support/test-app';

const routes = [
  ...createRoutes('', 'a', 'list', 'wiki/:title', '**'),
  createRoute('help', { outlet: 'side' }),
];

describe('go with a URL string', () => {
  const expectedUrlsByInput = {
    '/list/': '/list',
    '/list/?q=1': '/list?q=1',
    '/list/#top': '/list#top',
    '/list?path=/a/': '/list?path=%2Fa%2F',
    '/list?next=//a#//b': '/list?next=%2F%2Fa#//b',
    ' /list?q=1\r\n': '/list?q=1',
    '/li\nst': '/list',
    '\\wiki\\Ada': '/wiki/Ada',
    '/list?&q=1&': '/list?q=1',
    '/list?q=(a)': '/list?q=(a)',
    '/wiki/Ada_%28language%29': '/wiki/Ada_%28language%29',
    '/list(side:help)': '/list(side:help)',
    '/(list//side:help)': '/list(side:help)',
    '../list/': '/list',
    '/?q=1': '/?q=1',
  };
  for (const [inputUrl, url] of Object.entries(expectedUrlsByInput)) {
    it(`navigates to ${url} for ${JSON.stringify(inputUrl)}`, async () => {
      const app = await startApp(routes);

      expect(await app.dispatchForOutcome(go(inputUrl))).toEqual({ status: 'arrived', url });
      expect(app.renderedText).not.toContain('**');
    });
  }

  const invalidUrlMessages = {
    '/list?q=50%': /stray "%"/,
    '/wiki/%E9': /stray "%"/,
    '/list#100%': /stray "%"/,
    '/orgs//users': /empty segment/,
    '/list//': /empty segment/,
    '/list//?q=1': /empty segment/,
    './a//b': /empty segment/,
    '/wiki/Ada_(language)': /parentheses/,
    '/wiki/a)b?q=1': /parentheses/,
    '/wiki/a(b': /parentheses/,
    '/list??q=1': /"\?"/,
    '/list?=1&q=2': /"="/,
  };
  for (const [inputUrl, messagePattern] of Object.entries(invalidUrlMessages)) {
    it(`fails as 'invalid' for ${inputUrl}, with a message that names the cause`, async () => {
      const app = await startApp(routes);
      const { status, url, failure } = await app.dispatchForOutcome(go(inputUrl));

      expect([status, url, failure?.reason]).toEqual(['failed', '/a', 'invalid']);
      expect(failure?.message).toMatch(isDevMode() ? messagePattern : 'invalid');
    });
  }

  it('keeps the trailing slash if the route config path has one', async () => {
    const app = await startApp([
      createRoute('shop', { children: createRoutes('docs/', 'tags/:id/') }),
      ...routes,
    ]);
    await app.dispatch(go('/shop/docs/'));
    expect(app.renderedText).toBe('[shop][docs/]');

    await app.dispatch(go('/shop/tags/7/'));
    expect(app.renderedText).toBe('[shop][tags/:id/]');

    await app.dispatch(go('/list/'));
    expect(app.renderedText).toBe('[list]');
  });

  it('removes the trailing slash if a config path with one matches only a suffix of the URL', async () => {
    const app = await startApp([
      createRoute('blog', { children: createRoutes(':slug/') }),
      ...createRoutes('docs/', 'shop/docs'),
      ...routes,
    ]);
    const urls: string[] = [];
    for (const url of ['/list/', '/shop/docs/', '/blog;v=1/news/']) {
      await app.dispatch(go(url));
      urls.push(app.router.url);
    }

    expect(urls).toEqual(['/list', '/shop/docs', '/blog;v=1/news/']);
    expect(app.renderedText).toBe('[blog][:slug/]');
  });

  it('keeps the trailing slash of a percent-encoded path', async () => {
    const app = await startApp([
      createRoute('über', { children: createRoutes(':slug/') }),
      ...routes,
    ]);
    await app.dispatch(go('/%C3%BCber/team/'));

    expect(app.renderedText).toBe('[über][:slug/]');
  });

  it('keeps the trailing slash of an active lazy-loaded route', async () => {
    const lazyRoute = createRoute('blog', { loadChildren: () => createRoutes(':slug/') });
    const app = await startApp([lazyRoute, ...routes]);
    await app.navigate('/blog/one/');
    await app.dispatch(go('/blog/two/'));
    expect(app.router.url).toBe('/blog/two/');
    expect(app.renderedText).toBe('[blog][:slug/]');

    await app.dispatch(go('/list/'));
    expect(app.router.url).toBe('/list');
  });

  it('accepts parentheses if a custom UrlSerializer parses them as part of a segment', async () => {
    class ParenthesesSerializer extends DefaultUrlSerializer {
      override parse = (url: string) => super.parse(url.replace('(', '%28').replace(')', '%29'));
    }
    const providers = [{ provide: UrlSerializer, useClass: ParenthesesSerializer }];
    const app = await startApp(routes, { providers });
    await app.dispatch(go('/wiki/Ada_(language)'));

    expect(app.slice.state.params).toEqual({ title: 'Ada_(language)' });
  });
});
