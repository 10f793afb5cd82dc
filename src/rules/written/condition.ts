/** An editor offers the known words. Any other passes, since a rule file or an application may declare it. */
export type Offered<Known extends string> = Known | (string & Record<never, never>);

export type Constant = string | number | boolean;

export interface WrittenFact {
  /** The name of a fact, such as `to.country` or `items.sku`. */
  readonly fact: string;
  /** Where to reach into `order`, or into a fact of the application's: `$.lines[0].sku`. */
  readonly path?: string;
  /** What a fact of the application's is asked. */
  readonly params?: object;
}

type OperatorName =
  | "equal"
  | "notEqual"
  | "in"
  | "notIn"
  | "contains"
  | "doesNotContain"
  | "lessThan"
  | "lessThanInclusive"
  | "greaterThan"
  | "greaterThanInclusive"
  | "startsWith"
  | "endsWith"
  | "matches"
  | "exists";

type DecoratorName = "someFact" | "everyFact" | "someValue" | "everyValue" | "swap" | "not";

/** json-rules-engine allows these on any condition. They change no result. */
interface Notes {
  readonly name?: string;
  readonly priority?: number;
}

type Wanted = Constant | readonly Constant[];

interface FactTest extends WrittenFact, Notes {
  /** For `itemCount`: count only the lines with these facts, as in `{ sku: "MUG-*", price: { greaterThan: 20 } }`. */
  readonly where?: Readonly<Record<string, Wanted | { readonly [Name in Offered<OperatorName>]?: Wanted }>>;
  readonly operator: Offered<OperatorName | `${DecoratorName}:${OperatorName}`>;
  /** What to compare with: a value, a list, or another fact. An operator of the application's may take any object. */
  readonly value?: Constant | null | readonly Constant[] | WrittenFact | object;
}

/** When a rule fires, as a rule file says it. */
export type WrittenCondition =
  | (Notes & { readonly all: readonly WrittenCondition[] })
  | (Notes & { readonly any: readonly WrittenCondition[] })
  | (Notes & { readonly not: WrittenCondition })
  | (Notes & { readonly condition: string })
  | FactTest;
