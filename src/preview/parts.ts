import { deflateSync } from "node:zlib";
import { PART_SIZE, type Packed } from "./data.js";

export function pack<T>(value: T): Packed<T> {
  return deflateSync(JSON.stringify(value)).toString("base64");
}

/** A long list that is compressed as it grows, so that it is never in memory whole. */
export class Parts<T> {
  readonly #packed: Packed<T[]>[] = [];
  #open: T[] = [];

  add(value: T): void {
    if (this.#open.push(value) < PART_SIZE) return;
    this.#packed.push(pack(this.#open));
    this.#open = [];
  }

  all(): Packed<T[]>[] {
    return this.#open.length > 0 ? [...this.#packed, pack(this.#open)] : this.#packed;
  }
}
