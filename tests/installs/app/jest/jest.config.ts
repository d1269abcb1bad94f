import angularPresets from 'jest-preset-angular/presets/index.js';

export default {
  ...angularPresets.createCjsPreset({ tsconfig: '<rootDir>/tsconfig.jest.json' }),
  setupFilesAfterEnv: ['<rootDir>/setup-jest.ts'],
};
