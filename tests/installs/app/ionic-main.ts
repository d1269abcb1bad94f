// Nested categories, so that Ionic's navigation stack holds several component instances of one route.
import { Component, DestroyRef, inject, provideZoneChangeDetection } from '@angular/core';
import { FormsModule } from '@angular/forms';
import { bootstrapApplication } from '@angular/platform-browser';
import { provideRouter, RouteReuseStrategy } from '@angular/router';
import {
  IonApp,
  IonBackButton,
  IonButtons,
  IonContent,
  IonHeader,
  IonicRouteStrategy,
  IonInput,
  IonItem,
  IonRouterOutlet,
  IonToolbar,
  provideIonicAngular,
} from '@ionic/angular';
import { provideStore, Store } from '@ngrx/store';
import {
  ActionLink,
  back,
  defineRoute,
  injectRoute,
  linkedQuery,
  type NavigationAction,
  provideRouterTree,
  selectRouteParam,
} from 'ngrx-router-tree';
import * as z from 'zod';

const categoryRoute = defineRoute({
  uid: 'category',
  path: '/categories/:id',
  params: z.object({ id: z.number() }),
  query: { q: z.string().default('') },
});

/** One function per live `CategoryPage`, visible or hidden, that returns its `id` and `q` values. */
const routeValueReaders = new Set<() => string>();
/** The `id` param that each `CategoryPage` selected from the store in its constructor. */
const constructorIds: unknown[] = [];
Object.assign(window, {
  constructorIds,
  readStack: () => [...routeValueReaders].map((readRouteValues) => readRouteValues()),
});

@Component({
  selector: 'app-search-hint',
  template: '<p>Searching {{ route.params()?.id }} for {{ route.query().q }}</p>',
})
class SearchHint {
  protected readonly route = injectRoute(categoryRoute);
}

@Component({
  selector: 'app-category',
  imports: [
    ActionLink,
    FormsModule,
    SearchHint,
    IonBackButton,
    IonButtons,
    IonContent,
    IonHeader,
    IonInput,
    IonItem,
    IonToolbar,
  ],
  template: `
    <ion-header
      ><ion-toolbar
        ><ion-buttons slot="start"><ion-back-button /></ion-buttons></ion-toolbar
    ></ion-header>
    <ion-content>
      <h1>Category {{ route.params()?.id }}</h1>
      <ion-input
        aria-label="Search"
        [ngModel]="query().q"
        (ngModelChange)="query.set({ q: $event })"
      />
      @if (query().q) {
        <app-search-hint />
      }
      <ion-item [actionLink]="createSubcategoryAction()">Subcategory</ion-item>
      <ion-item [actionLink]="backToRootAction">Root</ion-item>
    </ion-content>
  `,
})
class CategoryPage {
  protected readonly route = injectRoute(categoryRoute);
  protected readonly query = linkedQuery(categoryRoute);
  protected readonly backToRootAction = back({
    outOf: '/categories',
    to: categoryRoute.go({ id: 1 }),
  });

  constructor() {
    const readRouteValues = (): string => `${this.route.params()?.id} ${this.query().q}`;
    routeValueReaders.add(readRouteValues);
    constructorIds.push(inject(Store).selectSignal(selectRouteParam('id'))());
    inject(DestroyRef).onDestroy(() => routeValueReaders.delete(readRouteValues));
  }

  protected createSubcategoryAction(): NavigationAction {
    return categoryRoute.go({ id: this.route.params()!.id + 1 });
  }
}

@Component({
  selector: 'app-root',
  imports: [IonApp, IonRouterOutlet],
  template: '<ion-app><ion-router-outlet /></ion-app>',
})
class AppRoot {}

void bootstrapApplication(AppRoot, {
  providers: [
    provideZoneChangeDetection(),
    provideIonicAngular(),
    { provide: RouteReuseStrategy, useClass: IonicRouteStrategy },
    provideRouter([{ path: 'categories/:id', component: CategoryPage, data: { uid: 'category' } }]),
    provideStore(),
    provideRouterTree(),
  ],
});
