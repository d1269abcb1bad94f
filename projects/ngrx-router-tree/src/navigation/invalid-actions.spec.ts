import { DefaultUrlSerializer, UrlSerializer, type UrlTree } from '@angular/router';
import { defineRoute, patchQuery, within } from 'ngrx-router-tree';
import { invalidActions, LONE_SURROGATE } from '../../test-support/invalid-actions';
import {
  createRoutes,
  roundTripJson,
  skipInProduction,
  startApp,
} from '../../test-support/test-app';

describe('an action that resolves to no valid URL', () => {
  for (const [description, action] of Object.entries(invalidActions)) {
    it(`fails without affecting the other actions of its tick for ${description}`, async () => {
      const app = await startApp(createRoutes('a'));
      const [before, invalid, after] = await Promise.all(
        [patchQuery({ x: 1 }), action, patchQuery({ y: 2 })].map((batchedAction) =>
          app.dispatchForOutcome(batchedAction),
        ),
      );

      expect({ before: before.status, invalid: invalid.failure?.reason, after }).toEqual({
        before: 'arrived',
        invalid: 'invalid',
        after: { status: 'arrived', url: '/a?x=1&y=2' },
      });
    });
  }

  for (const [descriptionPrefix, messagePattern] of [
    ['half an emoji', /surrogate pair.*toWellFormed/],
    ['60,000', /50,000 entries/],
  ] as const) {
    it(`names the cause and the fix for ${descriptionPrefix}`, async () => {
      skipInProduction('messages');
      const app = await startApp(createRoutes('a'));
      for (const description of Object.keys(invalidActions).filter((description) =>
        description.startsWith(descriptionPrefix),
      )) {
        expect((await app.dispatchForOutcome(invalidActions[description])).failure?.message)
          .withContext(description)
          .toMatch(messagePattern);
      }
    });
  }

  it('keeps the patch queue usable after a custom UrlSerializer throws', async () => {
    class LengthLimitedSerializer extends DefaultUrlSerializer {
      override serialize(tree: UrlTree) {
        const url = super.serialize(tree);
        if (url.length > 20) throw 'too long';
        return url;
      }
    }
    const providers = [{ provide: UrlSerializer, useClass: LengthLimitedSerializer }];
    const app = await startApp(createRoutes('a-long-path'), { url: '/a-long-path', providers });

    expect((await app.dispatchForOutcome(patchQuery({ q: 'a'.repeat(10) }))).failure).toEqual({
      reason: 'invalid',
      message: 'too long',
    });
    expect(await app.dispatchForOutcome(patchQuery({ q: 'a' }))).toEqual({
      status: 'arrived',
      url: '/a-long-path?q=a',
    });
  });

  it('accepts a complete surrogate pair', async () => {
    const app = await startApp(createRoutes('a'));
    await app.dispatch(patchQuery({}, { fragment: `${LONE_SURROGATE}\ude00` }));

    expect(app.slice.state.fragment).toBe('😀');
  });
});

describe('a path action after a JSON round trip', () => {
  it('navigates like the original action', async () => {
    const app = await startApp(createRoutes('a', 'b'));
    const action = roundTripJson(within().go(defineRoute({ uid: 'b', path: '/b' })));

    expect(await app.dispatchForOutcome(action)).toEqual({ status: 'arrived', url: '/b' });
  });
});
