import { configDefaults, defineConfig } from 'vitest/config';

/** Tests that need Vite, because they hold JSX or replace a module. */
const THROUGH_VITE = [
  'src/**/*.test.tsx',
  'src/renderer/help/manual.test.ts',
  'src/main/platform/model/openai-model.test.ts',
];

export default defineConfig({
  test: {
    setupFiles: ['test/support/loopback-only.ts', 'test/support/share-compiled.ts'],
    // These are read from disk, so watch mode cannot tell which tests use them.
    forceRerunTriggers: [
      ...configDefaults.forceRerunTriggers,
      '**/prompts/{messages,system}/*',
      '**/resources/migrations/*',
    ],
    restoreMocks: true,
    unstubEnvs: true,
    maxWorkers: '100%',
    // Generous, because these limits only catch hangs; speed is measured in bench/.
    testTimeout: 60_000,
    hookTimeout: 60_000,
    projects: [
      { extends: true, test: { name: 'vite', include: THROUGH_VITE } },
      {
        extends: true,
        // Node loads the source as it is, once for all files, which is far sooner than Vite would.
        test: {
          name: 'node',
          include: ['src/**/*.test.ts', 'test/**/*.test.ts'],
          exclude: THROUGH_VITE,
          isolate: false,
          experimental: { viteModuleRunner: false, nodeLoader: false },
        },
      },
    ],
  },
});
