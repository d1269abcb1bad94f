import { defineRoute } from 'ngrx-router-tree';
import { mockRouterState } from 'ngrx-router-tree/testing';
import { z } from 'zod';

describe('the validation issues of a route', () => {
  const state = mockRouterState({ url: '/users/7?page=2', uid: 'user', params: { id: 7 } });
  const baseDefinition = { uid: 'user', path: '/users/:id' };

  it('exclude configuration errors, such as a value that is not a Standard Schema', () => {
    const query = { page: { schema: {} as z.ZodType } };

    expect(() => defineRoute({ ...baseDefinition, query }).selectIssues(state)).toThrowError(
      /query schema of the route "user" is not a Standard Schema/,
    );
  });

  it('include an error that a schema throws', () => {
    const params = { '~standard': { validate: () => JSON.parse('{') } };

    expect(defineRoute({ ...baseDefinition, params }).selectIssues(state)).toEqual([
      { source: 'params', path: [], message: jasmine.stringContaining('SyntaxError') },
    ]);
  });

  it('exclude per-key params schemas, for which defineRoute throws', () => {
    expect(() =>
      defineRoute({ ...baseDefinition, params: { id: z.number() } as any }),
    ).toThrowError(/must be one schema/);
  });
});
