import { spellingKey } from "./spelling.js";

/** Canada's provinces and Australia's states by code, each with its name and then the other ways that buyers write it. */
const NAMES = {
  CA: {
    AB: "Alberta|Alta",
    BC: "British Columbia|B.C.|Colombie-Britannique",
    MB: "Manitoba",
    NB: "New Brunswick|Nouveau-Brunswick",
    NL: "Newfoundland and Labrador|Newfoundland|NF",
    NS: "Nova Scotia|Nouvelle-Écosse",
    NT: "Northwest Territories|NWT",
    NU: "Nunavut",
    ON: "Ontario|Ont|Ont.",
    PE: "Prince Edward Island|PEI|Île-du-Prince-Édouard",
    QC: "Quebec|Québec|PQ|Que",
    SK: "Saskatchewan|Sask",
    YT: "Yukon|Yukon Territory",
  },
  AU: {
    ACT: "Australian Capital Territory",
    NSW: "New South Wales",
    NT: "Northern Territory",
    QLD: "Queensland",
    SA: "South Australia",
    TAS: "Tasmania",
    VIC: "Victoria",
    WA: "Western Australia",
  },
};

export const PROVINCE_CODES: readonly string[] = Object.values(NAMES).flatMap(Object.keys);

/** Every spelling of the province or state that a text names, if it names one. */
export function provinceSpellings(text: string, country: keyof typeof NAMES): string[] | undefined {
  const key = spellingKey(text);
  return Object.entries(NAMES[country])
    .map(([code, names]) => [code, `${country}-${code}`, ...names.split("|")])
    .find((spellings) => spellings.some((spelling) => spellingKey(spelling) === key));
}
