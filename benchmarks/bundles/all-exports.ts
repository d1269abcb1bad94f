import * as library from 'ngrx-router-tree';
import { bootstrapApp } from './bootstrap-app';

// Prevents tree shaking of the library's exports.
Object.assign(globalThis, { library });

bootstrapApp([library.provideRouterTree()], [library.selectUrl], () => library.go('/home'));
