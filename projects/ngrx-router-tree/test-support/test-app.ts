// Re-exports the test utilities that most specs need, so that one import suffices.
export * from './build-mode';
export * from './pages';
export * from './start-app';
export * from './store-fixtures';
export * from './test-app-driver';
export * from './warnings';
