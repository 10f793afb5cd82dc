import { existsSync, realpathSync, statSync } from "node:fs";
import { isAbsolute, join } from "node:path";
import { fileProblem } from "../../values/files.js";
import { lazy } from "../../values/lazy.js";
import { error, InputError, type Problem } from "../../values/problem.js";
import type { RuleInput } from "../written/rule-file.js";
import { builtInDocuments } from "./built-in.js";
import { fileDocument, objectDocument, type RuleDocument } from "./document.js";
import { jsonFiles } from "./json-files.js";
import { FILE_KEYS, FORMAT_VERSION } from "./schema.js";
import { type Fitted, soundKeys } from "./shape.js";
import { Site } from "./site.js";

/** A rule file whose top-level keys have the right shape. */
export interface LoadedFile {
  readonly document: RuleDocument;
  readonly sections: Fitted<typeof FILE_KEYS>;
}

/** Files of equal rank: one file, or the files of one folder. */
export type Layer = readonly LoadedFile[];

/** The files under `rules/` that lie beneath every rule set. */
export const builtInLayer = lazy(
  (): Layer => [...builtInDocuments("layer").values()].map((read) => ruleFile(read(), [])),
);

/** The layers that the inputs and their `extends` make, lowest first. A file reached twice keeps its first place. */
export function readLayers(inputs: readonly RuleInput[], problems: Problem[]): Layer[] {
  const layers: Layer[] = [];
  const placed = new Set<string>();

  const add = (files: readonly LoadedFile[], chain: readonly string[]) => {
    for (const file of files) {
      if (placed.has(identity(file.document))) continue;
      const paths = file.sections.extends ?? [];
      for (const [index, path] of [paths].flat().entries()) {
        const site = new Site(file.document, problems, typeof paths === "string" ? ["extends"] : ["extends", index]);
        extend(resolveFrom(file.document, path), site, [...chain, identity(file.document)]);
      }
    }
    const fresh = files.filter(({ document }) => placed.size < placed.add(identity(document)).size);
    if (fresh.length > 0) layers.push(fresh);
  };

  const extend = (path: string, site: Site, chain: readonly string[]) => {
    if (!existsSync(path)) {
      site.report(
        "file-not-found",
        `extends ${path}, which is not there`,
        "a path starts from the rule file's own folder",
      );
      return;
    }
    const files = readPath(path, problems);
    if (files.some(({ document }) => chain.includes(identity(document)))) {
      site.report(
        "extends-cycle",
        `extends ${path}, which leads back to this file`,
        "remove one `extends` from the circle",
      );
    } else add(files, chain);
  };

  for (const [index, input] of inputs.entries()) {
    const name = inputs.length > 1 ? `<rules ${index + 1}>` : "<rules>";
    add(
      typeof input === "string" ? readPath(input, problems) : [ruleFile(objectDocument(input, name, "."), problems)],
      [],
    );
  }
  return layers;
}

/** A path that a rule file names. Backslashes count as separators, so that a file written on Windows works anywhere. */
export function resolveFrom({ folder }: RuleDocument, path: string): string {
  return isAbsolute(path) ? path : join(folder, path.replaceAll("\\", "/"));
}

function identity({ file }: RuleDocument): string {
  return existsSync(file) ? realpathSync(file) : file;
}

function readPath(path: string, problems: Problem[]): LoadedFile[] {
  let files: string[];
  try {
    files = statSync(path).isDirectory() ? jsonFiles(path) : [path];
  } catch (thrown) {
    problems.push(fileProblem(thrown, path, "read the rules"));
    return [];
  }
  if (files.length === 0) {
    problems.push(
      error("no-rule-files", "the folder has no .json files", {
        location: { file: path },
        help: "name a rule file, or the folder that has them",
      }),
    );
  }
  return files.flatMap((file) => {
    try {
      return ruleFile(fileDocument(file), problems);
    } catch (thrown) {
      if (!(thrown instanceof InputError)) throw thrown;
      problems.push(...thrown.problems);
      return [];
    }
  });
}

export function ruleFile(document: RuleDocument, problems: Problem[]): LoadedFile {
  const site = new Site(document, problems);
  const sections = soundKeys(FILE_KEYS, document.data, site);
  if (sections.version !== undefined && sections.version !== FORMAT_VERSION) {
    const help = `this release reads version ${FORMAT_VERSION}; a later one needs a newer dazzle-rules`;
    site.at("version").report("unknown-version", `is of version ${sections.version}`, help);
  }
  for (const { key, location } of document.builtIn ? [] : document.repeatedKeys()) {
    problems.push(
      error("repeated-key", `\`${key}\` stands twice in one object`, { location, help: "keep one, or merge the two" }),
    );
  }
  return { document, sections };
}
