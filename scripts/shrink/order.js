// Puts functions that share code next to each other, since gzip only finds a repeat within the last 32 kB.

/** Code is compared in runs of so many bytes. */
const RUN = 6;
/** A run that more functions have is in reach anywhere. */
const COMMON = 400;
/** The bytes of code before a function in which its runs are sought. */
const WINDOW = 31_000;
/** Added to a function's runs, so that one shared run does not make a tiny function a perfect match. */
const DOUBT = 60;

/** @typedef {{ owners: Body[], inWindow: number }} Run */
/** @typedef {{ bytes: number, runs: Run[], runsInWindow: number, place: number }} Body */

/** Each function, with the runs that it shares with a few others. @param {Buffer[]} codes */
function withRuns(codes) {
  /** @type {Map<number, Run>} */
  const known = new Map();
  const bodies = codes.map((code) => {
    /** @type {Body} */
    const body = { bytes: code.length, runs: [], runsInWindow: 0, place: 0 };
    for (let start = 0; start + RUN <= code.length; start++) {
      const key = code.readUIntLE(start, RUN);
      const run = known.get(key) ?? { owners: [], inWindow: 0 };
      if (run.owners.at(-1) === body) continue;
      known.set(key, run);
      run.owners.push(body);
      body.runs.push(run);
    }
    return body;
  });
  for (const body of bodies) body.runs = body.runs.filter(({ owners }) => owners.length > 1 && owners.length <= COMMON);
  return bodies;
}

/** Counts a function into the window, or out of it. @param {Body} body @param {1 | -1} change */
function count(body, change) {
  for (const run of body.runs) {
    if (run.inWindow === 0 || run.inWindow + change === 0) for (const owner of run.owners) owner.runsInWindow += change;
    run.inWindow += change;
  }
}

/** Each function's place. The next is always the one most like those before it. @param {Buffer[]} codes */
export function placesByLikeness(codes) {
  const bodies = withRuns(codes);
  const [left, window] = [[...bodies].sort((one, other) => one.bytes - other.bytes), /** @type {Body[]} */ ([])];
  const likeness = (/** @type {Body} */ body) => body.runsInWindow / (body.runs.length + DOUBT);
  for (let place = 0, bytes = 0; left.length > 0; place++) {
    const next = left.reduce((best, body) => (likeness(body) > likeness(best) ? body : best));
    left.splice(left.indexOf(next), 1);
    next.place = place;
    window.push(next);
    count(next, 1);
    for (bytes += next.bytes; bytes > WINDOW; ) {
      const oldest = /** @type {Body} */ (window.shift());
      count(oldest, -1);
      bytes -= oldest.bytes;
    }
  }
  return bodies.map((body) => body.place);
}
