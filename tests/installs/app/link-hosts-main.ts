// Renders each link host with routerLink and with actionLink. ../link-hosts.ts writes the template.
import { ApplicationRef, Component, inject, ViewEncapsulation } from '@angular/core';
import { MatButtonModule } from '@angular/material/button';
import { MatButtonToggleModule } from '@angular/material/button-toggle';
import { MatCardModule } from '@angular/material/card';
import { MatCheckboxModule } from '@angular/material/checkbox';
import { MatChipsModule } from '@angular/material/chips';
import { MatListModule } from '@angular/material/list';
import { MatRadioModule } from '@angular/material/radio';
import { MatSortModule } from '@angular/material/sort';
import { MatTabsModule } from '@angular/material/tabs';
import { MatTooltipModule } from '@angular/material/tooltip';
import { bootstrapApplication } from '@angular/platform-browser';
import {
  provideRouter,
  Router,
  RouterLink,
  RouterLinkActive,
  withEnabledBlockingInitialNavigation,
} from '@angular/router';
import { provideStore, ScannedActionsSubject } from '@ngrx/store';
import { ActionLink, go, provideRouterTree } from 'ngrx-router-tree';

@Component({ selector: 'app-button', template: '<button><ng-content /></button>' })
class ButtonWrapper {}

@Component({
  selector: 'app-shadow-button',
  encapsulation: ViewEncapsulation.ShadowDom,
  template: '<button><slot></slot></button>',
})
class ShadowDomButtonWrapper {}

@Component({
  selector: 'app-root',
  imports: [
    ActionLink,
    ButtonWrapper,
    MatButtonModule,
    MatButtonToggleModule,
    MatCardModule,
    MatCheckboxModule,
    MatChipsModule,
    MatListModule,
    MatRadioModule,
    MatSortModule,
    MatTabsModule,
    MatTooltipModule,
    RouterLink,
    RouterLinkActive,
    ShadowDomButtonWrapper,
  ],
  templateUrl: './link-hosts.html',
})
class AppRoot {
  protected readonly go = go;

  constructor() {
    const appRef = inject(ApplicationRef);
    const router = inject(Router);
    let goActionCount = 0;
    inject(ScannedActionsSubject).subscribe(({ type }) => {
      if (type === go.type) goActionCount++;
    });
    Object.assign(window, {
      resetUrlAndActionCount: () => {
        goActionCount = 0;
        return router.navigateByUrl('/to/none');
      },
      waitUntilStable: () => appRef.whenStable().then(() => ({ url: router.url, goActionCount })),
    });
  }
}

void bootstrapApplication(AppRoot, {
  providers: [
    // The initial navigation completes before the links first render, as in a routed component.
    provideRouter([{ path: 'to/:id', children: [] }], withEnabledBlockingInitialNavigation()),
    provideStore(),
    provideRouterTree(),
  ],
});
