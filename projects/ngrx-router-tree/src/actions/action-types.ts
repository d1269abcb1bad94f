// The action types are declared separately from the action creators, so that unused creators are
// tree-shaken.
export const GO_ACTION_TYPE = '[Router Tree] Go';
export const REPLACE_ACTION_TYPE = '[Router Tree] Replace';
export const SHOW_ACTION_TYPE = '[Router Tree] Show';
export const SEARCH_ACTION_TYPE = '[Router Tree] Search';
export const PATCH_QUERY_ACTION_TYPE = '[Router Tree] Patch Query';
export const BACK_ACTION_TYPE = '[Router Tree] Back';
export const FORWARD_ACTION_TYPE = '[Router Tree] Forward';
export const GO_TO_RETURN_URL_ACTION_TYPE = '[Router Tree] Go To Return Url';
export const GO_WITHIN_ACTION_TYPE = '[Router Tree] Go Within';
export const CLOSE_ACTION_TYPE = '[Router Tree] Close';
export const PATCH_PARAMS_ACTION_TYPE = '[Router Tree] Patch Params';

/**
 * The types of URL patches: actions that modify the current or pending URL, batched by
 * `UrlPatchQueue`.
 */
export const URL_PATCH_ACTION_TYPES: readonly string[] = [
  SEARCH_ACTION_TYPE,
  PATCH_QUERY_ACTION_TYPE,
  GO_WITHIN_ACTION_TYPE,
  CLOSE_ACTION_TYPE,
  PATCH_PARAMS_ACTION_TYPE,
];

/** The types of the navigation actions that bypass `UrlPatchQueue`. */
const NON_PATCH_ACTION_TYPES: readonly string[] = [
  GO_ACTION_TYPE,
  REPLACE_ACTION_TYPE,
  SHOW_ACTION_TYPE,
  BACK_ACTION_TYPE,
  FORWARD_ACTION_TYPE,
  GO_TO_RETURN_URL_ACTION_TYPE,
];

export function isNavigationActionType(type: string): boolean {
  return NON_PATCH_ACTION_TYPES.includes(type) || URL_PATCH_ACTION_TYPES.includes(type);
}
