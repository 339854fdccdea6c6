// Optimises what wasm-bindgen wrote, in place and for the least gzipped size: `node scripts/shrink/main.js WASM GLUE`.
import { readFileSync, writeFileSync } from "node:fs";
import binaryen from "binaryen";
import { functionBodies, withFunctionNames, withImportsRenamed } from "./binary.js";
import { placesByLikeness } from "./order.js";
import { eraseLocations, PANICS } from "./panics.js";

const { BulkMemory, BulkMemoryOpt, Multivalue, MutableGlobals, NontrappingFPToInt, ReferenceTypes, SignExt } =
  binaryen.Features;
/** What rustc uses by default. */
const FEATURES = BulkMemory | BulkMemoryOpt | Multivalue | MutableGlobals | NontrappingFPToInt | ReferenceTypes | SignExt;
/** Leptos brings in classes for streams, which the page never makes, and these are all theirs. */
const STREAMS = /intounderlying|wasm_streams|future_to_promise/;

/** `wasm` after a `change`, with no names. @param {Buffer} wasm @param {(module: binaryen.Module) => void} change */
function changed(wasm, change) {
  const module = binaryen.readBinary(wasm);
  module.setFeatures(FEATURES);
  change(module);
  if (!module.validate()) throw new Error("The optimised module is not valid.");
  return Buffer.from(module.emitBinary());
}

/** @param {binaryen.Module} module */
function optimise(module) {
  for (let index = 0; index < module.getNumFunctions(); index++) {
    const defined = module.getFunctionByIndex(index);
    const { name, body } = binaryen.getFunctionInfo(defined);
    if (body && (PANICS.test(name) || STREAMS.test(name))) binaryen.Function.setBody(defined, module.unreachable());
  }
  for (let index = module.getNumExports() - 1; index >= 0; index--) {
    const { name } = binaryen.getExportInfo(module.getExportByIndex(index));
    if (STREAMS.test(name)) module.removeExport(name);
  }
  binaryen.setOptimizeLevel(2);
  binaryen.setShrinkLevel(2);
  binaryen.setZeroFilledMemory(true);
  // The lowest addresses are the far end of the stack.
  binaryen.setLowMemoryUnused(true);
  // These save bytes, but hide repeats that gzip would have packed better.
  binaryen.setOneCallerInlineMaxSize(30);
  binaryen.addPassToSkip("local-cse");
  binaryen.addPassToSkip("merge-similar-functions");
  module.optimize();
  module.optimize();
  module.runPasses(["strip-producers", "strip-target-features"]);
}

const [file = "", glueFile = ""] = process.argv.slice(2);
const built = readFileSync(file);
eraseLocations(built);
const optimised = changed(built, optimise);
// Binaryen orders functions by name, so each is named after its place.
const names = placesByLikeness(functionBodies(optimised)).map((place) => String(place).padStart(6, "0"));
const ordered = changed(withFunctionNames(optimised, names), (module) => module.runPasses(["reorder-functions-by-name"]));

// The names of the imports end in hashes, which do not pack at all. They are numbered instead, on both sides.
let [glue, renamed] = [readFileSync(glueFile, "utf8"), 0];
const numbered = withImportsRenamed(ordered, (name) => {
  if (!name.startsWith("__wbg_")) return name;
  const short = `i_${(renamed++).toString(36)}`;
  glue = glue.replaceAll(name, short);
  return short;
});
writeFileSync(file, numbered);
writeFileSync(glueFile, glue.replace(/__wbg_\w+_[0-9a-f]{16}/g, "unused"));
