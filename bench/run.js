// Runs the benchmarks in one Chromium and prints them as a Markdown table.
// `scripts/bench [core] [page] [waits] [tasks] [logs]` picks the groups; the default is all.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { cpus } from "node:os";
import { chromium } from "@playwright/test";
import { core } from "./core.js";
import { logs } from "./logs.js";
import { page } from "./page.js";
import { tasks } from "./tasks.js";
import { waits } from "./waits.js";

const PORT = "8472";
const chosen = process.argv.slice(2);

const server = spawn("node", ["scripts/static-server.js", PORT], { stdio: ["ignore", "pipe", "inherit"] });
await once(server.stdout, "data");
const browser = await chromium.launch({ executablePath: process.env.CHROMIUM ?? "chromium" });
try {
  console.log(`Chromium ${browser.version()}, ${cpus().length} cores of ${cpus()[0]?.model}\n`);
  console.log("| Measure | Result | Target |\n|---|---|---|");
  for (const [name, group] of Object.entries({ core, page, waits, tasks, logs })) {
    if (chosen.length > 0 && !chosen.includes(name)) continue;
    for await (const row of group(browser, `http://127.0.0.1:${PORT}/`)) console.log(`| ${row.join(" | ")} |`);
  }
} finally {
  await browser.close();
  server.kill();
}
