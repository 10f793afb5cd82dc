import { choice, type OptionRows, text, YES_NO } from "./row.js";

const windows = (about: string) => ({ type: YES_NO, about, platform: "windows" }) as const;

export const ROOT_OPTIONS = {
  "DAZzle.Layout": { type: { kind: "path" }, about: "The layout (.lyt) file to print with", platform: "windows" },
  "DAZzle.OutputFile": { type: { kind: "path" }, about: "Where DAZzle writes its results" },
  "DAZzle.Start": {
    type: choice({ PRINTING: {}, DAZ: {} }),
    about: "What to do on opening the file: print, or verify addresses (DAZ)",
    platform: "windows",
  },
  "DAZzle.Test": { type: YES_NO, about: "Print sample postage and spend nothing" },
  "DAZzle.Prompt": { type: YES_NO, about: "Show option dialogs. A test batch always has NO, or it would buy postage" },
  "DAZzle.AbortOnError": windows(
    "Stop the batch at the first error; needs Prompt NO. YES in a file that prints unattended",
  ),
  "DAZzle.SkipUnverified": windows("Leave out addresses that fail verification. YES in a file that prints unattended"),
  "DAZzle.AutoClose": windows("Quit DAZzle when the batch ends"),
  "DAZzle.AutoPrintCustomsForms": windows("Print customs forms unasked; deprecated since 13.3"),
  "DAZzle.PartnerID": {
    type: { ...text(4), pattern: { test: /^[A-Za-z0-9]{4}$/, expects: "4 letters or digits" } },
    about: "The id that Endicia gives to a partner",
    since: "11.3",
  },
  Batch: { type: { ...text(60), lenient: "note" }, about: "A name that keeps labels in a file of their own" },
} as const satisfies OptionRows;
