import { quote } from "../values/problem.js";

export interface WriteOptions {
  /** Write only what was given, in the order given. Values then carry over, and nothing makes the batch a test. */
  readonly bare?: boolean;
  /** The encoding to declare: UTF-8 (the default), US-ASCII, ISO-8859-1 or windows-1252. */
  readonly encoding?: string;
}

// The text is ASCII, so its bytes are the same in each of these, however the caller saves it.
const ENCODINGS = [
  ["UTF-8", /^utf-?8$/i],
  ["US-ASCII", /^(us-)?ascii$/i],
  ["ISO-8859-1", /^(iso-?8859-1|latin-?1)$/i],
  ["windows-1252", /^(windows-?|cp)1252$/i],
] as const;

export function readWriteOptions(options: WriteOptions): Required<WriteOptions> {
  const { bare = false, encoding = "UTF-8" } = options;
  if (typeof options !== "object" || typeof bare !== "boolean") {
    throw new TypeError('the options are written as { bare: true, encoding: "latin1" }');
  }
  const [declared] = ENCODINGS.find(([, spelling]) => spelling.test(encoding)) ?? [];
  if (declared) return { bare, encoding: declared };
  throw new RangeError(`${quote(encoding)} is not one of the encodings ${ENCODINGS.map(([name]) => name).join(", ")}`);
}
