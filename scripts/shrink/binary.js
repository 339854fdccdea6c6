// The little of wasm's binary format that Binaryen does not expose.

const [CUSTOM, IMPORT, CODE, DATA] = [0, 2, 10, 11];
const HEADER_BYTES = 8;

/** Reads unsigned LEB128 numbers, and runs of bytes that start with their length. */
class Reader {
  position = 0;

  /** @param {Buffer} bytes */
  constructor(bytes) {
    this.bytes = bytes;
  }

  number() {
    const byte = this.bytes.readUInt8(this.position++);
    return /** @type {number} */ (byte < 128 ? byte : byte - 128 + 128 * this.number());
  }

  run() {
    const length = this.number();
    this.position += length;
    return this.bytes.subarray(this.position - length, this.position);
  }
}

/** @param {number} value @returns {number[]} */
const number = (value) => (value < 128 ? [value] : [(value & 127) | 128, ...number(value >> 7)]);
/** @param {Buffer[]} parts */
const run = (...parts) => Buffer.concat([Buffer.from(number(Buffer.concat(parts).length)), ...parts]);

/** @param {Buffer} wasm @param {number} id */
function section(wasm, id) {
  const reader = new Reader(wasm.subarray(HEADER_BYTES));
  while (reader.number() !== id) reader.run();
  return new Reader(reader.run());
}

/** The code of each function that the module defines. @param {Buffer} wasm */
export function functionBodies(wasm) {
  const code = section(wasm, CODE);
  return Array.from({ length: code.number() }, () => code.run());
}

/** The module's initial memory, as views that can be written to. @param {Buffer} wasm */
export function dataSegments(wasm) {
  const data = section(wasm, DATA);
  return Array.from({ length: data.number() }, () => {
    const [mode, operator, address, end] = [data.number(), data.number(), data.number(), data.number()];
    if (mode !== 0 || operator !== 0x41 || end !== 0x0b) throw new Error("A data segment has no constant address.");
    return { address, bytes: data.run() };
  });
}

/** A module that imports only functions, with those renamed. @param {Buffer} wasm @param {(name: string) => string} rename */
export function withImportsRenamed(wasm, rename) {
  const imports = section(wasm, IMPORT);
  const entries = Array.from({ length: imports.number() }, () => {
    const [module, name, kind, type] = [imports.run(), imports.run(), imports.number(), imports.number()];
    if (kind !== 0) throw new Error(`The import ${name} is no function.`);
    return Buffer.concat([run(module), run(Buffer.from(rename(name.toString()))), Buffer.from([kind, ...number(type)])]);
  });
  const { byteOffset, length } = imports.bytes;
  const start = byteOffset - wasm.byteOffset;
  const renamed = run(Buffer.from(number(entries.length)), Buffer.concat(entries));
  return Buffer.concat([wasm.subarray(0, start - number(length).length), renamed, wasm.subarray(start + length)]);
}

/** A module that has no names and imports only functions, with `names` for its own. @param {Buffer} wasm @param {string[]} names */
export function withFunctionNames(wasm, names) {
  const imports = section(wasm, IMPORT).number();
  const entries = names.flatMap((name, index) => [Buffer.from(number(imports + index)), run(Buffer.from(name))]);
  const functions = Buffer.concat([Buffer.from([1]), run(Buffer.from(number(names.length)), Buffer.concat(entries))]);
  return Buffer.concat([wasm, Buffer.from([CUSTOM]), run(run(Buffer.from("name")), functions)]);
}
