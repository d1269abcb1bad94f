import { type } from 'arktype';
import { defineRoute } from 'ngrx-router-tree';
import { mockRouterState } from 'ngrx-router-tree/testing';
import * as v from 'valibot';
import * as z from 'zod';

const schemasByLibrary = {
  Zod: {
    status: z.array(z.enum(['paid', 'open'])),
    ids: z.array(z.number()),
    pair: z.array(z.number()).min(2),
  },
  Valibot: {
    status: v.array(v.picklist(['paid', 'open'])),
    ids: v.array(v.number()),
    pair: v.pipe(v.array(v.number()), v.minLength(2)),
  },
  ArkType: {
    status: type("('paid' | 'open')[]"),
    ids: type('number[]'),
    pair: type('number[] >= 2'),
  },
};
const DEFAULT_VALUE = ['default'];

for (const [library, schemas] of Object.entries(schemasByLibrary)) {
  describe(`an array with invalid items, with ${library},`, () => {
    function parseArrayParam(key: string, items: unknown[]) {
      const query = { [key]: { schema: schemas[key], default: DEFAULT_VALUE } };
      const route: any = defineRoute({ uid: 'list', path: '/list', query });
      const url = `/list?${items.map((item) => `${key}=${item}`).join('&')}`;
      const state = mockRouterState({ url, uid: 'list' });
      return {
        value: route.selectQuery(state)[key],
        issuePaths: route.selectIssues(state).map(({ path }) => path.join('.')),
      };
    }

    it('keeps the valid items, and reports each invalid one', () => {
      expect(parseArrayParam('status', ['7', 'paid', 'bogus'])).toEqual({
        value: ['paid'],
        issuePaths: ['status.0', 'status.2'],
      });
    });

    it('keeps the valid numbers in short and long arrays', () => {
      const numbers = Array.from({ length: 300 }, (_, n) => n);

      expect(parseArrayParam('ids', [1, 'x', 2])).toEqual({ value: [1, 2], issuePaths: ['ids.1'] });
      expect(parseArrayParam('ids', [...numbers, 'x'])).toEqual({
        value: numbers,
        issuePaths: ['ids.300'],
      });
    });

    it('parses to the default if no item is valid, or the remaining array fails validation', () => {
      for (const { value, issuePaths } of [
        parseArrayParam('status', ['a', 'b']),
        parseArrayParam('pair', [1, 'x']),
      ]) {
        expect({ value, hasIssues: issuePaths.length > 0 }).toEqual({
          value: DEFAULT_VALUE,
          hasIssues: true,
        });
      }
    });
  });
}
