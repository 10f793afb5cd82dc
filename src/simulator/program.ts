import { buffer } from "node:stream/consumers";
import { parseArgs } from "node:util";
import { readBytes } from "../values/files.js";
import { formatProblem, messageOf } from "../values/problem.js";
import { simulateEndiciatool } from "./endiciatool.js";
import { simulateLaunch } from "./launch.js";
import { SimulatedCrash, stall } from "./printer.js";
import { readSettings, SETTING_FLAGS, type SimulatorSettings } from "./settings.js";
import { simulateQueue } from "./watch.js";

const OPTIONS = {
  ...Object.fromEntries(SETTING_FLAGS.map((flag) => [flag, { type: "string" } as const])),
  file: { type: "string", short: "f" },
  watch: { type: "string" },
  once: { type: "boolean" },
} as const;

const USAGE = "give one XML file, or -f FILE, or --watch FOLDER [--once], or XML on standard input";

/** The simulator as a program. Resolves to its exit code: 1 for input that it refuses, 70 for a crash on request. */
export async function runSimulator(args: readonly string[], fixed: SimulatorSettings = {}): Promise<number> {
  const say = (text: string) => process.stderr.write(`simulator: ${text}\n`);
  try {
    const { values, positionals } = parseArgs({ args: [...args], options: OPTIONS, allowPositionals: true });
    const settings = { ...readSettings(process.env, values), onDialog: say, ...fixed };
    const [path] = positionals;
    const modes = [...positionals, values.file, values.watch].filter((given) => given !== undefined).length;
    if (modes > 1 || (modes === 0 && process.stdin.isTTY)) throw new Error(USAGE);
    if (values.watch !== undefined) {
      await simulateQueue(values.watch, {
        ...settings,
        once: values.once === true,
        onReady: () => say(`watching ${values.watch}`),
        onProblem: (problem) => say(formatProblem(problem)),
      });
    } else if (path !== undefined) await simulateLaunch(path, settings);
    else {
      const input = values.file === undefined ? await buffer(process.stdin) : readBytes(values.file, "batch");
      await simulateEndiciatool(input, values.file ?? "stdin", (bytes) => process.stdout.write(bytes), settings);
    }
    if (settings.stayOpen) await stall(settings.signal);
    return settings.exitCode ?? 0;
  } catch (thrown) {
    say(messageOf(thrown));
    return thrown instanceof SimulatedCrash ? 70 : 1;
  }
}
