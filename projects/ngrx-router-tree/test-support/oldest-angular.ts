// Fallbacks for APIs that Angular 21.0 lacks. `npm run test:oldest` runs the specs on that version.
import { ChangeDetectionStrategy, VERSION } from '@angular/core';
import * as router from '@angular/router';

/** `ChangeDetectionStrategy.Eager`, which is named `Default` in Angular 21.0. */
export const EAGER: ChangeDetectionStrategy =
  ChangeDetectionStrategy['Eager'] ?? ChangeDetectionStrategy['Default'];

/** Whether the router supports `scroll: 'manual'`. */
export const hasManualScroll = !VERSION.full.startsWith('21.0.');

/** Skips the calling spec on Angular 21.0, which lacks `missingFeature`. */
export function skipOnOldest(missingFeature: string) {
  if (VERSION.full.startsWith('21.0.')) pending(`Angular 21.0 lacks ${missingFeature}.`);
}

export function withExperimentalPlatformNavigation(): router.RouterFeatures {
  skipOnOldest('withExperimentalPlatformNavigation');
  return Reflect.get(router, 'withExperimentalPlatformNavigation')();
}
