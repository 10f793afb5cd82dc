import { readAmount } from "../../dazzle/number-value.js";
import { settingsFor, unavailable } from "../../dazzle/settings.js";
import type { Option } from "../../dazzle/table/row.js";
import { Fault, quote } from "../../values/problem.js";
import { isNumeric } from "../comparable.js";
import type { Site } from "../file/site.js";
import { type EventType, type Param, refsOf, type ValueSource } from "../rule.js";
import { fixedValue } from "../run/values.js";
import type { Context } from "./context.js";
import { parseValue } from "./value.js";

/** One option of a `set`, `default` or `add` event. A constant is checked, and written out, here and now. */
export function parseOptionParam(
  name: string,
  node: unknown,
  type: EventType,
  site: Site,
  context: Context,
): Param | undefined {
  const { vocabulary } = context;
  const verb = type === "add" ? "adds to" : "sets";
  const option = vocabulary.find(name);
  const source = parseValue(node, site, context);
  if (option instanceof Fault)
    return site.report("unknown-option", `${verb} \`${name}\`, which ${option.message}`, option.help, "key");
  const absent = unavailable(option, vocabulary);
  // The built-in rules serve every target, so they go without what an old one lacks.
  if (absent && site.document.builtIn) return undefined;
  if (absent)
    return site.report("unavailable-option", `${verb} \`${name}\`, which ${absent.message}`, absent.help, "key");
  if (type === "add" && option.type.kind !== "number") {
    return site.report("bad-event", `adds to \`${name}\`, which is not a number`, "use a `set` event", "key");
  }
  if (!source) return undefined;
  const refs = refsOf(source);
  const bad = ({ message, help }: Fault) =>
    site.report("bad-value", `gives \`${name}\` ${quote(node)}, which ${message}`, help);
  const unfit = misfit(option, source);
  if (unfit) return bad(unfit);
  if (refs.length > 0) return { name, source, refs, option };

  const value = fixedValue(source);
  if (type === "add" && option.type.kind === "number") {
    const amount = readAmount(option.type.unit, value);
    return amount instanceof Fault ? bad(amount) : { name, source: { kind: "constant", value: amount }, refs, option };
  }
  const settings = settingsFor(option, value, vocabulary);
  if (settings instanceof Fault) return bad(settings);
  if (option.type.kind === "lines" && settings.length === 0)
    return bad(new Fault("has no lines", "give its lines, or leave it out"));
  if (option.type.kind === "text" && settings[0]?.changes?.some(({ code }) => code === "text/shortened")) {
    return bad(new Fault(`is over ${option.type.limit} characters`, "shorten it"));
  }
  return { name, source, refs, option, settings };
}

function misfit({ type }: Option, source: ValueSource): Fault | undefined {
  if (source.kind === "list" && type.kind !== "lines") return new Fault("is a list", "give one value");
  if (source.kind !== "fact") return undefined;
  const { kind, list } = source.ref.fact;
  if (list && type.kind !== "lines" && type.kind !== "text")
    return new Fault("is a list", "use a fact that has one value");
  if (
    (type.kind === "number" && kind === "boolean") ||
    (type.kind === "flag" && isNumeric(kind) && kind !== "number")
  ) {
    return new Fault(`is of type ${kind}`, "use a fact of the option's own type");
  }
  return undefined;
}
