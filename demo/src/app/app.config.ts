import { HttpBackend, provideHttpClient, withInterceptors } from '@angular/common/http';
import {
  type ApplicationConfig,
  provideBrowserGlobalErrorListeners,
  provideEnvironmentInitializer,
} from '@angular/core';
import { provideRouter, withInMemoryScrolling, withRouterConfig } from '@angular/router';
import { provideEffects } from '@ngrx/effects';
import { provideStore } from '@ngrx/store';
import { provideStoreDevtools } from '@ngrx/store-devtools';
import { provideRouterTree } from 'ngrx-router-tree';
import * as adminEffects from './admin/admin.effects';
import { reducers } from './app.reducers';
import { routes } from './app.routes';
import { countInFlightRequests } from './data/in-flight-requests';
import * as draftEffects from './drafts/draft.effects';
import * as issueEffects from './issues/issue.effects';
import { provideLenientUrlSerializer } from './lenient-url-serializer';
import { FakeBackend } from './server/fake-backend';
import { expireOn401 } from './session/expire-on-401';
import * as sessionEffects from './session/session.effects';
import * as focusEffects from './shell/focus.effects';
import { ignoreRetargetedClicks } from './shell/ignore-retargeted-clicks';
import * as noticeEffects from './shell/notice.effects';

export const appConfig: ApplicationConfig = {
  providers: [
    provideBrowserGlobalErrorListeners(),
    provideLenientUrlSerializer(),
    provideHttpClient(withInterceptors([countInFlightRequests, expireOn401])),
    { provide: HttpBackend, useClass: FakeBackend },
    provideRouter(
      routes,
      withInMemoryScrolling({ scrollPositionRestoration: 'enabled' }),
      // Only for the browser's own Back button, whose target entry the router would overwrite when
      // a `canDeactivate` guard rejects it.
      withRouterConfig({ canceledNavigationResolution: 'computed' }),
    ),
    provideStore(reducers, {
      runtimeChecks: {
        strictActionImmutability: true,
        strictActionSerializability: true,
        strictStateImmutability: true,
        strictStateSerializability: true,
      },
    }),
    provideRouterTree(),
    provideEffects(
      sessionEffects,
      issueEffects,
      draftEffects,
      adminEffects,
      focusEffects,
      noticeEffects,
    ),
    provideEnvironmentInitializer(ignoreRetargetedClicks),
    provideStoreDevtools({ name: 'Tracker', maxAge: 500 }),
  ],
};
