import { defineConfig } from "@playwright/test";

// A subfolder shows that the site needs no fixed base path.
const [port, folder] = [8471, "/tools/sparewise/"];

export default defineConfig({
  testDir: "e2e",
  forbidOnly: true,
  fullyParallel: true,
  workers: 2,
  timeout: 120_000,
  expect: { timeout: 20_000 },
  reporter: "list",
  use: {
    baseURL: `http://127.0.0.1:${port}${folder}`,
    viewport: { width: 1440, height: 900 },
    actionTimeout: 20_000,
    launchOptions: { executablePath: process.env.CHROMIUM ?? "chromium" },
  },
  webServer: { command: `node scripts/static-server.js ${port} ${folder}`, port },
});
