import { type Amount, INSPECT, shown } from "./option.js";

/** One line of a customs form, with the weight and value of one unit. */
export class CustomsItem {
  constructor(
    readonly description: string,
    readonly unitOz: Amount,
    readonly unitValue: Amount,
    readonly quantity: number,
    readonly origin: string,
    readonly hsCode: string | undefined,
  ) {
    Object.freeze(this);
  }

  toString(): string {
    const { description, unitOz, unitValue, quantity, origin, hsCode } = this;
    return `Customs.Item(${shown([description, unitOz, unitValue, quantity, origin, ...(hsCode ? [hsCode] : [])])})`;
  }

  /** @internal */
  [INSPECT](): string {
    return this.toString();
  }
}
