import { Component, inject, Injectable } from '@angular/core';
import { ActivatedRoute, type ActivatedRouteSnapshot, withRouterConfig } from '@angular/router';
import {
  findNode,
  findRoute,
  go,
  RouterTreeSerializer,
  selectBreadcrumbs,
  selectCurrentRoute,
  selectIsActive,
  selectQueryParam,
  selectQueryValues,
  selectRouteData,
  selectRouteDataParam,
  selectRouteParam,
  selectRouterTree,
  selectRouteUid,
} from 'ngrx-router-tree';
import {
  createRoute,
  createRoutes,
  getExpectedWarnings,
  startApp,
  TestPage,
  warnings,
} from '../../test-support/test-app';

const routes = [
  createRoute('org/:id', {
    title: 'Org',
    data: { uid: 'org', plan: 'free' },
    resolve: { org: () => ({ name: 'Acme' }) },
    children: [createRoute('user/:id', { data: { plan: 'free' } })],
  }),
  createRoute('note/:note', { outlet: 'side', data: { uid: 'note' } }),
];

describe('RouterTreeSerializer', () => {
  for (const paramsInheritanceStrategy of ['always', 'emptyOnly'] as const) {
    const features = [withRouterConfig({ paramsInheritanceStrategy })];

    it(`stores only non-inherited values in each node, under '${paramsInheritanceStrategy}'`, async () => {
      const url = '/org/1/user/1;tab=a%20b(side:note/9)?q=x&q=y#top';
      const app = await startApp(routes, { url, features });

      const userNode = {
        configPath: 'user/:id',
        path: 'user/1;tab=a%20b',
        params: { id: '1', tab: 'a b' },
        data: { plan: 'free' },
        children: [],
      };
      const orgNode = {
        configPath: 'org/:id',
        path: 'org/1',
        params: { id: '1' },
        data: { uid: 'org', plan: 'free', org: { name: 'Acme' } },
        title: 'Org',
        children: [userNode],
      };
      const noteNode = {
        configPath: 'note/:note',
        path: 'note/9',
        params: { note: '9' },
        data: { uid: 'note' },
        outlet: 'side',
        children: [],
      };
      expect(app.readSelector(selectRouterTree)).toEqual({
        url,
        params: { id: '1', tab: 'a b' },
        queryParams: { q: ['x', 'y'] },
        fragment: 'top',
        root: { configPath: null, path: '', params: {}, data: {}, children: [orgNode, noteNode] },
      });
      expect(JSON.parse(JSON.stringify(app.slice))).toEqual(app.slice);
    });

    it(`stores the non-inherited params of a matcher route, under '${paramsInheritanceStrategy}'`, async () => {
      const matcher = (consumed) => ({ consumed, posParams: { file: consumed[0] } });
      const app = await startApp(
        [createRoute('org/:id', { children: [{ matcher, component: TestPage }] })],
        {
          url: '/org/1/readme',
          features,
        },
      );

      expect(app.readSelector(selectCurrentRoute)).toEqual({
        configPath: null,
        path: 'readme',
        params: { file: 'readme' },
        data: {},
        children: [],
      });
    });
  }

  it('stores the serializable part of route data, and warns once per route and key', async () => {
    const circularObject: any = { name: 'loop' };
    circularObject.self = circularObject;
    const data = {
      fn: () => 1,
      instance: new Map(),
      date: new Date(0),
      cycle: circularObject,
      list: [new Map()],
      none: undefined,
    };
    const app = await startApp([createRoute('a', { data }), createRoute('b')]);
    await app.visit('/b', '/a');

    expect(app.readSelector(selectRouteData)).toEqual({
      date: '1970-01-01T00:00:00.000Z',
      cycle: { name: 'loop' },
      list: [null],
    });
    expect(
      warnings.map(
        (message) => /data "(\w+)" of the route "\/a".*"data" option/.exec(message)?.[1],
      ),
    ).toEqual(getExpectedWarnings(['fn', 'instance', 'cycle', 'list']));
    expect(Object.isFrozen(circularObject)).toBeFalse();
  });

  it('omits a resolved value that is too large, and completes the navigation', async () => {
    const app = await startApp([
      createRoute('a', { resolve: { rows: () => Array(50_001).fill(0), ok: () => 1 } }),
    ]);

    expect(app.readSelector(selectRouteData)).toEqual({ ok: 1 });
    expect(warnings).toEqual(getExpectedWarnings([jasmine.stringContaining('"rows"')]));
  });

  it('leaves the store unchanged when a component mutates resolved data', async () => {
    @Component({ template: '{{ user.name }}' })
    class MutatingComponent {
      user = Object.assign(inject(ActivatedRoute).snapshot.data['user'], { name: 'edited' });
    }
    const app = await startApp([
      { path: 'a', component: MutatingComponent, resolve: { user: () => ({ name: 'Ada' }) } },
    ]);
    await app.navigate('/a?q=1');

    expect(app.renderedText).toBe('edited');
    expect(app.readSelector(selectRouteData)).toEqual({ user: { name: 'Ada' } });
  });

  it('copies resolved data once for each run of the resolver', async () => {
    let copyCount = 0;
    const value = { toJSON: () => ++copyCount };
    const app = await startApp([createRoute('a/:id', { resolve: { value: () => value } })], {
      url: '/a/1',
    });

    await app.visit('/a/1?q=1', '/a/1?q=2');
    expect(app.readSelector(selectRouteData)).toEqual({ value: 1 });
    await app.visit('/a/2');
    expect(app.readSelector(selectRouteData)).toEqual({ value: 2 });
  });

  for (const data of [['kept'], (key: string) => key === 'kept']) {
    it(`stores the uid and the keys that the "data" ${typeof data === 'function' ? 'predicate' : 'array'} selects`, async () => {
      const app = await startApp(
        [createRoute('a', { data: { uid: 'a', kept: 1, other: new Map() } })],
        {
          options: { data },
        },
      );

      expect(app.readSelector(selectRouteData)).toEqual({ uid: 'a', kept: 1 });
      expect(warnings).toEqual([]);
    });
  }

  it('treats Object.prototype member names in a URL as ordinary params', async () => {
    const app = await startApp(createRoutes('a'), {
      url: '/a;toString=m?constructor=c&__proto__=p&toJSON=j',
    });
    expect(app.readSelector(selectQueryParam('constructor'))).toBe('c');
    expect(app.readSelector(selectQueryParam('toJSON'))).toBe('j');
    expect(app.readSelector(selectRouteParam('toString'))).toBe('m');

    await app.navigate('/a');
    for (const name of ['constructor', 'toString', '__proto__']) {
      expect(app.readSelector(selectQueryParam(name))).toBeUndefined();
      expect(app.readSelector(selectQueryValues(name))).toEqual([]);
      expect(app.readSelector(selectRouteParam(name))).toBeUndefined();
      expect(app.readSelector(selectRouteDataParam(name))).toBeUndefined();
    }
  });

  it("orders a node's params as in its path, even if its parent has a param of the same name", async () => {
    const app = await startApp([{ path: 'p/:id', children: [createRoute(':kind/:id')] }], {
      url: '/p/1/x/2',
    });

    const [node] = app.slice.state.root.children[0].children;
    expect(JSON.stringify(node.params)).toBe('{"kind":"x","id":"2"}');
  });

  it('lets a subclass add a field to every node', async () => {
    @Injectable()
    class DepthSerializer extends RouterTreeSerializer {
      protected override serializeNode(route: ActivatedRouteSnapshot) {
        return { ...super.serializeNode(route), depth: route.pathFromRoot.length - 1 };
      }
    }
    const app = await startApp(routes, {
      url: '/org/1/user/2',
      options: { serializer: DepthSerializer, data: [] },
    });

    const { root } = app.slice.state;
    expect([root.depth, root.children[0].depth, root.children[0].children[0].depth]).toEqual([
      0, 1, 2,
    ]);
    expect(root.children[0].data).toEqual({ uid: 'org' });
  });

  it('returns the same tree when constructed without dependency injection', async () => {
    const app = await startApp(routes, { url: '/org/1/user/2' });

    expect(new RouterTreeSerializer().serialize(app.router.routerState.snapshot)).toEqual(
      app.slice.state,
    );
  });
});

describe('route uids', () => {
  it('are found in every outlet, on the route that declares them', async () => {
    const app = await startApp(routes, { url: '/org/1/user/2(side:note/9)' });
    const { root } = app.slice.state;
    const rootRoute = app.router.routerState.root;

    expect(findNode(root, 'note')?.path).toBe('note/9');
    expect(findNode(root, ['gone', 'org'])?.path).toBe('org/1');
    expect(findNode(root.children[0].children[0], 'org')).toBeUndefined();
    expect(findRoute(rootRoute, 'note')).toBe(rootRoute.children[1]);
    expect(findRoute(rootRoute.firstChild!.firstChild!, 'org')).toBeUndefined();
  });

  it('are read from a custom uidKey, which ignores a data key named uid', async () => {
    const children = [createRoute('b', { data: { uid: 'user-7' } }), createRoute('c')];
    const app = await startApp(
      [createRoute('a', { title: 'A', data: { name: 'outer' }, children })],
      {
        url: '/a/b',
        options: { uidKey: 'name' },
      },
    );

    expect(app.readSelector(selectRouteUid)).toBe('outer');
    expect(app.readSelector(selectIsActive('user-7'))).toBeFalse();
    expect(app.readSelector(selectBreadcrumbs)).toEqual([{ title: 'A', url: '/a', uid: 'outer' }]);
    expect(findNode(app.slice.state.root, 'outer')?.path).toBe('a');
    expect(findRoute(app.router.routerState.root, 'outer', 'name')?.routeConfig?.path).toBe('a');
    await app.dispatch(go(['c'], null, { relativeTo: 'outer' }));
    expect(app.router.url).toBe('/a/c');
  });

  it('cause one warning with both paths when two active routes share a uid', async () => {
    const data = { uid: 'duplicate' };
    const app = await startApp(
      [createRoute('a', { data, children: [createRoute('b/:id', { data })] })],
      {
        url: '/a/b/1',
      },
    );
    await app.navigate('/a/b/2');

    expect(warnings).toEqual(
      getExpectedWarnings([jasmine.stringMatching(/"\/a" and "\/a\/b\/:id".*"duplicate"/)]),
    );
  });
});
