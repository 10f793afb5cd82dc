import { distance } from "fastest-levenshtein";

/** The known name nearest to a mistyped one, if any is near enough to be what was meant. */
export function nearest(typed: string, known: Iterable<string>): string | undefined {
  const wanted = typed.toLowerCase().slice(0, 100);
  let best: string | undefined;
  let bestScore = Math.max(2, Math.floor(wanted.length / 3)) + 1;
  for (const name of known) {
    const candidate = name.toLowerCase();
    // `InsuredMail` for `Services.InsuredMail`, and `country` for `to.country`.
    const score = candidate.endsWith(`.${wanted}`) ? 1 : distance(wanted, candidate);
    if (score < bestScore) [best, bestScore] = [name, score];
  }
  return best;
}

/** `Services.InsuredMail` for `Insurance`: a name whose last part starts the same way. */
function sameStem(typed: string, known: readonly string[]): string | undefined {
  const stem = typed.toLowerCase().slice(0, 5);
  return stem.length < 5 ? undefined : known.find((name) => name.toLowerCase().split(".").at(-1)?.startsWith(stem));
}

/** A `help` line for an unknown name: the nearest known one, else the choices when they are few, else `otherwise`. */
export function suggest(typed: string, known: Iterable<string>, otherwise = "check the spelling"): string {
  const names = [...known];
  const near = nearest(typed, names) ?? sameStem(typed, names);
  if (near !== undefined) return `did you mean \`${near}\`?`;
  return names.length > 0 && names.length <= 14 ? `use one of ${names.join(", ")}` : otherwise;
}
