import { setTimeout as sleep } from "node:timers/promises";
import { type BatchPackage, Values } from "./read-batch.js";
import type { SimulatorSettings } from "./settings.js";

const SLOW_PIECES = 5;
const SLOW_PAUSE_MS = 100;

/** An output file's bytes, in the pieces that are to be written, damaged as the settings ask. */
export async function* render(
  root: Values,
  packages: readonly BatchPackage[],
  encoding: "latin1" | "utf8",
  { output, unmarked, signal }: SimulatorSettings,
): AsyncGenerator<Uint8Array> {
  if (output === "none") return;
  const marked = new Values(root, unmarked ? [] : [["Simulated", "YES"]]);
  let xml = [`<DAZzle${attributes(marked)}>`, ...packages.flatMap(packageLines), "</DAZzle>", ""].join("\r\n");
  if (output === "unescaped") xml = xml.replaceAll("&amp;", "&");
  if (output === "malformed") xml = xml.replace(/<\/DAZzle>/, "</Package>$&");
  if (output === "truncated") xml = xml.slice(0, Math.floor(xml.length * 0.6));
  const bytes = Buffer.from(encoding === "latin1" ? xml.replace(/[\u0100-\u{10ffff}]/gu, "?") : xml, encoding);
  const size = output === "slow" ? Math.ceil(bytes.length / SLOW_PIECES) : bytes.length;
  for (let at = 0; at < bytes.length; at += size) {
    if (at > 0) await sleep(SLOW_PAUSE_MS, undefined, { signal });
    yield bytes.subarray(at, at + size);
  }
}

function packageLines({ id, values }: BatchPackage): string[] {
  const lines: string[] = [];
  const nodes = new Map<string, [string, string][]>();
  for (const [name, value] of values) {
    const [tag = name, attribute] = name.split(".");
    if (attribute === undefined) lines.push(`    <${tag}>${escaped(value)}</${tag}>`);
    else nodes.set(tag, [...(nodes.get(tag) ?? []), [attribute, value]]);
  }
  for (const [tag, given] of nodes) lines.push(`    <${tag}${attributes(given)}/>`);
  return [`  <Package${attributes(id === "" ? [] : [["ID", id]])}>`, ...lines, "  </Package>"];
}

function attributes(given: Iterable<readonly [string, string]>): string {
  return [...given].map(([name, value]) => ` ${name}="${escaped(value).replaceAll('"', "&quot;")}"`).join("");
}

function escaped(text: string): string {
  return text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");
}
