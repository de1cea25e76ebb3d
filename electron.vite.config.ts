import react from '@vitejs/plugin-react'
import { defineConfig } from 'electron-vite'

// The targets are those of Electron 25, the oldest runtime that the tests use.
export default defineConfig({
  main: {
    build: {
      target: 'node18',
      rollupOptions: {
        input: { cli: 'src-main/cli/main.ts', worker: 'src-main/jobs/worker.ts' },
        // Flat, so that every chunk finds worker.js beside itself.
        output: { format: 'cjs', entryFileNames: '[name].js', chunkFileNames: '[name]-[hash].js' },
      },
    },
  },
  renderer: {
    root: 'src-renderer',
    plugins: [react()],
    build: { target: 'chrome114', minify: true, rollupOptions: { input: 'src-renderer/index.html' } },
  },
})
