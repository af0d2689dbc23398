import { defineConfig } from "vite";

export default defineConfig({
  // The page works from any folder of any static host.
  base: "./",
  // The packages' entry points are taken from their sources, so they need no build first.
  resolve: { tsconfigPaths: true },
  // One script, so that a page that has loaded needs its server no more.
  build: { modulePreload: false, chunkSizeWarningLimit: 1500 },
  // The browser keeps a logbook for each address, so another port would show an empty one.
  preview: { host: "127.0.0.1", port: 4830, strictPort: true },
});
