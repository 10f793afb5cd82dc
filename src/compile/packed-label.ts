import type { Label } from "../dazzle/label.js";

/** A run of option names that some label starts with. `places` is made once a label ends here. */
interface Shape {
  next?: Map<string, Shape>;
  places?: ReadonlyMap<string, number>;
}

/** No option's value has a control character. */
const SEPARATOR = "\0";

/** Makes copies of labels that share their option names, and keep their values as one text: a fifth of a Map's memory. */
export function labelPacker(): (label: Label) => Label {
  const empty: Shape = {};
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
    return new PackedLabel(shape.places, [...label.values()].join(SEPARATOR));
  };
}

// A label is read several times in a row, and then not for long.
let last: { label: PackedLabel; values: readonly string[] } | undefined;

class PackedLabel implements Label {
  constructor(
    private readonly places: ReadonlyMap<string, number>,
    private readonly text: string,
  ) {}

  get size(): number {
    return this.places.size;
  }

  get(name: string): string | undefined {
    const place = this.places.get(name);
    if (place === undefined) return undefined;
    if (last?.label !== this) last = { label: this, values: this.text.split(SEPARATOR) };
    return last.values[place];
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
    return new Map(Array.from(this.places, ([name]) => [name, this.get(name) as string]));
  }
}
