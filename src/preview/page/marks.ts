import { formatLocation, type Problem } from "../../values/problem.js";
import { type Child, h } from "./dom.js";
import type { Order } from "./run.js";
import { capital } from "./wording.js";

export function modeMark(test: boolean): HTMLElement {
  return test ? h("span.mode.test", "Test") : h("span.mode.live", "Live");
}

/** The result where there is one, and otherwise the outcome. */
export function stateMark({ outcome, result, problems }: Order): HTMLElement {
  if (result) return h(`span.state.${result.needsAttention ? "held" : "ready"}`, capital(result.state));
  const warned = outcome === "ready" && problems.length > 0;
  return h(`span.state.${warned ? "warned" : outcome}`, warned ? "Ready, warning" : capital(outcome));
}

export function helpLine(help: string | undefined): Child {
  return help && h("p.help", h("b", "To mend: "), help);
}

export function problemNote({ severity, code, message, help, location }: Problem): HTMLElement {
  const where = location && `${formatLocation(location)} · `;
  return h(`div.note.${severity}`, h("p.code", where, code), h("p", message), helpLine(help));
}

export function empty(heading: string, ...more: Child[]): HTMLElement {
  return h("div.empty", h("p.lead", heading), more);
}
