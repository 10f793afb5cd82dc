import { plainWords } from "./spelling.js";

const NUMBER = String.raw` ?(?:(?:no|nr|n|number) ?)?[a-z]?\d`;

/** Matched against lower-case words with no accents or punctuation. */
const PO_BOX = new RegExp(
  [
    String.raw`\b(?:g ?)?p ?[o0] ?(?:box|bx|b0x|bxo|boks|drawer)(?![a-z])`,
    String.raw`\bpost(?:al| office)? ?box(?![a-z])`,
    String.raw`\b(?:postfach|postbus|postboks|postilokero|skrytka pocztowa|caixa postal|casella postale)(?![a-z])`,
    String.raw`\b(?:(?:boite|case) postale|(?:apartado|apdo|casilla) (?:postal|aereo|de correos?)|cx postal)(?![a-z])`,
    String.raw`\b(?:postafiok|postholf|posbus|privaatsak|posta kutusu|kotak pos|peti surat|casuta postala)(?![a-z])`,
    String.raw`\b(?:apartat de correus|postni predal|postanski (?:pretinac|fah)|postovy priecinok|skr poczt)(?![a-z])`,
    String.raw`\b(?:p ?o ?b|apartado|apdo|casilla|(?:locked|private|post|p ?o)(?: mail)? ?bag)${NUMBER}`,
    String.raw`\b(?:caller box|post office (?:drawer|bin|bx)|p ?o bin)${NUMBER}`,
    String.raw`\bb ?p ?\d+\b`,
    "私書箱|私书箱|郵政信箱|邮政信箱|사서함".normalize("NFKD"),
  ].join("|"),
);
const BARE_BOX = new RegExp(`^(?:p ?)?box${NUMBER}`);
/** Beside a street, `PO 123` is a purchase order, `C.P. 06600` a Mexican postal code, and `Drawer 2` furniture. */
const INITIALS =
  /^(?:g ?p ?o|p ?o|post office|c ?p|pf|drawer) (?:(?:no|nr) )?\d+(?: (?:stn|station|succ|succursale) .+)?$|^po\d{3,}$/;
/** On a rural route or a military base, `Box 12` is not at a post office. */
const ROUTE = /^(?:r ?r|rural route|hcr?|psc|cmr) ?\d|^unit \d{4}/;
const WORTH_A_LOOK =
  /b[o0]?x|p[. /]*o[. /#-]*[bdn\d]|pos[tb ]|ap(?:arta|do)|casilla|bag|[bc][. ]*p|pf|skr|drawer|surat|saak|[^ -~]/i;

/** Whether any of an address's lines names a post office box. */
export function isPoBox(lines: readonly (string | undefined)[]): boolean {
  if (!lines.some((line) => line !== undefined && WORTH_A_LOOK.test(line))) return false;
  const plain = lines.map((line = "") => plainWords(line));
  if (plain.some((line) => PO_BOX.test(line))) return true;
  const numbered = plain.filter((line) => /\d/.test(line));
  if (numbered.length > 0 && numbered.every((line) => INITIALS.test(line)) && !plain.some(namesStreet)) return true;
  return plain.some((line) => BARE_BOX.test(line)) && !plain.some((line) => ROUTE.test(line));
}

function namesStreet(line: string): boolean {
  return /\b(?:street|st|road|rd|lane|avenue|ave|calle|avenida|av|via|rue|rua)\b/.test(line) && !INITIALS.test(line);
}
