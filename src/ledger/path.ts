import { homedir } from "node:os";
import { join, resolve } from "node:path";

/** The default is the user's, not the current folder's: a print from another folder must meet the same ledger. */
export function ledgerPath(given?: string, env: Readonly<Record<string, string | undefined>> = process.env): string {
  const named = given || env.DAZZLE_RULES_LEDGER;
  if (named) return resolve(named);
  const folders: Partial<Record<string, string>> = {
    win32: env.LOCALAPPDATA || join(homedir(), "AppData", "Local"),
    darwin: join(homedir(), "Library", "Application Support"),
  };
  const data = folders[process.platform] ?? (env.XDG_DATA_HOME || join(homedir(), ".local", "share"));
  return resolve(data, "dazzle-rules", "ledger.db");
}
