import {
  afterEveryRender,
  assertInInjectionContext,
  ChangeDetectorRef,
  DestroyRef,
  effect,
  inject,
  untracked,
  type WritableSignal,
} from '@angular/core';
import type { Params } from '@angular/router';
import type { Subscribable } from 'rxjs';
import { warnOnce } from '../util/diagnostics';
import { getOwnProperty } from '../util/get-own-property';
import { isEqualValue } from '../util/is-equal-value';

/**
 * The members of `FormGroup` that are used here. A structural type avoids a peer dependency on
 * `@angular/forms`.
 */
interface FormGroupLike {
  readonly controls: object;
  readonly valueChanges: Subscribable<unknown>;
}

interface FormControlLike {
  readonly value: unknown;
  setValue(value: unknown, options: { emitEvent: boolean }): void;
}

/** A bound form control, with its value at the last synchronization. */
interface ControlSnapshot {
  control: FormControlLike;
  value: unknown;
  /**
   * A shallow copy of `value`, to detect an array or `Set` that was mutated in place and set again.
   */
  valueCopy: unknown;
  /** A shallow copy of the query param's value in the signal. */
  paramValueCopy: unknown;
}

/**
 * Binds a reactive `FormGroup` to a `linkedQuery` signal, and returns the group. Each direct child
 * control whose name matches a query param is bound, including controls that are added later. Call
 * it in the component whose template contains the form.
 *
 * @example
 * readonly form = bindFormGroup(
 *   new FormGroup({ q: new FormControl('', { nonNullable: true }) }),
 *   linkedQuery(listRoute, { reset: ['page'] }),
 * );
 */
export function bindFormGroup<G extends FormGroupLike, Q extends object>(
  group: G,
  query: WritableSignal<Q>,
): G {
  if (typeof ngDevMode === 'undefined' || ngDevMode) assertInInjectionContext(bindFormGroup);
  const changeDetectorRef = inject(ChangeDetectorRef, { optional: true });
  const snapshotsByName = new Map<string, ControlSnapshot>();

  function updateControls(
    shouldUpdate: (name: string, control: FormControlLike, value: unknown) => boolean,
  ): void {
    for (const [name, value] of Object.entries(untracked(query))) {
      const control = getBindableControl(group, name);
      if (!control) snapshotsByName.delete(name);
      if (!control || !shouldUpdate(name, control, value)) continue;
      // Setting an equal value would overwrite the text of an input while the user is typing.
      if (!isEqualValue(copyCollectionToArray(control.value), copyCollectionToArray(value))) {
        control.setValue(toMutableCopy(value), { emitEvent: false });
        // `setValue` does not mark the view for check.
        changeDetectorRef?.markForCheck();
      }
      snapshotsByName.set(name, createControlSnapshot(control, value));
    }
  }
  const isNewControl = (name: string, control: FormControlLike): boolean =>
    snapshotsByName.get(name)?.control !== control;
  const updateNewControls = (): void => updateControls(isNewControl);
  // A control whose query param is unchanged keeps a value that was set with `emitEvent: false`.
  const updateOutdatedControls = (): void =>
    updateControls(
      (name, control, value) =>
        isNewControl(name, control) ||
        !isEqualValue(snapshotsByName.get(name)!.paramValueCopy, copyCollectionToArray(value)),
    );

  function writeChangedControls(): void {
    updateNewControls();
    const changedValues: Params = {};
    for (const [name, { control, value, valueCopy }] of snapshotsByName) {
      if (
        Object.is(control.value, value) &&
        isEqualValue(copyCollectionToArray(value), valueCopy)
      ) {
        continue;
      }
      changedValues[name] = control.value;
      snapshotsByName.set(name, createControlSnapshot(control, control.value));
    }
    query.update((values) => ({ ...values, ...changedValues }));
    // `linkedQuery` ignores writes from a detached route, so reset the changed controls to the
    // signal's values.
    updateControls((name) => Object.hasOwn(changedValues, name));
  }

  updateNewControls();
  effect(() => {
    query();
    untracked(updateOutdatedControls);
  });
  // `valueChanges` does not emit for a control that is added with `emitEvent: false`.
  afterEveryRender(updateNewControls);
  const subscription = group.valueChanges.subscribe({ next: writeChangedControls });
  inject(DestroyRef).onDestroy(() => subscription.unsubscribe());
  return group;
}

function createControlSnapshot(control: FormControlLike, paramValue: unknown): ControlSnapshot {
  return {
    control,
    value: control.value,
    valueCopy: copyCollectionToArray(control.value),
    paramValueCopy: copyCollectionToArray(paramValue),
  };
}

function copyCollectionToArray(value: unknown): unknown {
  return Array.isArray(value) || value instanceof Set ? Array.from(value) : value;
}

/**
 * Copies an array or `Set`, because the signal's value is frozen and shared with other consumers.
 */
function toMutableCopy(value: unknown): unknown {
  return value instanceof Set ? new Set(value) : copyCollectionToArray(value);
}

function getBindableControl(group: FormGroupLike, name: string): FormControlLike | undefined {
  const control = getOwnProperty(group.controls as Record<string, FormControlLike>, name);
  if (!control || !('controls' in control)) return control;
  if (typeof ngDevMode === 'undefined' || ngDevMode) {
    warnOnce(
      group,
      `bindFormGroup(): the control "${name}" is not bound, because it is a FormGroup or a ` +
        `FormArray. Use one FormControl that holds the whole value of the query param.`,
    );
  }
  return undefined;
}
