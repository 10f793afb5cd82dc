/** A Map that can be written to, as far as we need one. */
export interface WritableMap<V> extends ReadonlyMap<string, V> {
  set(key: string, value: V): unknown;
  delete(key: string): unknown;
}

/** The rest of a `ReadonlyMap`, for a class that has `get` and knows which keys it may have. */
export abstract class ReadonlyView<V> implements ReadonlyMap<string, V> {
  abstract readonly shape: { keys(): readonly string[] };
  abstract get(key: string): V | undefined;

  has(key: string): boolean {
    return this.get(key) !== undefined;
  }

  get size(): number {
    return this.present().length;
  }

  keys() {
    return this.present().values();
  }

  values() {
    return this.present()
      .map((key) => this.get(key) as V)
      .values();
  }

  entries() {
    return this.present()
      .map((key): [string, V] => [key, this.get(key) as V])
      .values();
  }

  [Symbol.iterator]() {
    return this.entries();
  }

  forEach(visit: (value: V, key: string, map: ReadonlyMap<string, V>) => void): void {
    for (const [key, value] of this) visit(value, key, this);
  }

  private present(): string[] {
    return this.shape.keys().filter((key) => this.has(key));
  }
}
