import { follow } from "../../../preview/watch/follow.js";
import { rulePathsBehind } from "../../../preview/watch/rule-paths.js";
import { PageServer } from "../../../preview/watch/server.js";
import { error, formatProblem, InputError } from "../../../values/problem.js";
import { DEFAULT_RULES } from "../../flags.js";
import { print, tell } from "../../terminal.js";
import { describeRun, type PreviewFlags, readPageData, reportOf } from "./run.js";

export async function watchPreview(paths: readonly string[], flags: PreviewFlags): Promise<void> {
  if (paths.includes("-")) {
    const help = "save the orders to a file, and name that";
    throw new InputError(error("usage", "--watch cannot follow standard input", { help }));
  }
  const server = new PageServer();
  const url = await server.listen(flags.port);
  const stop = new AbortController();
  // Only once, so that a second Ctrl-C ends a long refresh at once.
  for (const signal of ["SIGINT", "SIGTERM"]) process.once(signal, () => stop.abort());
  if (!flags.json) print(`The preview is at ${url} and follows your files. Ctrl-C ends it.`);

  const refresh = async () => {
    try {
      const data = await readPageData(paths, flags);
      server.show(data.payload);
      if (flags.json) print(JSON.stringify({ url, ...reportOf(data) }));
      else tell([...data.problems.map(formatProblem), describeRun(data)].join("\n"));
    } catch (thrown) {
      if (!(thrown instanceof InputError)) throw thrown;
      server.showProblems(thrown.problems);
      if (flags.json) print(JSON.stringify({ url, problems: thrown.problems }));
      else tell(thrown.message);
    }
  };
  const rules = [flags.rules ?? DEFAULT_RULES, flags.source ?? []].flat();
  const followed = () => [...rulePathsBehind(rules), ...paths, ...(flags.results ?? [])];
  try {
    await follow(followed, refresh, stop.signal);
  } finally {
    await server.close();
  }
}
