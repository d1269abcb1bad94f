import { ApplicationRef } from '@angular/core';
import { baselineLinkComponents } from './baseline';
import { type BenchmarkApp, createBenchmarkApp } from './benchmark-app';
import * as currentLinkComponents from './link-components';
import type { LinkType } from './link-components';

type LinkVariant = LinkType | `baseline ${LinkType}`;

interface LinkApp extends BenchmarkApp {
  linkComponents: typeof currentLinkComponents;
}

/** Returns the milliseconds that `operation` takes in a component with 1,000 links. */
export async function measureLinksTime(
  variant: LinkVariant,
  operation: 'render' | 'queryChange' | 'changeDetection',
): Promise<number> {
  const app = await createLinkApp(variant);
  if (operation !== 'render') await renderLinks(app, 1000);

  const startTime = performance.now();
  if (operation === 'render') await renderLinks(app, 1000);
  if (operation === 'queryChange') {
    await app.navigateAndRender(buildListUrl(2)).then(() => runChangeDetection(app));
  }
  if (operation === 'changeDetection') {
    app.linkComponents.changeDetectionTrigger.update((count) => count + 1);
    await runChangeDetection(app);
  }
  const elapsedMs = performance.now() - startTime;

  const href = document.querySelector('a:last-of-type')?.getAttribute('href');
  app.destroy();
  const expectedHref = buildListUrl(operation === 'queryChange' ? 2 : 1).replace('?', '/999?');
  if (href !== expectedHref) {
    throw new Error(`${variant}: expected the last href to be ${expectedHref}; received ${href}.`);
  }
  return elapsedMs;
}

let longLivedApp: LinkApp | undefined;

/** Creates and destroys 5,000 links in an app that is kept between calls, so that heap growth shows a leak. */
export async function createAndDestroyLinks(variant: LinkVariant): Promise<number> {
  longLivedApp ??= await createLinkApp(variant);
  await renderLinks(longLivedApp, 5000);
  const linkCount = document.querySelectorAll('a[href]').length;
  await renderLinks(longLivedApp, 0);
  await new Promise((resolve) => setTimeout(resolve, 50));
  return linkCount;
}

async function createLinkApp(variant: LinkVariant): Promise<LinkApp> {
  const isBaseline = variant.startsWith('baseline');
  const linkComponents = isBaseline ? baselineLinkComponents! : currentLinkComponents;
  linkComponents.contactIds.set([]);
  const app = await createBenchmarkApp(
    isBaseline ? 'baseline ngrx-router-tree' : 'ngrx-router-tree',
    linkComponents.createLinkRoutes(variant.replace('baseline ', '') as LinkType),
  );
  await app.navigateAndRender(buildListUrl(1));
  return { ...app, linkComponents };
}

function buildListUrl(pageNumber: number): string {
  return `/acme/contacts?sort=name&page=${pageNumber}`;
}

function renderLinks(app: LinkApp, linkCount: number): Promise<void> {
  app.linkComponents.contactIds.set(Array.from({ length: linkCount }, (_, id) => id));
  return runChangeDetection(app);
}

/** Also awaits the microtasks in which `routerLinkActive` updates its classes, so that they are timed. */
async function runChangeDetection(app: BenchmarkApp): Promise<void> {
  app.injector.get(ApplicationRef).tick();
  for (let microtaskIndex = 0; microtaskIndex < 3; microtaskIndex++) await Promise.resolve();
}
