import { execFile } from "node:child_process";
import { win32 } from "node:path";
import { promisify } from "node:util";
import { iconv } from "../values/packages.js";

const PREFERENCES = "HKCU\\Software\\Envelope Manager\\dazzle\\Preferences";
const MACHINE = "HKLM\\Software\\Envelope Manager\\DAZzle";
const LAYOUT_OPENER = "HKCR\\lytfile\\shell\\open\\command";

/** @internal Runs `reg query` with these arguments. Undefined: there is no such key, or no registry. */
export type RegistryQuery = (args: readonly string[]) => Promise<string | undefined>;

/** Where DAZzle is on this machine. Anything may be unset, and off Windows everything is. */
export interface Installation {
  readonly program?: string | undefined;
  /** The folder that DAZzle monitors. */
  readonly xmlFolder?: string | undefined;
  readonly layoutFolder?: string | undefined;
}

/** Finds DAZzle in the Windows registry. A setting that is given wins. */
export function findInstallation(settings?: Installation): Promise<Installation>;
/** @internal */
export function findInstallation(settings: Installation, query: RegistryQuery): Promise<Installation>;
export async function findInstallation(settings: Installation = {}, query: RegistryQuery = reg): Promise<Installation> {
  const [program, preferences] = await Promise.all([
    settings.program ?? findProgram(query),
    settings.xmlFolder !== undefined && settings.layoutFolder !== undefined ? undefined : readPreferences(query),
  ]);
  return {
    program,
    xmlFolder: settings.xmlFolder ?? (preferences?.get("xmldirectory") || undefined),
    layoutFolder: settings.layoutFolder ?? (preferences?.get("layoutdirectory") || undefined),
  };
}

/** One of DAZzle's preferences, such as `MonitorXML`: the user's, or else the machine's. */
export function readPreference(name: string): Promise<string | undefined>;
/** @internal */
export function readPreference(name: string, query: RegistryQuery): Promise<string | undefined>;
export async function readPreference(name: string, query: RegistryQuery = reg): Promise<string | undefined> {
  return (await readPreferences(query)).get(name.toLowerCase());
}

/** @internal The values in `reg query` output, by name in lower case. Numbers are given in decimal. */
export function parseRegistry(output: string, env: NodeJS.ProcessEnv = process.env): Map<string, string> {
  const values = new Map<string, string>();
  for (const line of output.split(/[\r\n]+/)) {
    const [, name, type = "", data = ""] = /^\s+(\S.*?)(?: {4}|\t)(REG_[A-Z_]+)(?:(?: {4}|\t)(.*))?$/.exec(line) ?? [];
    if (name !== undefined) values.set(name.toLowerCase(), readData(type, data.trim(), env));
  }
  return values;
}

function readData(type: string, data: string, env: NodeJS.ProcessEnv): string {
  if (type.endsWith("WORD") && /^0x[\da-f]+$/i.test(data)) return String(BigInt(data));
  return type === "REG_EXPAND_SZ" ? data.replace(/%([^%]+)%/g, (whole, name: string) => env[name] ?? whole) : data;
}

async function readPreferences(query: RegistryQuery): Promise<Map<string, string>> {
  // DAZzle is a 32-bit program, and Endicia's guide spells the user's key once without its "s". The last wins.
  const keys = [[MACHINE, "/reg:32"], [PREFERENCES.slice(0, -1)], [PREFERENCES]];
  return parseRegistry((await Promise.all(keys.map((args) => query(args)))).join("\n"));
}

async function findProgram(query: RegistryQuery): Promise<string | undefined> {
  // The default value's name is in Windows' own language, so it is taken by position.
  const [command = ""] = parseRegistry((await query([LAYOUT_OPENER, "/ve"])) ?? "").values();
  return /^"?([^"]+?\.exe)(?:"|\s|$)/i.exec(command)?.[1];
}

async function reg(args: readonly string[]): Promise<string | undefined> {
  if (process.platform !== "win32") return undefined;
  const output = await systemTool("reg.exe", ["query", ...args]);
  if (output === undefined || output.every((byte) => byte < 0x80)) return output?.toString("latin1");
  // reg writes in the console's code page, which is not the one that Windows' files use.
  const page = `cp${/\d{3,5}/.exec(String(await systemTool("chcp.com", [])))?.[0] ?? 437}`;
  return iconv().encodingExists(page) ? iconv().decode(output, page) : output.toString("utf8");
}

async function systemTool(name: string, args: readonly string[]): Promise<Buffer | undefined> {
  // By full path, since Windows would look in the current folder first.
  const program = win32.join(process.env.SystemRoot ?? "C:\\Windows", "System32", name);
  return promisify(execFile)(program, args, { encoding: "buffer", windowsHide: true, timeout: 10_000 }).then(
    ({ stdout }) => stdout,
    () => undefined,
  );
}
