import { win32 } from "node:path";

/**
 * A file inside a folder of DAZzle's machine, joined the way that folder is spelled, whatever system we run on.
 * A name that is already a full path stays as it is.
 */
export function inFolder(folder: string | undefined, name: string): string {
  if (folder === undefined || win32.isAbsolute(name) || /^(~\/|[A-Za-z]:)/.test(name)) return name;
  if (/[\\/]$/.test(folder)) return folder + name;
  return folder + (folder.includes("/") && !folder.includes("\\") ? "/" : "\\") + name;
}
