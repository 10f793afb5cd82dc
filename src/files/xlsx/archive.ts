import type { Buffer } from "node:buffer";
import { crc32, inflateRawSync } from "node:zlib";
import { tooLarge } from "../../values/files.js";
import { error, InputError } from "../../values/problem.js";
import { MAX_UNPACKED_BYTES } from "../limits.js";

interface Entry {
  readonly stored: boolean;
  readonly checksum: number;
  readonly size: number;
  readonly packedSize: number;
  readonly offset: number;
}

export function damaged(file: string, cause: string): InputError {
  return new InputError(
    error("damaged-workbook", `the workbook is damaged: ${cause}`, {
      location: { file },
      help: "download it again, or open it in a spreadsheet program and save a new copy",
    }),
  );
}

/** A zip file whose parts are unpacked on demand, and never beyond the size that they declare. */
export class Archive {
  readonly #entries: Map<string, Entry>;
  readonly #unpacked = new Map<string, Buffer>();
  #total = 0;

  constructor(
    readonly file: string,
    private readonly bytes: Buffer,
  ) {
    try {
      this.#entries = readDirectory(bytes);
    } catch {
      throw damaged(file, "its list of contents is missing, as when a download is cut short");
    }
  }

  /** In lower case, as a workbook's part names ignore case. */
  get names(): string[] {
    return [...this.#entries.keys()];
  }

  part(path: string, limit: number): Buffer {
    const name = path.toLowerCase();
    const known = this.#unpacked.get(name);
    if (known) return known;
    const entry = this.#entries.get(name);
    if (!entry) throw damaged(this.file, `it lacks the part ${path}`);
    this.#total += entry.size;
    const help = "save the sheet as CSV, which may be larger";
    if (this.#total > MAX_UNPACKED_BYTES) throw tooLarge(this.file, "unpacked workbook", MAX_UNPACKED_BYTES, help);
    if (entry.size > limit) throw tooLarge(this.file, `workbook's part ${path}`, limit, help);
    const bytes = this.#inflate(entry);
    if (bytes?.length !== entry.size || crc32(bytes) !== entry.checksum) {
      throw damaged(this.file, `the part ${path} does not unpack to what it declares`);
    }
    this.#unpacked.set(name, bytes);
    return bytes;
  }

  #inflate({ stored, size, packedSize, offset }: Entry): Buffer | undefined {
    try {
      const start = offset + 30 + this.bytes.readUInt16LE(offset + 26) + this.bytes.readUInt16LE(offset + 28);
      const packed = this.bytes.subarray(start, start + packedSize);
      // One chunk larger than the part spares zlib from joining pieces, which would double the memory.
      return stored ? packed : inflateRawSync(packed, { maxOutputLength: size + 1, chunkSize: size + 64 });
    } catch {
      return undefined;
    }
  }
}

const IN_ZIP64 = 0xffffffff;

/** Offsets are those of PKWARE's APPNOTE, sections 4.3.12 to 4.3.16. Reading past the end throws. */
function readDirectory(bytes: Buffer): Map<string, Entry> {
  const long = (at: number) => Number(bytes.readBigUInt64LE(at));
  const end = bytes.lastIndexOf("PK\x05\x06");
  if (end === -1) throw new RangeError("no end record");
  let at = bytes.readUInt32LE(end + 16);
  if (at === IN_ZIP64) at = long(long(end - 12) + 48);
  const entries = new Map<string, Entry>();
  while (bytes.readUInt32LE(at) === 0x02014b50) {
    const extra = at + 46 + bytes.readUInt16LE(at + 28);
    const extraEnd = extra + bytes.readUInt16LE(at + 30);
    let wide = extra;
    while (wide < extraEnd && bytes.readUInt16LE(wide) !== 1) wide += 4 + bytes.readUInt16LE(wide + 2);
    let widened = 0;
    const [size = 0, packedSize = 0, offset = 0] = [24, 20, 42].map((field) => {
      const value = bytes.readUInt32LE(at + field);
      return value === IN_ZIP64 && wide < extraEnd ? long(wide + 4 + 8 * widened++) : value;
    });
    const name = bytes
      .toString("utf8", at + 46, extra)
      .replaceAll("\\", "/")
      .replace(/^\//, "")
      .toLowerCase();
    const stored = bytes.readUInt16LE(at + 10) === 0;
    entries.set(name, { stored, checksum: bytes.readUInt32LE(at + 16), size, packedSize, offset });
    at = extraEnd + bytes.readUInt16LE(at + 32);
  }
  return entries;
}
