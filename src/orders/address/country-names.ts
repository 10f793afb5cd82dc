type Table = Readonly<Record<string, string>>;

/**
 * USPS's names (October 2025) where they are not the first English name in i18n-iso-countries.
 * Those for GB and KP are cut to fit DAZzle's 50 characters.
 */
export const USPS_NAMES: Table = {
  BA: "Bosnia-Herzegovina",
  BQ: "Bonaire, Sint Eustatius, and Saba",
  CD: "Congo, Democratic Republic of the",
  CG: "Congo, Republic of the",
  CN: "China",
  CW: "Curacao",
  FK: "Falkland Islands",
  GB: "United Kingdom",
  GE: "Georgia, Republic of",
  GM: "Gambia",
  IR: "Iran",
  KN: "Saint (St.) Kitts and Nevis",
  KP: "Korea, Democratic Peoples Republic of",
  KR: "Korea, Republic of (South Korea)",
  LA: "Laos",
  MD: "Moldova",
  MK: "North Macedonia, Republic of",
  MM: "Burma",
  PN: "Pitcairn Island",
  RS: "Serbia, Republic of",
  RU: "Russia",
  SK: "Slovak Republic (Slovakia)",
  SS: "South Sudan, Republic of",
  SX: "Sint Maarten (Dutch)",
  SY: "Syrian Arab Republic (Syria)",
  TL: "Timor-Leste, Democratic Republic of",
  TR: "Turkiye, Republic of",
  TW: "Taiwan",
  TZ: "Tanzania",
  US: "United States",
  VA: "Vatican City",
  VG: "British Virgin Islands",
  WF: "Wallis and Futuna Islands",
  XK: "Kosovo, Republic of",
};

/** Places that USPS serves through another country. */
export const PARENTS: Table = {
  AX: "FI",
  BL: "GP",
  CC: "AU",
  CK: "NZ",
  CX: "AU",
  GG: "GB",
  IM: "GB",
  JE: "GB",
  MC: "FR",
  MF: "GP",
  NF: "AU",
  NU: "NZ",
  PS: "IL",
  SJ: "NO",
  TK: "WS",
  YT: "FR",
};

/** Places with no USPS entry, and no parent that we know of. */
export const UNLISTED = new Set(["AQ", "BV", "EH", "GS", "HM", "IO", "TF", "UM"]);

/** Names for a customs line, where the usual one is over 25 characters or is not plain ASCII. */
export const SHORT_NAMES: Table = {
  AX: "Aland Islands",
  BL: "Saint Barthelemy",
  BQ: "Bonaire",
  CD: "Dem. Rep. of the Congo",
  FM: "Micronesia",
  GS: "South Georgia",
  HM: "Heard and McDonald Is.",
  IO: "British Indian Ocean Terr",
  KN: "Saint Kitts and Nevis",
  KP: "North Korea",
  KR: "South Korea",
  MF: "Saint Martin (French)",
  MK: "North Macedonia",
  SK: "Slovakia",
  SY: "Syria",
  TF: "French Southern Terr.",
  TL: "Timor-Leste",
  UM: "US Minor Outlying Islands",
  VC: "Saint Vincent",
};

/** Spellings beyond the names above and those of i18n-iso-countries. */
export const ALIASES: Table = {
  AE: "Emirates",
  AG: "Antigua",
  BA: "Bosnia",
  BN: "Brunei",
  BO: "Bolivia, Plurinational State of",
  BQ: "Caribbean Netherlands|Bonaire, Saint Eustatius and Saba",
  CD: "Congo Kinshasa|DR Congo|DRC|Zaire",
  CG: "Congo Brazzaville",
  CN: "C2|PRC|PR China|Mainland China",
  CV: "Cabo Verde",
  CZ: "Česká republika",
  FM: "FSM",
  FR: "FX|Metropolitan France",
  GB: "GB|Britain|Great Britain and Northern Ireland|United Kingdom of Great Britain and Northern Ireland",
  GR: "EL|Hellas",
  GS: "South Georgia and South Sandwich Islands",
  HK: "Hong Kong SAR|Hong Kong SAR China|Hong Kong, China|Hongkong|香港",
  HM: "Heard and McDonald Islands",
  IE: "Republic of Ireland|Éire",
  KN: "Saint Kitts",
  KP: "Korea, Democratic Peoples Republic of (North Korea)|DPRK",
  KR: "S Korea",
  LA: "Lao PDR",
  MF: "Saint Martin (France)",
  MK: "Macedonia, Republic of|Macedonia|Macedonia, the former Yugoslav Republic of",
  MO: "Macau|Macao SAR|Macau SAR|Macao SAR China|Macau SAR China",
  MP: "Northern Marianas|CNMI|Saipan",
  NL: "Holland",
  NZ: "NZ|Aotearoa",
  PR: "PR",
  PS: "Palestinian Territories|Palestinian Territory",
  SH: "Saint Helena, Ascension and Tristan da Cunha",
  SK: "Slovak Republic",
  SX: "Sint Maarten|Saint Martin (Dutch part)",
  SZ: "Swaziland",
  TC: "Turks and Caicos",
  TL: "TP|East Timor",
  TT: "Trinidad",
  TW: "Taiwan ROC|Taiwan, Republic of China|台灣|臺灣",
  UM: "US Outlying Islands",
  US: "America|US of A|Estados Unidos|États-Unis|Vereinigte Staaten|EE UU|EEUU",
  VA: "Holy See|Vatican|Vatican City State",
  VE: "Venezuela, Bolivarian Republic of",
  VG: "BVI",
  VI: "United States Virgin Islands|USVI",
  VN: "Viet Nam",
  WS: "Western Samoa",
  XK: "KV|XKX|XKS",
};

/** Names for a part of a country. Its mail goes to that country. */
export const PART_NAMES: Table = {
  AE: "Dubai|Abu Dhabi",
  BQ: "Saba|Sint Eustatius",
  ES: "Canary Islands|Islas Canarias|Canarias|Balearic Islands|Islas Baleares|Ceuta|Melilla|Ceuta and Melilla",
  GB: "England|Scotland|Wales|Cymru|Northern Ireland|N Ireland",
  KN: "Nevis",
  PT: "Azores|Madeira",
  SH: "Ascension|Ascension Island|Tristan da Cunha",
};

/** Codes for a part of a country: those that ISO reserves, and the EU's for Northern Ireland. */
export const PART_CODES: Table = { AC: "SH", CQ: "GG", DG: "IO", EA: "ES", IC: "ES", TA: "SH", XI: "GB" };

/** Towns that tell which of the former Netherlands Antilles, or of Serbia and Montenegro, is meant. */
export const TOWNS: Table = {
  BQ: "Kralendijk",
  CW: "Willemstad",
  ME: "Podgorica",
  RS: "Belgrade|Beograd",
  SX: "Philipsburg",
};

/** Names that several places share, and the codes of each. */
export const SHARED_NAMES: Table = {
  "CD CG": "Congo|Kongo",
  "KR KP": "Korea|Corea|Corée|Coreia",
  "VI VG": "Virgin Islands|Islas Vírgenes",
  "MF SX": "Saint Martin|San Martín",
  "GY GF": "Guiana|Guyane",
  "CW SX BQ": "AN|ANT|Netherlands Antilles|Dutch Antilles|Nederlandse Antillen",
  "RS ME": "CS|SCG|Serbia and Montenegro",
};

/** Languages in which shops' systems are met, and whose names for every country are known. */
export const SHOP_LANGUAGES = ["de", "es", "fr", "it", "nl", "pt"];

/** Other languages, each known only for the name of its own country. */
export const HOME_LANGUAGES =
  "bg-BG cs-CZ da-DK el-GR et-EE fi-FI he-IL hr-HR hu-HU is-IS ja-JP ko-KR lt-LT lv-LV nb-NO pl-PL ro-RO ru-RU sk-SK sl-SI sv-SE th-TH uk-UA zh-CN";
