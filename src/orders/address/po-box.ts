const NUMBER = String.raw` ?(?:(?:no|nr|n|number) ?)?[a-z]?\d`;

/** Matched against lower-case words with no accents or punctuation. */
const PO_BOX = new RegExp(
  [
    String.raw`\b(?:g ?)?p ?[o0] ?(?:box|bx|drawer)(?![a-z])`,
    String.raw`\bpost(?:al| office)? ?box(?![a-z])`,
    String.raw`\b(?:postfach|postbus|postboks|postilokero|skrytka pocztowa|caixa postal|casella postale)(?![a-z])`,
    String.raw`\b(?:(?:boite|case) postale|(?:apartado|apdo|casilla) (?:postal|aereo|de correos?)|cx postal)(?![a-z])`,
    String.raw`\b(?:p ?o ?b|apartado|apdo|casilla|(?:locked|private) bag)${NUMBER}`,
    String.raw`\bb ?p ?\d+\b`,
    "私書箱|私书箱|사서함".normalize("NFKD"),
  ].join("|"),
);
const BARE_BOX = new RegExp(`^box${NUMBER}`);
/** On a rural route or a military base, `Box 12` is not at a post office. */
const ROUTE = /^(?:r ?r|rural route|hcr?|psc|cmr) ?\d|^unit \d{4}/;
const WORTH_A_LOOK = /bo?x|p[. ]*o[. ]*[bd]|post|ap(?:artado|do)|casilla|bag|b[. ]*p|skrytka|[^ -~]/i;

/** Whether any of an address's lines names a post office box. */
export function isPoBox(lines: readonly (string | undefined)[]): boolean {
  if (!lines.some((line) => line !== undefined && WORTH_A_LOOK.test(line))) return false;
  const plain = lines.map((line = "") =>
    line
      .normalize("NFKD")
      .replace(/\p{M}/gu, "")
      .replace(/[^\p{L}\p{N}]+/gu, " ")
      .trim()
      .toLowerCase(),
  );
  if (plain.some((line) => PO_BOX.test(line))) return true;
  return plain.some((line) => BARE_BOX.test(line)) && !plain.some((line) => ROUTE.test(line));
}
