// Compares the reports of two builds of the command on seeded links: `node scripts/compare.js BEFORE AFTER LINKS`.
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";

/** A result may move by this share, and one over ranges by the error that docs/measurements.md states for it. */
const TOLERANCE = 1e-6;
const RANGED_TOLERANCE = 3e-3;
/** A share of time that is the difference of two others is only good to about this. */
const NOISE = 1e-12;

let draws = 0;
const uniform = () => createHash("sha256").update(String(draws++)).digest().readUInt32BE() / 2 ** 32;
const pick = (/** @type {(string | number)[]} */ ...options) => options[Math.floor(uniform() * options.length)];
const sometimes = (/** @type {number} */ chance, /** @type {string} */ keys) => (uniform() < chance ? `&${keys}` : "");
const between = (/** @type {number} */ low, /** @type {number} */ high) => (low * (high / low) ** uniform()).toFixed(2);

function seededLink() {
  const hasRanges = uniform() < 0.3;
  /** @param {number} low @param {number} high @param {string} unit */
  const time = (low, high, unit) => {
    const value = Number(between(low, high));
    return hasRanges && uniform() < 0.4 ? `${value / 2}${unit}..${value * 2}${unit}` : value + unit;
  };
  return [
    pick("trays=36", "trays=18&gpus_per_tray=4", "trays=1&gpus_per_tray=8", "trays=2&gpus_per_tray=8&domain=8"),
    `&zones=${pick(1, 1, 2, 4, 30)}&racks=${Math.round(Number(between(2, hasRanges ? 300 : 4000)))}`,
    `&model=${pick("paper", "refined")}&group=${pick(0, 0, 64, 2304)}&mttr=${time(1, 2000, "h")}`,
    `&tray_mtbf=${time(500, 2e5, "h")}&rack_mtbf=${pick("never", time(2000, 2e5, "h"), time(2000, 2e5, "h"))}`,
    `&checkpoint=${pick("auto", time(20, 3000, "s"))}&save=${time(0.05, 60, "s")}&restart=${time(20, 1500, "s")}`,
    sometimes(0.2, `drift=${between(0.1, 1.5)}`),
    sometimes(0.25, `durable_checkpoint=${pick("auto", "8h")}`),
    sometimes(0.3, `recovery=elastic&max_missing=${pick(0, 0.02, 0.1, 0.3)}&stall=${time(2, 300, "s")}`),
    sometimes(0.3, `job_mtbf=${time(5, 500, "h")}&soft_mtbf=${time(2000, 1e5, "h")}`),
    sometimes(0.15, "slowdown=0.04&planned_every=1d&incident_every=200h"),
    sometimes(0.1, `spare_blocks=${pick(0, 2, 10)}`),
    sometimes(0.3, "strategies=auto"),
  ].join("");
}

/** Each value of `before` that `after` does not have. @param {any} before @param {any} after @returns {string[]} */
function moved(before, after, path = "") {
  if (before && after && typeof before === "object") {
    return Object.keys(before).flatMap((key) => moved(before[key], after[key], `${path}/${key}`));
  }
  const tolerance = path.startsWith("/uncertain") ? RANGED_TOLERANCE : TOLERANCE;
  const isNear = typeof before === "number" && Math.abs(after - before) <= Math.abs(before) * tolerance + NOISE;
  return before === after || isNear ? [] : [`${path}: ${before} → ${after}`];
}

const [before = "", after = "", links = ""] = process.argv.slice(2);
let failed = 0;
for (let count = 0; count < Number(links); count++) {
  const link = seededLink();
  const report = (/** @type {string} */ program) => JSON.parse(String(execFileSync(program, ["plan", "--json", link])));
  const changes = moved(report(before), report(after));
  if (changes.length > 0) console.log([link, ...changes].join("\n  "));
  failed += Number(changes.length > 0);
}
console.log(`${Number(links) - failed} passed, ${failed} failed`);
process.exitCode = Number(failed > 0);
