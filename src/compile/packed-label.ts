import type { Label } from "../dazzle/label.js";
import { remembered } from "../values/lazy.js";

/** A run of option names that some label starts with. `places` is made once a label ends here. */
interface Shape {
  next?: Map<string, Shape>;
  places?: ReadonlyMap<string, number>;
}

/** Makes copies of labels that share their option names and repeated values, and so take less than half the memory of a Map each. */
export function labelPacker(): (label: Label) => Label {
  const empty: Shape = {};
  const shared = remembered((text) => text, 50_000);
  return (label) => {
    let shape = empty;
    for (const name of label.keys()) {
      shape.next ??= new Map();
      let next = shape.next.get(name);
      if (!next) {
        next = {};
        shape.next.set(name, next);
      }
      shape = next;
    }
    shape.places ??= new Map(Array.from(label.keys(), (name, place) => [name, place]));
    return new PackedLabel(shape.places, [...label.values()].map(shared));
  };
}

class PackedLabel implements Label {
  constructor(
    private readonly places: ReadonlyMap<string, number>,
    private readonly texts: readonly string[],
  ) {}

  get size(): number {
    return this.texts.length;
  }

  get(name: string): string | undefined {
    const place = this.places.get(name);
    return place === undefined ? undefined : this.texts[place];
  }

  has(name: string): boolean {
    return this.places.has(name);
  }

  keys() {
    return this.places.keys();
  }

  values() {
    return this.#unpacked().values();
  }

  entries() {
    return this.#unpacked().entries();
  }

  [Symbol.iterator]() {
    return this.entries();
  }

  forEach(visit: (value: string, name: string, label: Label) => void): void {
    for (const [name, value] of this) visit(value, name, this);
  }

  #unpacked(): Label {
    return new Map(Array.from(this.places, ([name, place]) => [name, this.texts[place] as string]));
  }
}
