import react from '@vitejs/plugin-react';
import { defineConfig } from 'vite';

/** GraphiQL's styles hold 360 kB of fonts, which the dashboard's own replace. */
const withoutExplorerFonts = {
  postcssPlugin: 'without-explorer-fonts',
  AtRule: { 'font-face': (rule) => void (rule.source.input.file.includes('/graphiql/') && rule.remove()) },
};

export default defineConfig({
  plugins: [react()],
  css: { postcss: { plugins: [withoutExplorerFonts] } },
  build: {
    outDir: '../dist/web',
    emptyOutDir: true,
    assetsInlineLimit: 0,
    chunkSizeWarningLimit: 1000,
    // GraphiQL holds directives for React's compiler, which has already run.
    rolldownOptions: {
      onLog: (level, log, report) => log.code === 'MODULE_LEVEL_DIRECTIVE' || report(level, log),
    },
  },
});
