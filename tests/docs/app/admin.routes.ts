import type { Routes } from '@angular/router';

export default [{ path: '', children: [] }] satisfies Routes;
