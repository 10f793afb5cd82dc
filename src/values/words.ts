/** The words of a header, key or status, in lower case and without accents: `shipTo_Address2` has ship, to, address, 2. */
export function wordsOf(text: string): string[] {
  const spaced = text
    .normalize("NFKD")
    .replace(/\p{M}|['’]/gu, "")
    .replace(/(?<=\p{Ll})(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll}{2})/gu, " ");
  return spaced.toLowerCase().match(/\p{L}+|\p{N}+/gu) ?? [];
}

const BRACKETED = /[([{][^()[\]{}]*[)\]}]/g;

/** Text without those of its notes in brackets that `isIdle` says add nothing. */
export function withoutNotes(text: string, isIdle: (words: readonly string[]) => boolean): string {
  return text.replace(BRACKETED, (note) => (isIdle(wordsOf(note)) ? " " : note));
}
