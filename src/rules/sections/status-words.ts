import { type StatusMeaning, statusKey, type TaughtWords } from "../../orders/status-words.js";
import { entriesOf, merged } from "../file/merge.js";
import type { Section } from "./section.js";

export function readStatusWords(layers: Section<Record<string, StatusMeaning>>[][]): TaughtWords {
  const entries = layers.map((layer) =>
    layer
      .flatMap(({ value, site }) => entriesOf(value, site))
      .map((entry) => ({ ...entry, name: statusKey(entry.name) })),
  );
  return new Map(Array.from(merged(entries), ([key, { value }]) => [key, value]));
}
