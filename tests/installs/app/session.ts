// Extends site.ts in the server-rendered app with guarded routes, and a session from a cookie.
import { isPlatformBrowser } from '@angular/common';
import { HttpClient } from '@angular/common/http';
import { Component, inject, PLATFORM_ID } from '@angular/core';
import { type GuardResult, Router, type Routes, type UrlTree } from '@angular/router';
import { storeGuard } from 'ngrx-router-tree';
import { map, type Observable } from 'rxjs';
import { addBodyClassAfterRender } from './site';

@Component({ selector: 'app-private', template: '<h1>Private</h1>' })
class PrivatePage {
  constructor() {
    addBodyClassAfterRender();
  }
}

export const routes: Routes = [
  {
    path: 'cookie-session',
    component: PrivatePage,
    canActivate: [
      (): Observable<boolean | UrlTree> => {
        const loginUrl = inject(Router).parseUrl('/login');
        return inject(HttpClient)
          .get('/auth/me')
          .pipe(map((user) => !!user || loginUrl));
      },
    ],
  },
  {
    path: 'browser-session',
    component: PrivatePage,
    canActivate: [
      (route, state): Observable<GuardResult> => {
        const user = isPlatformBrowser(inject(PLATFORM_ID)) ? 'ada' : undefined;
        return storeGuard(() => user, { redirectTo: '/login', watch: true })(route, state);
      },
    ],
  },
];
