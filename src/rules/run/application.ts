import { parsePath } from "../../orders/fields/path.js";
import { error, Fault, InputError, messageOf } from "../../values/problem.js";
import type { Catalog } from "../catalog.js";
import type { Almanac } from "../extensions.js";
import { type Fact, type FactRef, readRef, refKey, whyUnknown } from "../fact.js";
import type { Scope } from "../scope.js";

/** Fetches the application's facts among `refs`, each once for an order, so that `readRef` can give them. */
export async function fetchFacts(refs: readonly FactRef[], scope: Scope, catalog: Catalog): Promise<void> {
  await Promise.all(refs.map(({ fact, params }) => fact.ask && ask(fact, params, scope, catalog, [])));
}

function ask(
  fact: Fact,
  params: FactRef["params"],
  scope: Scope,
  catalog: Catalog,
  chain: readonly string[],
): Promise<unknown> {
  const key = refKey(fact.name, undefined, params);
  if (chain.includes(key)) throw new Error(`it needs its own value, through ${chain.join(", ")}`);
  const almanac: Almanac = {
    async factValue<T>(name: string, innerParams?: FactRef["params"], path?: string) {
      const inner = catalog.find(name, "statuses");
      if (inner instanceof Fault) throw new Error(`\`${name}\` ${inner.message}; ${inner.help}`);
      const follow = path === undefined ? undefined : parsePath(path);
      if (follow instanceof Fault) throw new Error(`${path} ${follow.message}`);
      const cause = whyUnknown(inner, scope);
      if (cause) throw new InputError(cause);
      if (inner.ask) await ask(inner, innerParams, scope, catalog, [...chain, key]);
      return readRef(
        { fact: inner, params: innerParams, path, follow, key: refKey(name, path, innerParams) },
        scope,
      ) as T;
    },
  };
  const answer = async () => {
    try {
      // Waiting first lets this call be on record before it can ask for others.
      await undefined;
      const value = await fact.ask?.({ ...params }, almanac);
      scope.answered ??= new Map();
      scope.answered.set(key, value ?? undefined);
    } catch (thrown) {
      if (thrown instanceof InputError) throw thrown;
      const help = "mend the cause in the application, and run the order again";
      throw new InputError(
        error("rules/fact-failed", `the fact \`${fact.name}\` failed: ${messageOf(thrown)}`, {
          field: fact.name,
          help,
        }),
      );
    }
  };
  scope.asked ??= new Map();
  const asked = scope.asked.get(key) ?? answer();
  scope.asked.set(key, asked);
  return asked;
}
