import type { Label } from "../dazzle/label.js";
import { ReadonlyView } from "../values/readonly-view.js";
import type { Shape, ShapedMap } from "../values/shaped-map.js";

/** No option's value has a control character. */
const SEPARATOR = "\0";

// A label is read several times in a row, and then not for long.
let last: { label: PackedLabel; values: readonly string[] } | undefined;

/** A finished label with its values as one text: a fifth of the memory, and little for the collector to trace. */
export class PackedLabel extends ReadonlyView<string> {
  readonly shape: Shape;
  readonly #text: string;

  /** `label` has a value for every option of its shape, as that of a ready order does. */
  constructor(label: ShapedMap<string>) {
    super();
    this.shape = label.shape;
    this.#text = label.list.slice(0, label.shape.size).join(SEPARATOR);
  }

  get(name: string): string | undefined {
    const place = this.shape.placeOf(name);
    if (place < 0) return undefined;
    if (last?.label !== this) last = { label: this, values: this.#text.split(SEPARATOR) };
    return last.values[place];
  }

  override has(name: string): boolean {
    return this.shape.placeOf(name) >= 0;
  }
}

/** Every option that any of the labels has. */
export function optionsUsed(labels: readonly Label[]): Set<string> {
  const kinds = new Set(labels.map((label) => (label instanceof PackedLabel ? label.shape : label)));
  const names = new Set<string>();
  for (const kind of kinds) for (const name of kind.keys()) names.add(name);
  return names;
}
