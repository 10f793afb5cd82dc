import { headerWords } from "../../header-words.js";
import { addressTopic } from "./address.js";
import { discountTopic, paidTopic, quantityTopic, sizeTopic, weightTopic } from "./amounts.js";
import { cancellationTopic, statusTopic } from "./statuses.js";
import type { Topic } from "./topic.js";
import { has, list, OF_LINE } from "./words.js";

const HARMLESS = list(`note notes comment comments message instructions url link id ids guid tax taxes vat gst email
  ip web policy terms latitude longitude`);

/** A name that fits no topic is harmless. `inLine` is for a key of a line in JSON, which needs no word to say so. */
export function topicOf(name: string, inLine = false): Topic | undefined {
  const words = headerWords(name);
  if (has(words, HARMLESS)) return undefined;
  const ofLine = inLine || has(words, OF_LINE);
  return (
    quantityTopic(words) ??
    paidTopic(words) ??
    statusTopic(words, ofLine) ??
    cancellationTopic(words, ofLine) ??
    weightTopic(words, ofLine) ??
    discountTopic(words, inLine) ??
    (inLine ? undefined : (sizeTopic(words) ?? addressTopic(words)))
  );
}
