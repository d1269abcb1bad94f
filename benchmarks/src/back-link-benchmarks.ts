import { Location } from '@angular/common';
import { Component } from '@angular/core';
import { NavigationEnd, Router, RouterLink } from '@angular/router';
import { Store } from '@ngrx/store';
import { ActionLink, back, go } from 'ngrx-router-tree';
import { filter, firstValueFrom } from 'rxjs';
import { type BenchmarkApp, createBenchmarkApp } from './benchmark-app';

const LINK_COUNT = 100;
const SAME_PATH_ENTRY_COUNT = 48;
const NAVIGATION_COUNT = 10;
const LINK_URL = '/list?q=0';

@Component({
  selector: 'app-back-links',
  imports: [ActionLink],
  template: `
    @for (action of actions; track $index) {
      <a [actionLink]="action">{{ $index }}</a>
    }
  `,
})
class BackLinksComponent {
  protected readonly actions = Array.from({ length: LINK_COUNT }, () => back({ to: go(LINK_URL) }));
}

@Component({
  selector: 'app-router-back-links',
  imports: [RouterLink],
  template: `
    @for (_ of links; track $index) {
      <a routerLink="/list" [queryParams]="{ q: 0 }" queryParamsHandling="merge">{{ $index }}</a>
    }
  `,
})
class RouterLinksComponent {
  protected readonly links = Array.from({ length: LINK_COUNT });
}

/**
 * Returns the milliseconds per navigation while 100 links to `LINK_URL` are rendered. That URL is the
 * oldest of 48 history entries with one path, so `back({ to })` has to compare all of them.
 */
export async function measureBackLinksTime(linkType: 'back' | 'routerLink'): Promise<number> {
  const component = linkType === 'back' ? BackLinksComponent : RouterLinksComponent;
  const app = await createBenchmarkApp('ngrx-router-tree', [{ path: 'list', component }], {
    useBrowserHistory: true,
  });
  await app.navigateAndRender(`${LINK_URL}#oldest`);
  for (let index = 1; index < SAME_PATH_ENTRY_COUNT; index++)
    await app.navigateAndRender(`/list?q=${index}`);

  const startTime = performance.now();
  for (let index = 0; index < NAVIGATION_COUNT; index++) {
    await app.navigateAndRender(`/list?q=new${index}`, { replaceUrl: true });
  }
  const elapsedMs = performance.now() - startTime;

  const href = document.querySelector('a')?.getAttribute('href');
  app.destroy();
  const expectedHref = linkType === 'back' ? `${LINK_URL}#oldest` : LINK_URL;
  if (href !== expectedHref)
    throw new Error(`${linkType}: expected the href ${expectedHref}; received ${href}.`);
  return elapsedMs / NAVIGATION_COUNT;
}

let longLivedApp: BenchmarkApp | undefined;
let totalCycleCount = 0;

/** Opens a record and returns to its list, in an app that is kept between calls, so that heap growth shows a leak. */
export async function goAndReturnRepeatedly(
  libraryName: string,
  cycleCount: number,
): Promise<number> {
  if (!longLivedApp) {
    const routes = ['list', 'list/:id'].map((path) => ({ path, children: [] }));
    longLivedApp = await createBenchmarkApp(libraryName, routes, { useBrowserHistory: true });
    await longLivedApp.navigateAndRender(LINK_URL);
  }
  const { injector } = longLivedApp;
  const router = injector.get(Router);
  const waitForNavigationEnd = (): Promise<unknown> =>
    firstValueFrom(router.events.pipe(filter((event) => event instanceof NavigationEnd)));
  const usesActions = libraryName === 'ngrx-router-tree';

  for (let index = 0; index < cycleCount; index++) {
    const recordUrl = `/list/${++totalCycleCount}`;
    if (usesActions) injector.get(Store).dispatch(go(recordUrl));
    else void router.navigateByUrl(recordUrl);
    await waitForNavigationEnd();
    if (usesActions) injector.get(Store).dispatch(back({ to: go('/list') }));
    else injector.get(Location).back();
    await waitForNavigationEnd();
  }
  return totalCycleCount;
}
