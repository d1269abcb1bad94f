import {
  isNullReplacedByDefault,
  matchesUrlValue,
  type OptimisticValue,
  passesValidation,
  type SerializedValue,
} from './optimistic-value';

/**
 * The lifecycle state of an optimistic value.
 *
 * - `'pending'`: its URL patch is debounced or in flight, so it applies regardless of the URL.
 * - `'committed'`: the URL has its serialized value, and it applies until that changes.
 * - `'discarded'`: the value parsed from the URL applies again.
 */
export interface OptimisticValueState {
  status: 'pending' | 'committed' | 'discarded';
  /**
   * The value that the form controls still display, until change detection renders the optimistic
   * value.
   */
  lastRenderedValue?: SerializedValue;
}

/**
 * An event that updates an `OptimisticValueState`. "Busy" means that the URL may still change: a URL
 * patch is pending or, for a render, any navigation is in flight.
 */
export type OptimisticValueEvent =
  'navigated-while-busy' | 'navigated' | 'rendered-while-busy' | 'rendered';

export const DISCARDED_VALUE_STATE: OptimisticValueState = { status: 'discarded' };

/**
 * Whether `optimisticValue` overrides `raw`, which is the query param's value in the current URL,
 * or `null` if it is absent.
 */
export function isOptimisticValueApplied(
  optimisticValue: OptimisticValue,
  state: OptimisticValueState,
  raw: unknown,
): boolean {
  return (
    state.status === 'pending' ||
    matchesUrlValue(optimisticValue.definition, raw, optimisticValue) ||
    isAwaitingRender(optimisticValue, state, raw)
  );
}

export function getNextOptimisticValueState(
  optimisticValue: OptimisticValue,
  state: OptimisticValueState,
  event: OptimisticValueEvent,
  raw: unknown,
): OptimisticValueState {
  const isInUrl = matchesUrlValue(optimisticValue.definition, raw, optimisticValue);
  const committedState: OptimisticValueState = {
    status: 'committed',
    lastRenderedValue: state.lastRenderedValue,
  };
  const renderedState: OptimisticValueState = { status: state.status };
  switch (event) {
    case 'navigated-while-busy':
      if (isInUrl) return committedState;
      return isOptimisticValueApplied(optimisticValue, state, raw) ? state : DISCARDED_VALUE_STATE;
    case 'navigated':
      if (isInUrl)
        return passesValidation(optimisticValue) ? committedState : DISCARDED_VALUE_STATE;
      return isAwaitingRender(optimisticValue, state, raw) ? state : DISCARDED_VALUE_STATE;
    case 'rendered-while-busy':
      return isOptimisticValueApplied(optimisticValue, renderedState, raw)
        ? renderedState
        : DISCARDED_VALUE_STATE;
    case 'rendered':
      return isInUrl && !isNullReplacedByDefault(optimisticValue)
        ? renderedState
        : DISCARDED_VALUE_STATE;
  }
}

/**
 * Like `getNextOptimisticValueState`, for a value whose URL patch is not dispatched yet. No URL can
 * commit or discard such a value.
 */
export function getNextDebouncedValueState(
  state: OptimisticValueState,
  event: OptimisticValueEvent,
): OptimisticValueState {
  return event === 'rendered' || event === 'rendered-while-busy' ? { status: 'pending' } : state;
}

/**
 * Whether the URL has returned to the value that the controls were last rendered with. The
 * optimistic value must then be rendered before it is discarded, or Angular would detect no change
 * and the input would keep the typed text.
 */
function isAwaitingRender(
  { definition }: OptimisticValue,
  { lastRenderedValue }: OptimisticValueState,
  raw: unknown,
): boolean {
  return !!lastRenderedValue && matchesUrlValue(definition, raw, lastRenderedValue);
}
