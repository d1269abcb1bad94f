import { Injectable } from '@angular/core';

/**
 * While this lock is held, `UrlPatchQueue` ignores URL patches. `GuardWatcher` holds it during its
 * redirect, which a patch would otherwise supersede.
 */
@Injectable({ providedIn: 'root' })
export class UrlPatchLock {
  #isLocked = false;

  get isLocked(): boolean {
    return this.#isLocked;
  }

  setLocked(isLocked: boolean): void {
    this.#isLocked = isLocked;
  }
}
