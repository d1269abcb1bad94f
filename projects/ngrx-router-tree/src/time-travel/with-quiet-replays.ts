import {
  DestroyRef,
  inject,
  Injectable,
  type OnDestroy,
  provideEnvironmentInitializer,
  type Provider,
  type Type,
} from '@angular/core';
import { EffectSources } from '@ngrx/effects';
import { type Action, ActionsSubject } from '@ngrx/store';
import { isNavigationAction } from '../actions/is-navigation-action';
import type { RouterTreeFeature } from '../store/router-tree-feature';
import { formatDiagnostic, logWarning } from '../util/diagnostics';
import { injectRunOutsideZone } from '../util/zone';
import { StoreEmissions } from './store-emissions';
import { QUIET_REPLAYS, StoreRouterReconciler } from './store-router-reconciler';

/** Matches the internal actions of NgRx and this library, which a replay must not suppress. */
const INTERNAL_ACTION_TYPE_PATTERN = /^@ngrx\/(store|effects|router-)/;

/** A replay that exceeds this timeout may be waiting for a suppressed action. */
const SUPPRESSION_WARNING_TIMEOUT_MS = 2000;

/**
 * Suppresses the actions that the app dispatches during a DevTools replay, so that they reach no
 * reducer, effect or log. A jump to a component that loads data in `ngOnInit` then repeats no
 * request.
 *
 * @example providers: [provideStore(), provideRouterTree(withQuietReplays())]
 */
export function withQuietReplays(): RouterTreeFeature {
  return {
    featureProviders: [
      { provide: QUIET_REPLAYS, useValue: true },
      provideRootOverride(ActionsSubject, SuppressingActionsSubject),
      provideRootOverride(EffectSources, SuppressionBypassEffectSources),
      provideEnvironmentInitializer(() => {
        const actions = inject(ActionsSubject);
        if (actions instanceof SuppressingActionsSubject) {
          actions.connect(inject(StoreRouterReconciler), inject(StoreEmissions));
        } else if (typeof ngDevMode === 'undefined' || ngDevMode) {
          throw new Error(
            formatDiagnostic(
              "withQuietReplays() replaces the store's ActionsSubject, and a later provider has " +
                'replaced it again. Put provideRouterTree() after provideStore(), or ' +
                'RouterTreeModule.forRoot() after StoreModule.forRoot().',
            ),
          );
        }
      }),
    ],
  };
}

/**
 * Provides `replacement` for `token`. If a lazy route repeats the providers, it reuses the root
 * instance.
 */
function provideRootOverride<T>(token: Type<T>, replacement: Type<T>): Provider {
  const useFactory = (): T =>
    inject(token, { optional: true, skipSelf: true }) ?? inject(replacement);
  return [replacement, { provide: token, useFactory }];
}

@Injectable()
class SuppressingActionsSubject extends ActionsSubject implements OnDestroy {
  readonly #runOutsideZone = injectRunOutsideZone();
  readonly #destroyRef = inject(DestroyRef);
  // These depend on `Store`, which depends on this subject, so injecting them would be circular.
  #reconciler?: StoreRouterReconciler;
  #storeEmissions?: StoreEmissions;
  /** The nesting depth of `runWithoutActionSuppression` calls. */
  #suppressionBypassCount = 0;

  connect(reconciler: StoreRouterReconciler, emissions: StoreEmissions): void {
    this.#reconciler = reconciler;
    this.#storeEmissions = emissions;
  }

  /** Runs `callback`, and suppresses none of the actions that it dispatches synchronously. */
  runWithoutActionSuppression(callback: () => void): void {
    this.#suppressionBypassCount++;
    try {
      callback();
    } finally {
      this.#suppressionBypassCount--;
    }
  }

  override next(action: Action): void {
    if (!this.#shouldSuppressAction(action)) this.#forwardAction(action);
    else if (typeof ngDevMode === 'undefined' || ngDevMode) {
      void this.#runOutsideZone(() => warnActionSuppressed(this.#reconciler!, action));
    }
  }

  /** Ignores the call from the injector of a lazy route that repeats the providers. */
  override ngOnDestroy(): void {
    if (this.#destroyRef.destroyed) super.ngOnDestroy();
  }

  #forwardAction(action: Action): void {
    if (this.#storeEmissions)
      this.#storeEmissions.runWithoutJumpDetection(() => super.next(action));
    else super.next(action);
  }

  #shouldSuppressAction(action: Action): boolean {
    const reconciler = this.#reconciler;
    if (!reconciler) return false;
    const cause = reconciler.syncAndGetReplayCause();
    if (!cause || cause === 'action' || this.#suppressionBypassCount || !action?.type) return false;
    return (
      !INTERNAL_ACTION_TYPE_PATTERN.test(action.type) &&
      !(isNavigationAction(action) && reconciler.acceptsNavigationAction(action))
    );
  }
}

/**
 * Exempts the actions that effects dispatch on registration, such as that of `ngrxOnInitEffects`,
 * because effects register only once.
 */
@Injectable()
class SuppressionBypassEffectSources extends EffectSources {
  readonly #actions = inject(ActionsSubject) as SuppressingActionsSubject;

  override addEffects(effects: unknown): void {
    this.#actions.runWithoutActionSuppression(() => super.addEffects(effects));
  }
}

const suppressedActionTypesByApp = /* @__PURE__ */ new WeakMap<
  StoreRouterReconciler,
  Set<string>
>();

/** Logs one warning per replay, which lists the types of all suppressed actions. */
async function warnActionSuppressed(
  reconciler: StoreRouterReconciler,
  { type }: Action,
): Promise<void> {
  if (suppressedActionTypesByApp.get(reconciler)?.add(type)) return;
  const suppressedTypes = new Set([type]);
  suppressedActionTypesByApp.set(reconciler, suppressedTypes);
  const hasTimedOut = await new Promise((resolve) => {
    const timer = setTimeout(() => resolve(true), SUPPRESSION_WARNING_TIMEOUT_MS);
    void reconciler.waitForReplayEnd().then(() => resolve(clearTimeout(timer)));
  });
  suppressedActionTypesByApp.delete(reconciler);
  logWarning(
    `The replay suppressed ${[...suppressedTypes].map((type) => `"${type}"`).join(', ')}.` +
      (hasTimedOut
        ? ' It is still running: a guard or resolver that waits for an action must check isReplaying() first.'
        : ''),
  );
}
