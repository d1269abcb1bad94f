import { Injectable } from '@angular/core';
import type { Issue } from '../data/model';
import { SAMPLE_ISSUES } from './sample-issues';

const STORAGE_KEY = 'tracker-database';

interface Tables {
  /** The id of the signed-in user. A real server would read it from a session cookie. */
  userId: string | null;
  issues: Issue[];
}

/** The fake backend's data. In `localStorage`, it survives a reload and all tabs share it. */
@Injectable({ providedIn: 'root' })
export class Database {
  /** The fallback for when `localStorage` is empty or blocked. */
  #inMemoryTables: Tables = { userId: null, issues: SAMPLE_ISSUES };

  read(): Tables {
    try {
      return { ...this.#inMemoryTables, ...JSON.parse(localStorage.getItem(STORAGE_KEY) ?? '{}') };
    } catch {
      return this.#inMemoryTables;
    }
  }

  write(updatedTables: Partial<Tables>): void {
    this.#inMemoryTables = { ...this.read(), ...updatedTables };
    try {
      localStorage.setItem(STORAGE_KEY, JSON.stringify(this.#inMemoryTables));
    } catch {
      // `localStorage` is blocked or full, so the update lasts only until the next reload.
    }
  }
}
