import { mkdir, realpath } from "node:fs/promises";
import { tmpdir } from "node:os";
import { resolve, win32 } from "node:path";
import type { Label } from "../dazzle/label.js";
import { ledgerPath, workFolderOf } from "../ledger/path.js";
import { simulatorPath } from "../simulator/path.js";
import { locate } from "../stations/child.js";
import { endiciatoolTransport, launchTransport, verifyTransport } from "../stations/launch.js";
import { queueTransport } from "../stations/queue.js";
import { findInstallation, type Installation } from "../stations/registry.js";
import type { Transport } from "../stations/transport.js";
import { fileProblem } from "../values/files.js";
import { error, InputError, isError, type Problem } from "../values/problem.js";
import { matchesWildcard } from "../values/wildcard.js";
import type { DispatchSettings, Route, Station } from "./settings.js";

export interface OpenStation {
  readonly name: string;
  readonly transport: Transport;
  /** It is known beforehand to be the simulator. */
  readonly simulated: boolean;
  /** Where a layout with no folder is, if DAZzle is on this machine. */
  readonly layoutFolder?: string | undefined;
}

export interface Stations {
  readonly problems: readonly Problem[];
  stationFor(label: Label): OpenStation | undefined;
}

const WAYS = ["exe", "endiciatool", "simulator", "queue"] as const;
export const NAME_A_STATION =
  "give --exe PATH, or --queue DIR with --results DIR, or --endiciatool; --simulator rehearses";

const refusal = (message: string, help = NAME_A_STATION) =>
  new InputError(error("dispatch/station", message, { help }));
const waysOf = (station: Station) => WAYS.filter((way) => station[way]);

/** Finds and checks every station, so that a wrong path stops the run before anything is sent. */
export async function openStations(
  settings: DispatchSettings,
  purpose: "print" | "verify" = "print",
  installation?: Installation,
): Promise<Stations> {
  const installed = installation ?? (await findInstallation());
  const workFolder = purpose === "verify" ? tmpdir() : workFolderOf(ledgerPath(settings.ledger));
  const { routes = [], results, resultsAsSeen } = settings;
  if (routes.some(({ batch, layout }) => !batch && !layout))
    throw refusal("a route fits every batch", "give it a `batch` or a `layout`");
  const open = (station: Station) => openStation(station, purpose, installed, workFolder);
  const routed = await Promise.all(
    routes.map((route) => open(route.results ? route : { ...route, results, resultsAsSeen })),
  );
  const main = routes.length > 0 && waysOf(settings).length === 0 ? undefined : await open(settings);
  const transports = [main ?? [], routed].flat().map(({ transport }) => transport);
  if (transports.some(({ kind }) => kind !== "queue")) {
    await mkdir(workFolder, { recursive: true }).catch((thrown: unknown) => {
      throw new InputError(fileProblem(thrown, workFolder, "create the work folder"));
    });
  }
  const problems = (await Promise.all(transports.map((transport) => transport.check()))).flat();
  if (problems.some(isError)) throw new InputError(...problems);
  return { problems, stationFor: (label) => routed[routes.findIndex((route) => fits(route, label))] ?? main };
}

function fits({ batch, layout }: Route, label: Label): boolean {
  const like = (text: string, pattern?: string) =>
    !pattern || matchesWildcard(text.toLowerCase(), pattern.toLowerCase());
  return like(label.get("Batch") ?? "", batch) && like(win32.basename(label.get("DAZzle.Layout") ?? ""), layout);
}

async function openStation(
  station: Station,
  purpose: "print" | "verify",
  installed: Installation,
  workFolder: string,
): Promise<OpenStation> {
  const ways = waysOf(station);
  if (ways.length > 1) throw refusal(`${ways.join(" and ")} are different ways to DAZzle`, "give only one of them");
  const { endiciatool, queue, results, resultsAsSeen } = station;
  if (purpose === "verify" && (queue || endiciatool))
    throw refusal("only DAZzle for Windows verifies addresses, and only when it is launched", "give --exe PATH");
  if (endiciatool) {
    const program = endiciatool === true ? "endiciatool" : endiciatool;
    return {
      name: program,
      transport: endiciatoolTransport({ program, workFolder, results }),
      simulated: await isSimulator(program),
    };
  }
  if (queue) {
    const folder = queue === true ? installed.xmlFolder : queue;
    if (!folder) throw refusal("the registry names no monitored folder", "give its path: --queue DIR");
    if (!results) throw refusal("a monitored folder needs another folder for the results", "give --results DIR");
    const local =
      installed.xmlFolder !== undefined && resolve(folder).toLowerCase() === resolve(installed.xmlFolder).toLowerCase();
    const transport = queueTransport({ queue: folder, results, resultsAsSeen });
    return {
      name: resolve(folder),
      transport,
      simulated: false,
      layoutFolder: local ? installed.layoutFolder : undefined,
    };
  }
  const program = station.simulator ? simulatorPath() : station.exe || installed.program;
  if (!program) throw refusal("no way to DAZzle is given, and none is installed here");
  const transport =
    purpose === "verify" ? verifyTransport({ program, workFolder }) : launchTransport({ program, workFolder, results });
  const simulated = await isSimulator(program);
  return {
    name: simulated ? "the simulator" : await locate(program, process.env),
    transport,
    simulated,
    layoutFolder: installed.layoutFolder,
  };
}

async function isSimulator(program: string): Promise<boolean> {
  try {
    return (await realpath(program)) === (await realpath(simulatorPath()));
  } catch {
    return false;
  }
}
