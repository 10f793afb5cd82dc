import { Buffer } from "node:buffer";
import { closeSync, fstatSync, openSync, readSync } from "node:fs";
import { open, rename, rm } from "node:fs/promises";
import { dirname, join } from "node:path";
import { decodeText } from "./encoding.js";
import { error, InputError, messageOf, type Problem } from "./problem.js";

export const MEGABYTE = 1024 * 1024;

/** The largest file that is read into memory in one piece. */
export const MAX_WHOLE_FILE = 128 * MEGABYTE;

/** Small enough that a piece, and what is made from it, is collected young. */
export const PIECE = 64 * 1024;

const NOT_ALLOWED = [
  "no-permission",
  "permission is denied",
  "check its permissions, or choose another place",
] as const;
const FULL = ["disk-full", "the disk is full", "free some space, or choose another disk"] as const;

/** Problem code, cause and help, by the system's error code. */
const CAUSES: Readonly<Record<string, readonly [string, string, string]>> = {
  ENOENT: ["file-not-found", "there is no such file or folder", "check the spelling, and which folder you are in"],
  EACCES: NOT_ALLOWED,
  EPERM: NOT_ALLOWED,
  EROFS: ["no-permission", "the disk is read-only", "choose a folder that can be written to"],
  ENOSPC: FULL,
  EDQUOT: FULL,
  EISDIR: ["not-a-file", "it is a folder, not a file", "name a file inside it"],
  ENOTDIR: ["not-a-folder", "part of the path is a file, not a folder", "check the path"],
  EEXIST: ["file-exists", "something of that name is already there", "move it away, or choose another name"],
  EBUSY: ["file-busy", "another program has it open", "close it there, and try again"],
  ENAMETOOLONG: ["file-error", "the name is too long", "use a shorter path"],
  ELOOP: ["file-error", "its links lead in a circle", "mend the link, or name the file itself"],
  EMFILE: ["file-error", "too many files are open", "give fewer files at once"],
};

function systemCode(thrown: unknown): string {
  return thrown instanceof Error && "code" in thrown ? String(thrown.code) : "";
}

/** A failed file operation in plain words. `doing` follows "cannot", as in "read the rule file". */
export function fileProblem(thrown: unknown, path: string, doing: string): Problem {
  const [code, cause, help] = CAUSES[systemCode(thrown)] ?? [
    "file-error",
    messageOf(thrown),
    "check the path and the disk, and try again",
  ];
  return error(code, `cannot ${doing}: ${cause}`, { location: { file: path }, help });
}

export function tooLarge(file: string, what: string, limit: number, help?: string): InputError {
  return new InputError(
    error("too-large", `the ${what} is larger than the limit of ${limit / MEGABYTE} MB`, {
      location: { file },
      help: help ?? "check that this is the right file, or split it into smaller ones",
    }),
  );
}

/** A file's bytes, piece by piece; every piece but the last is full. `source` may be a descriptor, which stays open. */
export function* readPieces(path: string, what: string, limit: number, source?: number): Generator<Uint8Array> {
  let descriptor = source;
  try {
    descriptor ??= openSync(path, "r");
    if (fstatSync(descriptor).size > limit) throw tooLarge(path, what, limit);
    // A pipe has no size to ask for, so what is read is counted too.
    for (let total = 0, full = true; full; ) {
      const piece = readPiece(descriptor);
      total += piece.length;
      if (total > limit) throw tooLarge(path, what, limit);
      full = piece.length === PIECE;
      yield piece;
    }
  } catch (thrown) {
    throw thrown instanceof InputError ? thrown : new InputError(fileProblem(thrown, path, `read the ${what}`));
  } finally {
    if (source === undefined && descriptor !== undefined) closeSync(descriptor);
  }
}

function readPiece(descriptor: number): Uint8Array {
  const piece = Buffer.allocUnsafe(PIECE);
  let filled = 0;
  for (let read = -1; read !== 0 && filled < PIECE; ) {
    try {
      read = readSync(descriptor, piece, filled, PIECE - filled, null);
      filled += read;
    } catch (thrown) {
      // Windows ends a pipe with an error, and a non-blocking pipe says EAGAIN until its writer catches up.
      if (systemCode(thrown) === "EOF") break;
      if (systemCode(thrown) !== "EAGAIN") throw thrown;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 5);
    }
  }
  return piece.subarray(0, filled);
}

/** `what` names the file's role in messages, such as "rule file". */
export function readBytes(path: string, what: string, limit = MAX_WHOLE_FILE): Uint8Array {
  return Buffer.concat([...readPieces(path, what, limit)]);
}

export function readText(path: string, what: string, limit?: number): string {
  return decodeText(readBytes(path, what, limit), path);
}

/** Writes a file so that it appears whole or not at all: DAZzle prints any .xml file that it sees in its queue. */
export async function writeWhole(path: string, data: string | Uint8Array): Promise<void> {
  const temporary = join(dirname(path), `.${crypto.randomUUID()}.tmp`);
  try {
    const file = await open(temporary, "wx");
    try {
      await file.writeFile(data);
      await file.sync();
    } finally {
      await file.close();
    }
    await rename(temporary, path);
  } catch (thrown) {
    // The first failure is the one to tell; this one can only repeat its cause.
    await rm(temporary, { force: true }).catch(() => undefined);
    throw new InputError(fileProblem(thrown, path, "write the file"));
  }
}
