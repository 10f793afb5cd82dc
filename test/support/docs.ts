import { spawnSync } from "node:child_process";
import { chmodSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { transformSync } from "esbuild";
import { expect } from "vitest";
import { BIN, ROOT, scratch } from "./project.js";

/** The fenced blocks of a page. After the language come marks: `file=NAME`, `exit=N`, `output`, `skip`. */
export function blocksOf(page) {
  const markdown = readFileSync(join(ROOT, page), "utf8");
  return [...markdown.matchAll(/^```(\w*)(.*)\n([\s\S]*?)^```$/gm)].map(([, language, rest, text]) => {
    const marks = rest
      .trim()
      .split(/\s+/)
      .map((mark) => [mark.split("=")[0], mark.split("=")[1] ?? true]);
    return { language, text, ...Object.fromEntries(marks) };
  });
}

/** A folder in which the built package is installed, by a link. */
export function userFolder(files = {}) {
  const folder = scratch({ "package.json": { type: "module" }, ...files });
  mkdirSync(join(folder, "node_modules/.bin"), { recursive: true });
  symlinkSync(ROOT, join(folder, "node_modules/dazzle-rules"));
  chmodSync(BIN, 0o755);
  symlinkSync(BIN, join(folder, "node_modules/.bin/dazzle-rules"));
  return folder;
}

/**
 * Follows a page as a reader would, in one folder: saves each `file=` block, runs each `sh` and `ts` block, and
 * expects the lines of an `output` block, in order, in what the block before printed ("…" stands for anything).
 * Gives the number of blocks that it ran.
 */
export function followPage(page, folder = userFolder()) {
  const PATH = [join(folder, "node_modules/.bin"), process.env.PATH].join(delimiter);
  const env = { ...process.env, PATH, DAZZLE_RULES_LEDGER: join(folder, "ledger.db") };
  let [printed, ran] = ["", 0];
  for (const { language, text, file, exit = 0, output, skip } of blocksOf(page)) {
    if (skip) continue;
    if (file) {
      mkdirSync(dirname(join(folder, file)), { recursive: true });
      writeFileSync(join(folder, file), text);
    } else if (output) expectLines(printed, text, page);
    else if (language === "sh" || language === "ts") {
      if (language === "ts")
        writeFileSync(join(folder, "example.mjs"), transformSync(text, { loader: "ts", target: "node20" }).code);
      const script = language === "ts" ? "node example.mjs" : text.replaceAll("npx dazzle-rules", "dazzle-rules");
      const { status, stdout } = spawnSync("bash", ["-ec", `exec 2>&1\n${script}`], {
        cwd: folder,
        env,
        encoding: "utf8",
      });
      expect(status, `${page}:\n${text}\n${stdout}`).toBe(Number(exit));
      [printed, ran] = [stdout, ran + 1];
    }
  }
  return ran;
}

function expectLines(printed, wanted, page) {
  let rest = printed;
  for (const piece of wanted.split(/\n|…/).map((part) => part.trim())) {
    expect(rest, `${page} shows output that was not printed`).toContain(piece);
    rest = rest.slice(rest.indexOf(piece) + piece.length);
  }
}
