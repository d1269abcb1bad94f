// Compiled with `declaration: true`, so this fails if an inferred type is not exported by the package.
import { FormGroup } from '@angular/forms';
import {
  bindFormGroup,
  commandsFor,
  defineRoute,
  injectRoute,
  injectUrlOf,
  linkedQuery,
  ofNavigated,
  ofRouteChange,
  patchParams,
  switchMapRoute,
  within,
} from 'ngrx-router-tree';
import { mockNavigated } from 'ngrx-router-tree/testing';
import { of } from 'rxjs';
import { orgRoute, userRoute, usersRoute } from './links';

export const results = {
  within: within(orgRoute),
  go: within(orgRoute).go(userRoute, { id: 7 }),
  close: within(orgRoute).close(userRoute),
  patch: patchParams(orgRoute, { org: 'acme' }),
  commands: commandsFor(orgRoute, { org: 'acme' }),
  navigated: ofNavigated(),
  changed: ofRouteChange(usersRoute),
  visits: switchMapRoute(usersRoute, (visit) => of(visit), { keys: ['q'] }),
  mock: mockNavigated({ url: '/b' }, { from: { url: '/a' } }),
  signals: injectRoute(usersRoute),
  urlOf: injectUrlOf(),
  form: bindFormGroup(new FormGroup({}), linkedQuery(usersRoute)),
  query: linkedQuery(usersRoute),
};

/** A generic wrapper, whose inferred return type has to name the parameter types of `wrapped`. */
function wrapFunction<Args extends unknown[], Result>(
  wrapped: (...args: Args) => Result,
): (...args: Args) => Result {
  return wrapped;
}

export const wrappers = {
  linkedQuery: wrapFunction(linkedQuery),
  defineRoute: wrapFunction(defineRoute),
};
