// Texts that fit every combination of some patterns. All the patterns are followed at once, a character at a time, and
// each set of places that they can reach together is visited once, by its shortest text.

const [RUN, ONE, END] = [Symbol("*"), Symbol("?"), Symbol("end")];
type Step = string | symbol;
export type Pattern = readonly Step[];

const MAX_STATES = 4000;
const MAX_TEXTS = 400;

/** What a text operator asks, or with any other operator the text itself. */
export function patternOf(operator: string, text: string): Pattern {
  const steps = text.split("");
  if (operator === "matches") return steps.map((step) => (step === "*" ? RUN : step === "?" ? ONE : step));
  if (operator === "startsWith") return [...steps, RUN];
  if (operator === "endsWith") return [RUN, ...steps];
  return operator === "contains" ? [RUN, ...steps, RUN] : steps;
}

/** One text, with no space at its ends, for each set of the patterns that a text can fit; undefined if there are too many. */
export function textsFitting(patterns: readonly Pattern[]): string[] | undefined {
  const steps = patterns.flatMap((pattern) => [...pattern, END]);
  const other = [..."1xzq#\uffff"].find((character) => !steps.includes(character)) as string;
  const starts = steps.flatMap((_, at) => (at === 0 || steps[at - 1] === END ? at : []));
  const queue = [{ text: "", places: withSkippedRuns(starts, steps) }];
  const seen = new Set<string>();
  const texts = new Map<string, string>();
  for (const { text, places } of queue) {
    const awaited = places.map((at) => steps[at]).filter((step) => typeof step === "string");
    for (const character of new Set([...awaited, other])) {
      const isSpace = character.trim() === "";
      if (isSpace && text === "") continue;
      const next = advance(places, character, steps);
      const state = `${isSpace} ${next}`;
      if (seen.has(state)) continue;
      seen.add(state);
      queue.push({ text: text + character, places: next });
      const fitted = String(next.filter((at) => steps[at] === END));
      if (!isSpace && !texts.has(fitted)) texts.set(fitted, text + character);
    }
    if (seen.size > MAX_STATES || texts.size > MAX_TEXTS) return undefined;
  }
  return [...texts.values()];
}

function advance(places: readonly number[], character: string, steps: Pattern): number[] {
  const moved = places.flatMap((at) =>
    steps[at] === RUN ? at : steps[at] === ONE || steps[at] === character ? at + 1 : [],
  );
  return withSkippedRuns(moved, steps);
}

/** A `*` may match nothing. And once a pattern has reached one, its earlier places add nothing. */
function withSkippedRuns(places: readonly number[], steps: Pattern): number[] {
  const all = new Set(places);
  for (const at of all) if (steps[at] === RUN) all.add(at + 1);
  const kept: number[] = [];
  let startOfIdle = Number.POSITIVE_INFINITY;
  for (const at of [...all].sort((a, b) => b - a)) {
    if (at >= startOfIdle) continue;
    kept.push(at);
    if (steps[at] === RUN) startOfIdle = steps.lastIndexOf(END, at) + 1;
  }
  return kept;
}
