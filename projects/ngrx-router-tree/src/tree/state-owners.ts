/**
 * Maps a router slice or a root node to a token that identifies its app. A selector receives only
 * the state, and uses the token to pick a memoization cache, because a server runs many apps at
 * once.
 */
export const storeIdsByState = /* @__PURE__ */ new WeakMap<object, object>();
