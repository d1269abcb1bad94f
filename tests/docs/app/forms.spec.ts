import { Component } from '@angular/core';
import { form, FormField } from '@angular/forms/signals';
import { RouterOutlet } from '@angular/router';
import { linkedQuery } from 'ngrx-router-tree';
import { mockRouterState } from 'ngrx-router-tree/testing';
import { afterEach, expect, it, vi } from 'vitest';
import { HeaderSearch } from './header-search';
import { startApp } from './recipe-app';
import { QueryIssues } from './query-issues';
import { reportRoute } from './report-route';
import { UserFilter } from './user-filter';
import { UserForm } from './user-form';
import { transitions } from './view-transitions';

@Component({ imports: [FormField], template: '<input type="date" [formField]="filters.from" />' })
class ReportPage {
  filters = form(linkedQuery(reportRoute));
}

/** Waits longer than the 200 ms debounce of the guide's search input. */
const waitForDebounce = () => new Promise((resolve) => setTimeout(resolve, 220));

afterEach(() => vi.unstubAllEnvs().useRealTimers());

@Component({
  imports: [HeaderSearch, QueryIssues, RouterOutlet],
  template: '<app-header-search org="acme" /><app-query-issues /><router-outlet />',
})
class OrgLayout {}

for (const component of [UserFilter, UserForm]) {
  it(`${component.name} keeps every typed character with a slow canMatch and resolver, and updates on a link navigation`, async () => {
    let pendingReleases: (() => void)[] | undefined = undefined;
    const waitForRelease = () =>
      !pendingReleases ||
      new Promise<boolean>((resolve) => pendingReleases!.push(() => resolve(true)));
    const listConfig = {
      component,
      canMatch: [waitForRelease],
      resolve: { waitForRelease },
      runGuardsAndResolvers: 'always' as const,
    };
    const app = await startApp('/orgs/acme/users?q=a&page=3&role=admin', { listConfig });
    await expect.poll(() => app.scrollToPositionSpy.mock.calls.length).toBe(1);
    const input = app.element.querySelector('input')!;
    pendingReleases = [];
    for (const character of 'bcde') {
      input.value += character;
      input.dispatchEvent(new Event('input'));
      await waitForDebounce();
      await app.waitForTasks();
      pendingReleases.shift()?.();
      await app.waitForTasks();
    }
    while (pendingReleases.length) await (pendingReleases.shift()!(), app.waitForTasks());
    expect([input.value, app.storedUrl()]).toEqual([
      'abcde',
      '/orgs/acme/users?q=abcde&role=admin',
    ]);
    pendingReleases = undefined;
    await app.navigateByUrl('/orgs/acme/users?q=link');

    expect(input.value).toBe('link');
    await expect.poll(() => app.scrollToPositionSpy.mock.calls.length).toBe(2);
  });
}

for (const component of [UserFilter, UserForm]) {
  it(`${component.name} navigates once for a typed word`, async () => {
    const app = await startApp('/orgs/acme/users?q=a&page=3', { listConfig: { component } });
    vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
    const input = app.element.querySelector('input')!;
    for (const text of ['l', 'la', 'lam', 'lamp']) {
      input.value = text;
      input.dispatchEvent(new Event('input'));
      await vi.advanceTimersByTimeAsync(150);
      expect(app.storedUrl()).toBe('/orgs/acme/users?q=a&page=3');
    }
    await vi.advanceTimersByTimeAsync(100);

    expect(app.storedUrl()).toBe('/orgs/acme/users?q=lamp');
  });
}

it('the pager is not debounced, and applies the text of the search input', async () => {
  const app = await startApp('/orgs/acme/users?q=a');
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
  const input = app.element.querySelector('input')!;
  const getQueryAfterDelay = (delayMs: number) =>
    vi.advanceTimersByTimeAsync(delayMs).then(() => app.storedUrl()!.split('?')[1]);
  app.element.querySelector('a')!.click();
  expect(await getQueryAfterDelay(1)).toBe('q=a&page=2');

  input.value = 'lamp';
  input.dispatchEvent(new Event('input'));
  expect(await getQueryAfterDelay(50)).toBe('q=a&page=2');
  app.element.querySelector('a')!.click();
  expect(await getQueryAfterDelay(1)).toBe('q=lamp&page=2');
});

it('the header search navigates to the list from any route, and preserves its filters', async () => {
  const app = await startApp('/orgs/acme/users/7', {
    listConfig: { component: ReportPage },
    orgConfig: { component: OrgLayout },
  });
  const input = app.element.querySelector('input')!;
  async function submitSearch(text: string) {
    input.value = text;
    input.dispatchEvent(new KeyboardEvent('keydown', { key: 'Enter' }));
    await app.waitForTasks();
    return app.storedUrl();
  }
  expect(await submitSearch('ada')).toBe('/orgs/acme/users?q=ada');

  await app.navigateByUrl('/orgs/acme/users?q=link&page=3&role=admin');
  expect(input.value).toBe('link');
  expect(await submitSearch('bob')).toBe('/orgs/acme/users?q=bob&role=admin');
});

it('a query param that fails validation renders an alert', async () => {
  const app = await startApp('/orgs/acme/users?page=0', { orgConfig: { component: OrgLayout } });
  const getAlertTexts = () =>
    [...app.element.querySelectorAll('[role=alert]')].map((alert) => alert.textContent);
  expect(getAlertTexts()).toEqual([expect.stringContaining('The filter "page" is ignored.')]);

  await app.navigateByUrl('/orgs/acme/users?page=2');
  expect(getAlertTexts()).toEqual([]);
});

it('a comma-separated array round-trips, and an empty array omits the query param', () => {
  const urls = [['a', 'b c'], ['a'], []].map((tags) => `${reportRoute.url({}, { tags })}`);
  const parseTags = (url: string) =>
    reportRoute.selectQuery(mockRouterState({ url, uid: reportRoute }))?.tags;

  expect(urls).toEqual(['/report?tags=a,b%20c', '/report?tags=a', '/report']);
  expect([...urls, '/report?tags='].map(parseTags)).toEqual([['a', 'b c'], ['a'], [], []]);
});

it('a view transition is skipped for a query change, and not for a path change', async () => {
  // jsdom has no view transitions.
  const skipTransition = vi.fn();
  const startViewTransition = (update: () => Promise<void>) => {
    const updatePromise = Promise.resolve().then(update);
    return {
      skipTransition,
      ready: updatePromise,
      finished: updatePromise,
      updateCallbackDone: updatePromise,
    };
  };
  Object.assign(document, { startViewTransition });
  const app = await startApp('/orgs/acme/users', { extraRouterFeatures: [transitions] });
  skipTransition.mockClear();
  await app.navigateByUrl('/orgs/acme/users?q=a');
  await app.navigateByUrl('/home');

  expect({ url: app.storedUrl(), skipCount: skipTransition.mock.calls.length }).toEqual({
    url: '/home',
    skipCount: 1,
  });
});

for (const [timeZone, offsetMinutes] of Object.entries({
  'America/New_York': 300,
  'Europe/Berlin': -60,
})) {
  it(`a date string is unchanged by a date input in ${timeZone}`, async () => {
    vi.stubEnv('TZ', timeZone);
    const app = await startApp('/orgs/acme/users?from=2030-01-31', {
      listConfig: { component: ReportPage, data: { uid: 'report' } },
    });
    const input = app.element.querySelector('input')!;
    expect([input.value, app.storedUrl()]).toEqual([
      '2030-01-31',
      '/orgs/acme/users?from=2030-01-31',
    ]);
    input.value = '2030-02-01';
    input.dispatchEvent(new Event('input'));
    await app.waitForTasks();

    expect(app.storedUrl()).toBe('/orgs/acme/users?from=2030-02-01');
  });

  it(`a Date from a date picker round-trips through the URL in ${timeZone}`, () => {
    vi.stubEnv('TZ', timeZone);
    const day = new Date(2030, 0, 31);
    const url = `${reportRoute.url({}, { day })}`;

    expect([day.getTimezoneOffset(), url]).toEqual([offsetMinutes, '/report?day=2030-01-31']);
    // Selecting another query first evicts the result that was memoized in the previous time zone.
    expect(reportRoute.selectQuery(mockRouterState({ url: '/report', uid: reportRoute }))).toEqual({
      from: '',
      day: null,
      tags: [],
    });
    expect(reportRoute.selectQuery(mockRouterState({ url, uid: reportRoute }))).toEqual({
      from: '',
      day,
      tags: [],
    });
  });
}
