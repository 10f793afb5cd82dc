import type { Payload, WatchState } from "../data.js";
import { fill, h, set } from "./dom.js";
import { problemNote } from "./marks.js";
import { counted } from "./wording.js";

/** Stands over the last good result, and says why that may not be what the files hold now. */
export const notice = set(h("div.notice"), { role: "alert", tabindex: 0, "aria-label": "Problems with the files" });

function tellProblems({ revision, problems }: WatchState): void {
  const next = revision === null ? "The preview appears once they are mended." : "Below is the last good result.";
  const heading = h("p.lead", h("b", `Your files have ${counted(problems.length, "problem")}. `), next);
  if (problems.length > 0) fill(notice, heading, problems.map(problemNote));
  else fill(notice, revision === null && h("p.lead", "Reading your files…"));
}

function tellStopped(): void {
  const why = "The preview command has stopped, so changes to your files do not show here.";
  fill(notice, h("p.lead", h("b", "No longer watching. "), why));
}

/** Follows the server. The browser connects again by itself when the command is restarted. */
export function watch(initial: WatchState, show: (payload: Payload) => Promise<void>): void {
  let shown = initial.revision;
  let queue = Promise.resolve();
  const take = async (state: WatchState) => {
    if (state.revision !== null && state.revision !== shown) {
      const payload: Payload | null = await (await fetch("/data")).json();
      if (payload) await show(payload);
      shown = state.revision;
    }
    tellProblems({ ...state, revision: shown });
  };
  tellProblems(initial);
  const changes = new EventSource("/changes");
  changes.addEventListener("message", ({ data }) => {
    queue = queue.then(() => take(JSON.parse(data))).catch(tellStopped);
  });
  changes.addEventListener("error", () => {
    queue = queue.then(tellStopped);
  });
}
