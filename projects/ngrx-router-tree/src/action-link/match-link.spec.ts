import {
  back,
  defineRoute,
  go,
  goToReturnUrl,
  patchParams,
  patchQuery,
  search,
  within,
} from 'ngrx-router-tree';
import { z } from 'zod';
import {
  contactRoute,
  crmRouteConfigs,
  listRoute,
  taskRoute,
  tenantRoute,
} from '../../test-support/crm-app';
import { mountLink } from '../../test-support/links';
import { createRoute, startApp } from '../../test-support/test-app';

const inTenant = within(tenantRoute);
const DRAWER_URL = '/acme/(contacts/7//side:task/5)';

const defineListRoute = (query) =>
  defineRoute({ uid: 'list', path: '/:tenant/contacts', query }) as any;
const objectRoute = defineListRoute(z.object({ page: z.number().default(1) }));
const filterRoute = defineListRoute({
  page: z.number().min(1).default(1),
  tags: {
    schema: z.string().transform((tags) => new Set(tags.split(','))),
    default: null,
    write: (tags) => [...tags].sort().join(),
  },
});

const cases: [currentUrl: string, action: object, match: string][] = [
  ['/acme/contacts?q=a', inTenant.go(listRoute), 'current'],
  ['/acme/contacts/7', inTenant.go(listRoute), 'active'],
  ['/acme/contacts/77', inTenant.go(contactRoute, { id: 7 }), 'none'],
  ['/acme/contacts', inTenant.go(contactRoute, { id: 7 }), 'none'],
  ['/acme/contacts', go('/'), 'active'],
  ['/', go('/'), 'current'],
  ['/acme/contacts?page=2&q=a', listRoute.patchQuery({ page: 2 }), 'current'],
  ['/acme/contacts?page=2', listRoute.patchQuery({ page: 1 }), 'none'],
  ['/acme/contacts?q=a', listRoute.patchQuery({ page: 1 }), 'current'],
  ['/acme/contacts?page=2', listRoute.go({ tenant: 'acme' }), 'current'],
  ['/acme/contacts?page=2', listRoute.go({ tenant: 'acme' }, { page: 1 }), 'none'],
  ['/acme/contacts?page=2', listRoute.go({ tenant: 'acme' }, { page: 3 }), 'none'],
  ['/acme/contacts?x=1&x=2', go(['/acme/contacts'], { x: [1, 2] }), 'current'],
  ['/acme/contacts?x=1&x=2', go('/acme/contacts', null, { queryParams: { x: 1 } }), 'none'],
  ['/acme/contacts?q=a&page=2', search({ q: 'a' }), 'none'],
  ['/acme/contacts?q=a', search({ q: 'a' }), 'current'],
  ['/acme/contacts', search({}), 'current'],
  ['/acme/contacts#top', go('/acme/contacts'), 'current'],
  ['/acme/contacts#top', go('/acme/contacts#end'), 'none'],
  ['/acme/contacts#top', patchQuery({}, { fragment: 'top' }), 'current'],
  ['/acme/contacts', patchQuery({}, { fragment: 'top' }), 'none'],
  ['/acme/contacts;v=2', go('/acme/contacts'), 'current'],
  ['/acme/contacts;v=2', go('/acme/contacts;v=3'), 'none'],
  ['/acme/contacts', patchParams(tenantRoute, { tenant: 'acme' }), 'current'],
  ['/acme/contacts', patchParams(tenantRoute, { tenant: 'globex' }), 'none'],
  [DRAWER_URL, inTenant.go(taskRoute, { taskId: 5 }), 'current'],
  [DRAWER_URL, inTenant.go(taskRoute, { taskId: 6 }), 'none'],
  [DRAWER_URL, inTenant.go(listRoute), 'active'],
  [DRAWER_URL, go('/acme/contacts/7'), 'current'],
  [DRAWER_URL, inTenant.close(taskRoute), 'none'],
  [DRAWER_URL, within(listRoute).close(contactRoute), 'none'],
  ['/acme/contacts/7', back({ fallback: '/acme/contacts' }), 'none'],
  ['/acme/contacts', goToReturnUrl({ fallback: '/' }), 'none'],
  // A typed link compares parsed values.
  ['/acme/contacts?page=1', listRoute.patchQuery({ page: 1 }), 'current'],
  ['/acme/contacts?page=1', listRoute.patchQuery({ page: null }), 'current'],
  ['/acme/contacts?page=1', listRoute.patchQuery({ page: 2 }), 'none'],
  ['/acme/contacts?page=1&q=a', listRoute.go({ tenant: 'acme' }, { page: 1 }), 'current'],
  ['/acme/contacts?page=1&q=a', listRoute.go({ tenant: 'acme' }, { page: 1, q: 'b' }), 'none'],
  ['/acme/contacts/7?page=1', inTenant.go(listRoute, {}, { page: 1 }), 'active'],
  ['/acme/contacts?page=1', patchParams(listRoute, {}, { query: { page: 1 } }), 'current'],
  ['/acme/contacts?x=1', patchParams(listRoute, {}, { query: { x: 2 } }), 'none'],
  ['/acme/contacts?page=&edit=false', listRoute.patchQuery({ page: 1, edit: false }), 'current'],
  ['/acme/contacts?page=abc', listRoute.patchQuery({ page: 1 }), 'current'],
  ['/acme/contacts?page=1', patchQuery({ page: null }), 'none'],
  ['/acme/contacts?tags=b,a', filterRoute.patchQuery({ tags: new Set(['a', 'b']) }), 'current'],
  ['/acme/contacts?tags=b,c', filterRoute.patchQuery({ tags: new Set(['a', 'b']) }), 'none'],
  ['/acme/contacts?page=1', objectRoute.patchQuery({ page: 1 }), 'current'],
  ['/acme/contacts', objectRoute.go({ tenant: 'acme' }, { page: 1 }), 'current'],
  ['/acme/contacts?page=2', objectRoute.go({ tenant: 'acme' }, { page: 1 }), 'none'],
];

describe('whether an actionLink is active', () => {
  cases.forEach(([url, action, match], rowIndex) => {
    it(`is "${match}" on ${url}, in row ${rowIndex + 1}`, async () => {
      const app = await startApp(
        [createRoute('', { pathMatch: 'full' }), ...crmRouteConfigs.nested()],
        { url },
      );
      const link = await mountLink(app, action);

      expect({ hasHref: !!link.href(), match: link.match() }).toEqual({ hasHref: true, match });
    });
  });

  it('is "none" if its value fails validation, although the route then reads the default', async () => {
    const app = await startApp(crmRouteConfigs.nested(), { url: '/acme/contacts' });
    const link = await mountLink(app, filterRoute.patchQuery({ page: 0 }));

    expect(link.match()).toBe('none');
  });
});
