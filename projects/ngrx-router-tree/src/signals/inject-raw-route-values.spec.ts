import {
  Component,
  inject,
  Injectable,
  type OnDestroy,
  runInInjectionContext,
} from '@angular/core';
import { RouterOutlet, withRouterConfig, withViewTransitions } from '@angular/router';
import { defineRoute, go, injectRoute, patchQuery, show } from 'ngrx-router-tree';
import { z } from 'zod';
import { createGate, createRoute, startApp } from '../../test-support/test-app';

let recordedParams: unknown[];
beforeEach(() => (recordedParams = []));

@Injectable({ providedIn: 'root' })
class CurrentUserService {
  route = injectRoute('user');
}

@Component({ template: '' })
class UserComponent {
  constructor() {
    recordedParams.push(inject(CurrentUserService).route.params()['id']);
  }
}

@Component({ imports: [RouterOutlet], template: '{{ route.params()["org"] }}<router-outlet />' })
class OrgComponent {
  route = injectRoute('org');
}

@Component({ template: '' })
class ChildComponent {
  constructor() {
    recordedParams.push(inject(OrgComponent).route.params()['org']);
  }
}

@Component({ template: '' })
class EditorComponent implements OnDestroy {
  org = inject(OrgComponent);
  ngOnDestroy() {
    recordedParams.push(this.org.route.params()['org']);
  }
}

for (const urlUpdateStrategy of ['deferred', 'eager'] as const) {
  for (const navigationAction of [go, show]) {
    describe(`injectRoute called before "${navigationAction.type}", with ${urlUpdateStrategy} URL updates,`, () => {
      const features = [withRouterConfig({ urlUpdateStrategy })];

      it('has current values in a root service that a routed component reads in its constructor', async () => {
        const user = { path: 'users/:id', component: UserComponent, data: { uid: 'user' } };
        const app = await startApp([createRoute('a'), user], { features });
        for (const url of ['/users/1', '/a', '/users/2']) await app.dispatch(navigationAction(url));

        expect(recordedParams).toEqual(['1', '2']);
      });

      it("returns the parent's previous values to the destroyed child, and its new values to the next child", async () => {
        const children = [
          { path: 'edit', component: EditorComponent },
          { path: 'view', component: ChildComponent },
        ];
        const org = { path: 'orgs/:org', component: OrgComponent, data: { uid: 'org' }, children };
        const transitions = withViewTransitions({ skipInitialTransition: true });
        for (const extraFeatures of [[], [transitions]]) {
          const app = await startApp([org], {
            url: '/orgs/a/edit',
            features: [...features, ...extraFeatures],
          });
          await app.dispatchForOutcome(navigationAction('/orgs/b/view'));
          await Promise.allSettled(document.getAnimations().map(({ finished }) => finished));

          expect(recordedParams.splice(0)).toEqual(['a', 'b']);
        }
      });

      it('has current values in a parent that its lazy child reads in its constructor', async () => {
        const lazyComponentGate = createGate<any>();
        const children = [
          { path: 'users', component: ChildComponent },
          { path: 'settings', loadComponent: lazyComponentGate },
        ];
        const org = { path: 'orgs/:org', component: OrgComponent, data: { uid: 'org' }, children };
        const app = await startApp([org], { url: '/orgs/a/users', features });
        await app.dispatch(navigationAction('/orgs/b/settings'));
        expect(app.renderedText).toBe('a');
        lazyComponentGate.open(ChildComponent);
        await app.settle();

        expect([recordedParams, app.renderedText]).toEqual([['a', 'b'], 'b']);
      });
    });
  }
}

describe('an array in a query with per-key schemas', () => {
  it('keeps its identity when other query params change', async () => {
    const query = { ids: z.array(z.number()).default([]), page: z.number().default(1) };
    const route = defineRoute({ uid: 'a', path: '/a', query });
    const app = await startApp([createRoute('a', { data: { uid: 'a' } })], {
      url: '/a?ids=1&ids=2',
    });
    const signals = runInInjectionContext(app.ref.injector, () => injectRoute(route));
    const readQueries = () => [
      signals.query(),
      app.readSelector(route.selectQuery),
      app.readSelector(route.selectTargetQuery),
    ];
    const previousQueries = readQueries();
    await app.dispatch(patchQuery({ page: 2 }));

    expect(
      readQueries().map((currentQuery, index) => [
        currentQuery!.page,
        currentQuery!.ids === previousQueries[index]!.ids,
      ]),
    ).toEqual(Array(3).fill([2, true]));
  });
});
