type Table = Readonly<Record<string, string>>;

// Which posts use a region, and how, follows the address formats of Google's libaddressinput.

/** Countries whose post writes a region as its code. */
export const CODES_ON_MAIL = new Set(["AU", "BR", "CA", "IT", "SO"]);

/** Countries whose addresses have no region. Where shops collect one all the same, as in Greece, its name does no harm. */
export const NO_REGION_ON_MAIL = new Set(
  "AT BE CH CZ DE DK FI FR GB HU IL IS LI LU NL NO NZ PL PT SE SG SI SK".split(" "),
);

/** Short forms that are right on mail as they are. Mexico's are also Shopify's codes. */
export const SHORT_FORMS: Table = {
  AE: "UAE",
  CA: "NF PQ",
  ID: "DIY DKI",
  MX: "AGS BC BCS CAMP CDMX CHIH CHIS COAH COL DF DGO GRO GTO HGO JAL MEX MICH MOR NAY NL OAX PUE QRO SIN SLP SON TAB TAMPS TLAX VER YUC ZAC",
  MY: "KL",
  NG: "FCT",
  PH: "NCR",
  VE: "DC DF",
};

/**
 * Codes that Unicode's CLDR lacks, each with the ISO code that it stands for, or with a name. They are WooCommerce's own,
 * earlier ISO codes, and regions whose usual name is over ToState's 25 characters. `?` marks a code that WooCommerce
 * and ISO give to different regions.
 */
export const OTHER_CODES: Table = {
  BO: "B=?|H=?",
  CL: "LI=O'Higgins",
  CN: "NM=Inner Mongolia|HK=Hong Kong|MO=Macao",
  EC: "SD=Santo Domingo",
  ES: "MD=M|NC=NA|PM=Illes Balears",
  GT: "AV=16|BV=15|CM=04|CQ=20|ES=05|GU=01|HU=13|IZ=18|JA=21|JU=22|PE=17|PR=02|QC=14|QZ=09|RE=11|SA=03|SM=12|SO=07|SR=06|SU=10|TO=08|ZA=19",
  HK: "HK=Hong Kong Island|KL=Kowloon|NT=New Territories",
  IN: "AN=Andaman and Nicobar|DH=Dadra Nagar Haveli Daman|OR=OD",
  MD: "C=CU|BL=BA|CH=CA|FL=?",
  MX: "AG=AGU|BS=BCS|CH=CHH|CL=COL|CM=CAM|CO=COA|CS=CHP|DG=DUR|GR=GRO|GT=GUA|HG=HID|JA=JAL|MI=MIC|MO=MOR|MX=MEX|NA=NAY|OA=OAX|PU=PUE|QR=ROO|QT=QUE|SI=SIN|SL=SLP|SO=SON|TB=TAB|TL=TLA|TM=TAM|VE=VER|YU=YUC|ZA=ZAC",
  MY: "JHR=01|KDH=02|KTN=03|MLK=04|NSN=05|PHG=06|PNG=07|PRK=08|PLS=09|SGR=10|TRG=11|SBH=12|SWK=13|KUL=14|LBN=15|PJY=16",
  NP: "BAG=BA|BHE=BH|DHA=DH|GAN=GA|JAN=JA|KAR=KA|KOS=KO|LUM=LU|MAH=MA|MEC=ME|NAR=NA|RAP=RA|SAG=SA|SET=SE",
  ZA: "GT=GP|NL=KZN",
};

/** WooCommerce numbers China's provinces its own way: CN1 is the first of these ISO codes. */
export const WOOCOMMERCE_CHINA =
  "YN BJ TJ HE SX NM LN JL HL SH JS ZJ AH FJ JX SD HA HB HN GD GX HI CQ SC GZ SN GS QH NX MO XZ XJ".split(" ");

/** Countries whose code WooCommerce runs together with a region's letters: EGALX. Elsewhere CHUR is a town. */
export const RUN_TOGETHER = new Set(["EG", "MZ", "RS"]);
