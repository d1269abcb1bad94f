// Components that render the same links with `actionLink` and with `routerLink`.
// ../check-out-baseline.ts copies this file, so it must not have a relative import.
import { Component, computed, signal } from '@angular/core';
import { RouterLink, RouterLinkActive, type Routes } from '@angular/router';
import { ActionLink, defineRoute, type PathAction, within } from 'ngrx-router-tree';
import * as z from 'zod/mini';

const listRoute = defineRoute({
  uid: 'list',
  path: '/:tenant/contacts',
  query: { sort: z.string(), page: z.number() },
});
const contactRoute = defineRoute({
  uid: 'contact',
  path: '/:tenant/contacts/:id',
  params: z.object({ tenant: z.string(), id: z.number() }),
});

export const contactIds = signal<number[]>([]);
/** Incrementing this marks the component dirty, without changing the inputs of any link. */
export const changeDetectionTrigger = signal(0);

@Component({
  selector: 'app-action-links',
  imports: [ActionLink],
  template: `
    {{ changeDetectionTrigger() }}
    @for (id of contactIds(); track id) {
      <a [actionLink]="createContactAction(id)" actionLinkActive="on">{{ id }}</a>
    }
  `,
})
class ActionLinksComponent {
  protected readonly contactIds = contactIds;
  protected readonly changeDetectionTrigger = changeDetectionTrigger;
  protected readonly createContactAction = (id: number): PathAction =>
    within(listRoute).go(contactRoute, { id });
}

@Component({
  selector: 'app-router-links',
  imports: [RouterLink, RouterLinkActive],
  template: `
    {{ changeDetectionTrigger() }}
    @for (id of contactIds(); track id) {
      <a
        [routerLink]="['/', 'acme', 'contacts', id]"
        queryParamsHandling="preserve"
        routerLinkActive="on"
        >{{ id }}</a
      >
    }
  `,
})
class RouterLinksComponent {
  protected readonly contactIds = contactIds;
  protected readonly changeDetectionTrigger = changeDetectionTrigger;
}

@Component({
  selector: 'app-computed-links',
  imports: [ActionLink],
  template: `
    {{ changeDetectionTrigger() }}
    @for (action of actions(); track $index) {
      <a [actionLink]="action" actionLinkActive="on">{{ $index }}</a>
    }
  `,
})
class ComputedLinksComponent {
  protected readonly changeDetectionTrigger = changeDetectionTrigger;
  protected readonly actions = computed(() =>
    contactIds().map((id) => within(listRoute).go(contactRoute, { id })),
  );
}

const COMPONENTS_BY_LINK_TYPE = {
  actionLink: ActionLinksComponent,
  routerLink: RouterLinksComponent,
  computedActionLink: ComputedLinksComponent,
};

export type LinkType = keyof typeof COMPONENTS_BY_LINK_TYPE;

export function createLinkRoutes(linkType: LinkType): Routes {
  const component = COMPONENTS_BY_LINK_TYPE[linkType];
  return [{ path: ':tenant/contacts', component, data: { uid: listRoute.uid } }];
}
