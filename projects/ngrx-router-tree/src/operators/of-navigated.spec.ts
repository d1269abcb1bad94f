import { inject, provideEnvironmentInitializer } from '@angular/core';
import { Actions } from '@ngrx/effects';
import { type ConfirmedNavigation, ofNavigated } from 'ngrx-router-tree';
import { mockNavigated } from 'ngrx-router-tree/testing';
import { of } from 'rxjs';
import { contactRoute } from '../../test-support/crm-app';
import { librarySetups } from '../../test-support/router-setups';
import { createRoute, TestPage } from '../../test-support/test-app';

const summarizeNavigation = ({ previous, tree, pattern, navigation }: ConfirmedNavigation) => [
  previous && previous.url,
  tree.url,
  pattern,
  navigation.kind,
];

describe('ofNavigated', () => {
  for (const { name, start } of librarySetups) {
    it(`emits for successful navigations, but not for rejected ones or replays, with ${name}`, async () => {
      const emissions: unknown[] = [];
      const subscriptionProvider = provideEnvironmentInitializer(() =>
        inject(Actions)
          .pipe(ofNavigated())
          .subscribe((navigation) => emissions.push(summarizeNavigation(navigation))),
      );
      let canDeactivate = true;
      const routes = [
        createRoute('a'),
        createRoute('', {
          children: [createRoute('users/:id', { canDeactivate: [() => canDeactivate] })],
        }),
        createRoute('files', {
          children: [{ matcher: (consumed) => ({ consumed }), component: TestPage }],
        }),
      ];
      const app = await start(routes, { devtools: true, providers: [subscriptionProvider] });
      await app.visit('/files/x/y', '/users/7');
      canDeactivate = false;
      await app.traverseHistory(-1);
      await app.navigate('/a');
      canDeactivate = true;
      await app.jump('/a');

      expect(emissions).toEqual([
        [null, '/a', '/a', 'initial'],
        ['/a', '/files/x/y', '/files/*', 'push'],
        ['/files/x/y', '/users/7', '/users/:id', 'push'],
      ]);
    });
  }

  it('supports mock actions with and without the "from" option', () => {
    const emissions: unknown[][] = [];
    const contact = { url: '/acme/contacts/7', uid: contactRoute };
    of(
      mockNavigated(contact),
      mockNavigated({ url: '/a' }),
      mockNavigated({ url: '/c' }, { from: { url: '/b' } }),
    )
      .pipe(ofNavigated())
      .subscribe((navigation) => emissions.push(summarizeNavigation(navigation).slice(0, 3)));

    expect(emissions).toEqual([
      [null, contact.url, contactRoute.path],
      [contact.url, '/a', '/a'],
      ['/b', '/c', '/c'],
    ]);
  });

  it('emits null as previous for the empty router state before the initial navigation', () => {
    const emptyTree = { ...mockNavigated({ url: '/' }).payload.routerState, url: '' };
    const emissions: unknown[] = [];
    of(mockNavigated({ url: '/a' }, { from: emptyTree }))
      .pipe(ofNavigated())
      .subscribe(({ previous }) => emissions.push(previous));

    expect(emissions).toEqual([null]);
  });
});
