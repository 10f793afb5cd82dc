import { Vocabulary } from "../dazzle/vocabulary.js";
import { type Layer, readLayers } from "../rules/file/layers.js";
import type { RuleSet } from "../rules/rule-set.js";
import { type Folders, readDazzle } from "../rules/sections/dazzle.js";
import { sectionsOf } from "../rules/sections/section.js";
import { lazy } from "../values/lazy.js";
import { error, InputError, type Problem } from "../values/problem.js";
import { describe, flagOf, type OptionSpec } from "./option.js";
import type { DazzleTarget } from "./target.js";

/** The options and folders of a target. They are read as `dazzle` sections, so code and rule files agree. */
export interface ResolvedTarget {
  readonly layers: readonly Layer[];
  readonly vocabulary: Vocabulary;
  readonly folders: Folders;
}

export const defaultTarget = lazy((): ResolvedTarget => ({ layers: [], vocabulary: new Vocabulary(), folders: {} }));

export function resolveTarget(target: DazzleTarget): ResolvedTarget {
  if ("files" in target.source) return target.source satisfies RuleSet;
  const { transliterate, ...dazzle } = target.source;
  return extended([], dazzle, transliterate === true, "Target(…)");
}

/** Declares the unknown tag of an `Option`. Other packages then switch it off, or leave it blank. */
export function withTag({ layers, vocabulary }: ResolvedTarget, spec: OptionSpec): ResolvedTarget {
  const [known] = vocabulary.rows().find(([name]) => name.toLowerCase() === spec.name.toLowerCase()) ?? [];
  if (known && known !== spec.name) {
    const message = `${describe(spec)} differs from a known tag only in case`;
    throw new InputError(error("builder/bad-option", message, { field: known, help: `did you mean \`${known}\`?` }));
  }
  const flag = flagOf(spec.value);
  const tags = { [spec.name]: flag ? { type: `${flag.on}/${flag.off}` } : {} };
  return extended(layers, { tags }, vocabulary.transliterate, describe(spec));
}

function extended(beneath: readonly Layer[], dazzle: object, transliterate: boolean, who: string): ResolvedTarget {
  const problems: Problem[] = [];
  const layers = [...beneath, ...readLayers([{ dazzle }], problems)];
  const { vocabulary, ...folders } = readDazzle(sectionsOf(layers, "dazzle", problems), transliterate);
  if (problems.length === 0) return { layers, vocabulary, folders };
  throw new InputError(
    ...problems.map(({ location, message, ...rest }) => ({
      ...rest,
      message: message.replace(/^(the rule file )?/, () => `${who} `),
    })),
  );
}
