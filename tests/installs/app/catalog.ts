// Prerendered routes of the server-rendered app, whose links hydrate on different triggers.
import { Component, signal } from '@angular/core';
import { RouterOutlet, type Routes } from '@angular/router';
import { ActionLink, back, go, injectLinkOf, patchQuery } from 'ngrx-router-tree';
import { addBodyClassAfterRender } from './site';

@Component({
  selector: 'app-catalog',
  imports: [ActionLink, RouterOutlet],
  template: `
    @defer (hydrate on hover) {
      <nav>
        <a id="list" [actionLink]="go('/catalog/list')" actionLinkActive="active">List</a>
        <a id="about" [actionLink]="go('/catalog/about')" actionLinkActive="active">About</a>
      </nav>
    }
    <router-outlet />
  `,
})
class CatalogLayout {
  protected readonly go = go;
}

@Component({
  selector: 'app-catalog-list',
  imports: [ActionLink],
  template: `
    <a id="first" [actionLink]="createPageAction(null)" actionLinkActive="active">1</a>
    <a id="second" [actionLink]="createPageAction(2)" actionLinkActive="active">2</a>
    <a id="back" [actionLink]="backToAboutAction">Back</a>
    <button id="model" (click)="getLink(goToAboutAction).open($event)">From a model</button>
    <table>
      <tbody>
        <tr [actionLink]="goToAboutAction">
          <td id="name">Lamp</td>
          <td>
            @defer (hydrate on interaction) {
              <button id="delete" (click)="isDeleted.set(true)">Delete</button>
            }
          </td>
        </tr>
      </tbody>
    </table>
    @if (isDeleted()) {
      <p>Deleted</p>
    }
  `,
})
class CatalogList {
  protected readonly getLink = injectLinkOf();
  protected readonly goToAboutAction = go('/catalog/about');
  protected readonly backToAboutAction = back({ to: this.goToAboutAction });
  protected readonly isDeleted = signal(false);
  protected readonly createPageAction = (page: number | null): ReturnType<typeof patchQuery> =>
    patchQuery({ page });

  constructor() {
    addBodyClassAfterRender();
  }
}

export const routes: Routes = [
  {
    path: 'catalog',
    component: CatalogLayout,
    children: [
      { path: 'list', component: CatalogList },
      { path: 'about', children: [] },
    ],
  },
];
