/** Prefixes `message` with the package name. */
export function formatDiagnostic(message: string): string {
  return `ngrx-router-tree: ${message}`;
}

/** Logs a console warning. Guard calls with `ngDevMode`, so production builds drop `message`. */
export function logWarning(message: string): void {
  console.warn(formatDiagnostic(message));
}

const loggedMessagesByOwner = /* @__PURE__ */ new WeakMap<object, Set<string>>();

/** Like `logWarning`, but logs each distinct `message` only once per `owner`. */
export function warnOnce(owner: object, message: string): void {
  const messages = loggedMessagesByOwner.get(owner) ?? new Set();
  if (!messages.has(message)) {
    loggedMessagesByOwner.set(owner, messages.add(message));
    logWarning(message);
  }
}
