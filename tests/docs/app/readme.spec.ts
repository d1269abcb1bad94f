import { provideHttpClient } from '@angular/common/http';
import { HttpTestingController, provideHttpClientTesting } from '@angular/common/http/testing';
import { provideLocationMocks } from '@angular/common/testing';
import { TestBed } from '@angular/core/testing';
import { provideRouter } from '@angular/router';
import { RouterTestingHarness } from '@angular/router/testing';
import { provideEffects } from '@ngrx/effects';
import { provideStore, Store } from '@ngrx/store';
import { provideRouterTree, selectRouterTree, selectUrl } from 'ngrx-router-tree';
import { expect, it } from 'vitest';
import expectedTree from './readme-tree.json';
import { loadTeam, routes } from './team-feature';
import * as teams from './teams';

it("the README's first effect renders the team, and stores the documented router tree", async () => {
  TestBed.configureTestingModule({
    providers: [
      provideRouter(teams.routes),
      provideLocationMocks(),
      provideStore(),
      provideRouterTree(),
      provideEffects({ openTeam: teams.openTeam }),
    ],
  });
  const harness = await RouterTestingHarness.create();
  const store = TestBed.inject(Store);
  store.dispatch(teams.teamSelected({ id: 7 }));

  await expect.poll(store.selectSignal(selectRouterTree)).toEqual(expectedTree);
  await expect.poll(() => harness.routeNativeElement?.textContent).toBe('Team 7');
});

it("typing in the README's search input updates the URL and replaces the request", async () => {
  TestBed.configureTestingModule({
    providers: [
      provideRouter(routes),
      provideLocationMocks(),
      provideHttpClient(),
      provideHttpClientTesting(),
      provideStore(),
      provideRouterTree(),
      provideEffects({ loadTeam }),
    ],
  });
  const http = TestBed.inject(HttpTestingController);
  const input = (await RouterTestingHarness.create('/teams/7')).routeNativeElement!.querySelector(
    'input',
  )!;
  input.value = 'ada';
  input.dispatchEvent(new Event('input'));

  await expect.poll(TestBed.inject(Store).selectSignal(selectUrl)).toBe('/teams/7?q=ada');
  expect(
    http.match(() => true).map(({ request, cancelled }) => [request.urlWithParams, cancelled]),
  ).toEqual([
    ['/api/members?team=7&q=', true],
    ['/api/members?team=7&q=ada', false],
  ]);
});
