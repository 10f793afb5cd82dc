import { mkdir, realpath } from "node:fs/promises";
import { tmpdir } from "node:os";
import { resolve, win32 } from "node:path";
import type { Label } from "../dazzle/label.js";
import { ledgerPath } from "../ledger/path.js";
import { simulatorPath } from "../simulator/path.js";
import { Launcher } from "../stations/launch.js";
import { locate } from "../stations/program.js";
import { queueStation } from "../stations/queue.js";
import { findInstallation, type Installation } from "../stations/registry.js";
import type { Station } from "../stations/station.js";
import { fileProblem } from "../values/files.js";
import { error, InputError, isError, type Problem } from "../values/problem.js";
import { matchesWildcard } from "../values/wildcard.js";
import type { DispatchSettings, Route, StationSettings } from "./settings.js";

export interface Stations {
  readonly problems: readonly Problem[];
  stationFor(label: Label): Station | undefined;
}

const WAYS = ["exe", "endiciatool", "simulator", "queue"] as const;
export const NAME_A_STATION =
  "give --exe PATH, or --queue DIR with --results DIR, or --endiciatool; --simulator rehearses";

const refusal = (message: string, help = NAME_A_STATION) =>
  new InputError(error("dispatch/station", message, { help }));
const waysOf = (settings: StationSettings) => WAYS.filter((way) => settings[way]);

/** Finds and checks every station, so that a wrong path stops the run before anything is sent. */
export async function openStations(
  settings: DispatchSettings,
  purpose: "print" | "verify" = "print",
  installation?: Installation,
): Promise<Stations> {
  const installed = installation ?? (await findInstallation());
  // Launched batches wait here until their results are in the ledger.
  const workFolder = purpose === "verify" ? tmpdir() : `${ledgerPath(settings.ledger)}.work`;
  const { routes = [], results, resultsAsSeen } = settings;
  if (routes.some(({ batch, layout }) => !batch && !layout))
    throw refusal("a route fits every batch", "give it a `batch` or a `layout`");
  const open = (given: StationSettings) => openStation(given, purpose, installed, workFolder);
  const routed = await Promise.all(
    routes.map((route) => open(route.results ? route : { ...route, results, resultsAsSeen })),
  );
  const main = routes.length > 0 && waysOf(settings).length === 0 ? undefined : await open(settings);
  const stations = [main ?? [], routed].flat();
  if (stations.some(({ kind }) => kind !== "queue")) {
    await mkdir(workFolder, { recursive: true }).catch((thrown: unknown) => {
      throw new InputError(fileProblem(thrown, workFolder, "create the work folder"));
    });
  }
  const problems = (await Promise.all(stations.map((station) => station.check()))).flat();
  if (problems.some(isError)) throw new InputError(...problems);
  return { problems, stationFor: (label) => routed[routes.findIndex((route) => fits(route, label))] ?? main };
}

function fits({ batch, layout }: Route, label: Label): boolean {
  const like = (text: string, pattern?: string) =>
    !pattern || matchesWildcard(text.toLowerCase(), pattern.toLowerCase());
  return like(label.get("Batch") ?? "", batch) && like(win32.basename(label.get("DAZzle.Layout") ?? ""), layout);
}

async function openStation(
  settings: StationSettings,
  purpose: "print" | "verify",
  installed: Installation,
  workFolder: string,
): Promise<Station> {
  const ways = waysOf(settings);
  if (ways.length > 1) throw refusal(`${ways.join(" and ")} are different ways to DAZzle`, "give only one of them");
  const { endiciatool, queue, results, resultsAsSeen } = settings;
  if (purpose === "verify" && (queue || endiciatool))
    throw refusal("only DAZzle for Windows verifies addresses, and only when it is launched", "give --exe PATH");
  if (endiciatool) {
    const program = endiciatool === true ? "endiciatool" : endiciatool;
    return new Launcher("endiciatool", { program, workFolder, results, simulated: await isSimulator(program) });
  }
  if (queue) {
    const folder = queue === true ? installed.xmlFolder : queue;
    if (!folder) throw refusal("the registry names no monitored folder", "give its path: --queue DIR");
    if (!results) throw refusal("a monitored folder needs another folder for the results", "give --results DIR");
    const local =
      installed.xmlFolder !== undefined && resolve(folder).toLowerCase() === resolve(installed.xmlFolder).toLowerCase();
    const layoutFolder = local ? installed.layoutFolder : undefined;
    return queueStation({ queue: folder, results, resultsAsSeen, layoutFolder });
  }
  const program = settings.simulator ? simulatorPath() : settings.exe || installed.program;
  if (!program) throw refusal("no way to DAZzle is given, and none is installed here");
  const simulated = await isSimulator(program);
  const name = simulated ? "the simulator" : await locate(program, process.env);
  const launch = { program, name, simulated, workFolder, layoutFolder: installed.layoutFolder };
  return purpose === "verify" ? new Launcher("verify", launch) : new Launcher("launch", { ...launch, results });
}

async function isSimulator(program: string): Promise<boolean> {
  try {
    return (await realpath(program)) === (await realpath(simulatorPath()));
  } catch {
    return false;
  }
}
