// Fails if the Rust files of a crate import each other in a circle: `node scripts/import-circles.js SRC...`.
// A name that is imported through a `pub use` counts against the file that defines it.
import { readdirSync, readFileSync } from "node:fs";

/** @typedef {{ path: string[], exported: boolean }} Import */

/** The paths of a use tree such as `a::{b, c::{d, e}}`. @param {string} tree @returns {string[][]} */
function pathsOf(tree) {
  const innermost = /([\w:]*)\{([^{}]*)\}/;
  let flat = tree.replace(/ as \w+/g, "").replace(/\s/g, "");
  while (innermost.test(flat)) {
    flat = flat.replace(innermost, (_, prefix, list) => list.replace(/[^,]+/g, `${prefix}$&`));
  }
  return flat.split(",").map((path) => path.split("::").filter((part) => part !== "self"));
}

/** What each module of the crate in `root` imports from that crate. @param {string} root */
function readCrate(root) {
  /** @type {Map<string, Import[]>} */
  const modules = new Map();
  for (const file of readdirSync(root, { recursive: true, encoding: "utf8" }).filter((name) => name.endsWith(".rs"))) {
    const own = file
      .replace(/(^lib|^main|\/mod)?\.rs$/, "")
      .split("/")
      .filter(Boolean);
    const [code = ""] = readFileSync(`${root}/${file}`, "utf8")
      .replace(/\/\/.*/g, "")
      .split("#[cfg(test)]\nmod tests");
    const absolute = (/** @type {string[]} */ path) => {
      const ups = path.filter((part) => part === "super").length;
      return path[0] === "crate" ? path.slice(1) : [...own.slice(0, own.length - ups), ...path.slice(ups)];
    };
    const uses = /(pub(?:\(\w+\))? )?\buse ([^;]+);|\b((?:crate|super)(?:::\w+)+)/g;
    const imports = [...code.matchAll(uses)].flatMap(([, exported, tree, inline = ""]) =>
      pathsOf(tree ?? inline).map((path) => ({ path: absolute(path), exported: Boolean(exported) })),
    );
    // A parent can name its children's items with no `use`.
    for (const [, child = ""] of code.matchAll(/\bmod (\w+);/g)) {
      for (const [, item = ""] of code.replace(uses, "").matchAll(new RegExp(`\\b${child}::(\\w+)`, "g"))) {
        imports.push({ path: [...own, child, item], exported: false });
      }
    }
    modules.set(own.join("::"), imports);
  }
  return modules;
}

/** The module that defines `path`. @param {Map<string, Import[]>} modules @param {string[]} path @returns {string} */
function definer(modules, path) {
  let length = path.length;
  while (!modules.has(path.slice(0, length).join("::"))) length--;
  const module = path.slice(0, length).join("::");
  const forwarded = modules.get(module)?.find((other) => other.exported && other.path.at(-1) === path[length]);
  return forwarded && forwarded.path !== path ? definer(modules, forwarded.path) : module;
}

for (const root of process.argv.slice(2)) {
  const [modules, finished] = [readCrate(root), new Set()];
  /** @param {string} module @param {string[]} trail */
  const visit = (module, trail) => {
    if (trail.includes(module)) {
      console.error(`${root}: ${[...trail.slice(trail.indexOf(module)), module].join(" → ")}`);
      process.exitCode = 1;
    } else if (!finished.has(module)) {
      const imports = (modules.get(module) ?? []).filter(({ exported }) => !exported);
      for (const next of new Set(imports.map(({ path }) => definer(modules, path)))) {
        if (next !== module) visit(next, [...trail, module]);
      }
      finished.add(module);
    }
  };
  for (const module of modules.keys()) visit(module, []);
}
