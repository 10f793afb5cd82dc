import * as z from "zod/mini";

/** A schema with the words that an editor shows for it. */
export function described<T extends z.ZodMiniType>(schema: T, description: string): T {
  return schema.check(z.describe(description));
}

/** An object that may have these keys and no others. */
export function optionalKeys<S extends Record<string, z.ZodMiniType>>(shape: S) {
  // zod's issue for an unknown key does not name the known ones, so its message carries them.
  return z.partial(z.strictObject(shape, { error: () => Object.keys(shape).join(",") }));
}

export function knownKeys(issue: z.core.$ZodIssueUnrecognizedKeys): string[] {
  return issue.message.split(",");
}
