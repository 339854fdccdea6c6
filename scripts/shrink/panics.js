// What only serves to word a panic. One ends as a trap, and the page has no hook that would show its message.
import { dataSegments } from "./binary.js";

/** Functions of the standard library that never return. */
export const PANICS =
  /^(core|std|alloc)(\[\w+\])?::(panicking::(panic(?!_count)|assert_failed|begin_panic)|(option|result)::(unwrap|expect)_failed|slice::index::slice_index_fail|str::slice_error_fail|cell::panic_already|raw_vec::(capacity_overflow|handle_error)|alloc::handle_alloc_error)/;
/** A `Location` is the address and the length of a path, then a line and a column. */
const LOCATION_BYTES = 16;
/** A path ends in a zero byte, which its length leaves out. */
const PATH = /^[ -ÿ]+\.rs$/;

/** Zeroes the source locations that only panics read. They name folders of the machine that built them. @param {Buffer} wasm */
export function eraseLocations(wasm) {
  for (const { address, bytes } of dataSegments(wasm)) {
    const erased = [];
    for (let at = 0; at + LOCATION_BYTES <= bytes.length; at += 4) {
      const [start, length] = [bytes.readUInt32LE(at) - address, bytes.readUInt32LE(at + 4)];
      const isPlausible = start >= 0 && [4, 8, 12].every((field) => bytes.readUInt32LE(at + field) < 100_000);
      if (isPlausible && bytes[start + length] === 0 && PATH.test(bytes.toString("latin1", start, start + length))) {
        erased.push(bytes.subarray(at, at + LOCATION_BYTES), bytes.subarray(start, start + length));
      }
    }
    for (const part of erased) part.fill(0);
  }
}
