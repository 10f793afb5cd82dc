import { ReadonlyView } from "./readonly-view.js";

/** Past this many shapes we start afresh, so that a long-running program does not collect them for ever. */
const MOST_SHAPES = 50_000;

/** Keys in the order in which they were added. All maps that were filled in that order share it. */
export class Shape {
  static #empty = new Shape(new Map(), 0);
  static #count = 0;

  static get empty(): Shape {
    if (Shape.#count > MOST_SHAPES) [Shape.#empty, Shape.#count] = [new Shape(new Map(), 0), 0];
    return Shape.#empty;
  }

  /** The key that was last added to this shape, and the shape that it made: nearly always the next one too. */
  lastKey: string | undefined = undefined;
  lastShape: Shape = this;
  #keys: readonly string[] | undefined = undefined;
  #longer: Map<string, Shape> | undefined = undefined;

  /** `places` is shared with longer shapes, so it may go on past `size`. */
  private constructor(
    private readonly places: Map<string, number>,
    readonly size: number,
  ) {}

  /** -1 for a key that it lacks. */
  placeOf(key: string): number {
    const place = this.places.get(key);
    return place !== undefined && place < this.size ? place : -1;
  }

  keys(): readonly string[] {
    this.#keys ??= [...this.places.keys()].slice(0, this.size);
    return this.#keys;
  }

  /** The shape with a new key at its end. */
  with(key: string): Shape {
    this.#longer ??= new Map();
    let longer = this.#longer.get(key);
    if (!longer) {
      const places =
        this.places.size === this.size ? this.places : new Map(this.keys().map((name, place) => [name, place]));
      longer = new Shape(places.set(key, this.size), this.size + 1);
      this.#longer.set(key, longer);
      Shape.#count++;
    }
    this.lastKey = key;
    this.lastShape = longer;
    return longer;
  }
}

/**
 * A Map for what every order fills anew with much the same keys: its facts, and its options. Where a Map grows a hash
 * table each time, this one only appends to a list. It cannot hold `undefined`.
 */
export class ShapedMap<V> extends ReadonlyView<V> {
  shape = Shape.empty;
  /** By their keys' places in `shape`. */
  readonly list: (V | undefined)[] = new Array(32);

  get(key: string): V | undefined {
    const place = this.shape.lastKey === key ? -1 : this.shape.placeOf(key);
    return place < 0 ? undefined : this.list[place];
  }

  set(key: string, value: V): this {
    const { shape } = this;
    const place = shape.lastKey === key ? -1 : shape.placeOf(key);
    if (place < 0) this.shape = shape.lastKey === key ? shape.lastShape : shape.with(key);
    this.list[place < 0 ? shape.size : place] = value;
    return this;
  }

  delete(key: string): void {
    const place = this.shape.placeOf(key);
    if (place >= 0) this.list[place] = undefined;
  }
}
