type Sides = readonly [longest: number, middle: number, shortest: number];

/** USPS states no depth for a flat-rate envelope. Nothing closes in one that is thicker than half its width. */
const envelope = (length: number, width: number): Sides[] => [[length, width, width / 2]];

const MEDIUM_BOXES: Sides[] = [
  [11.25, 8.75, 6],
  [14.125, 12, 3.5],
];

/**
 * The most that each kind of packaging measures, in inches. The flat-rate figures are as shipping services quote USPS's
 * (support.shippingeasy.com, readycloud.com, sapling.com); the first three are the limits of rules/usps.json.
 */
const SIZES: Readonly<Record<string, readonly Sides[]>> = {
  POSTCARD: [[6, 4.25, 0.016]],
  ENVELOPE: [[11.5, 6.125, 0.25]],
  FLAT: [[15, 12, 0.75]],
  FLATRATEENVELOPE: envelope(12.5, 9.5),
  FLATRATECARDBOARDENVELOPE: envelope(12.5, 9.5),
  FLATRATEPADDEDENVELOPE: envelope(12.5, 9.5),
  FLATRATEWINDOWENVELOPE: envelope(12.5, 9.5),
  FLATRATELEGALENVELOPE: envelope(15, 9.5),
  FLATRATEGIFTCARDNVELOPE: envelope(10, 7),
  SMALLFLATRATEENVELOPE: envelope(10, 6),
  FLATRATESMALLBOX: [[8.6875, 5.4375, 1.75]],
  FLATRATEBOX: MEDIUM_BOXES,
  FLATRATEMEDIUMBOX: MEDIUM_BOXES,
  FLATRATELARGEBOX: [[12.25, 12.25, 6]],
  FLATRATELARGEBOARDGAMEBOX: [[23.6875, 11.75, 3]],
  REGIONALRATEBOXA: [
    [10, 7, 4.75],
    [12.8125, 10.9375, 2.375],
  ],
  REGIONALRATEBOXB: [
    [12, 10.25, 5],
    [15.875, 14.375, 2.875],
  ],
};

/** Shops round a box's sides up to whole inches, and some of the figures above are inside ones. */
const SLACK = 1;

/** Whether a parcel with these sides, or some of them, is plainly larger than packaging of this type. */
export function isTooLargeFor(packageType: string, sides: readonly number[]): boolean {
  const longestFirst = sides.toSorted((a, b) => b - a);
  const sizes = Object.hasOwn(SIZES, packageType) ? SIZES[packageType] : undefined;
  return sizes?.every((size) => size.some((most, index) => (longestFirst[index] ?? 0) > most + SLACK)) ?? false;
}
