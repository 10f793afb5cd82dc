import { cpSync, mkdirSync, realpathSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { describe, expect, test } from "vitest";
import { ROOT } from "../support/project.js";
import { installedProject, runNode } from "./installed.js";
import { shopFolder } from "./shop.js";

const project = installedProject();
cpSync(join(ROOT, "test/install/fixtures"), project, { recursive: true });

function bundle(program, folder, format, more = {}) {
  const outfile = join(folder, format === "esm" ? "bundle.mjs" : "bundle.cjs");
  const entryPoints = [join(project, program)];
  const { warnings } = buildSync({ entryPoints, outfile, bundle: true, platform: "node", format, ...more });
  expect(warnings).toEqual([]);
  return outfile;
}

function outputOf(program, folder) {
  const { status, stdout, stderr } = runNode(folder, [program]);
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
  return stdout;
}

let installedOutput: string;
/** The one difference: in a bundle, the place of a built-in rule has no folder before `dazzle-rules/rules/`. */
function unbundled() {
  installedOutput ??= outputOf(join(project, "app.mjs"), shopFolder());
  return JSON.parse(installedOutput.replaceAll(`${realpathSync(project)}/node_modules/`, ""));
}

test("the application does its work unbundled", () => {
  const { shop, reference, files, sources, refused, text, entities, facts, statuses, built, ...rest } = unbundled();
  expect(shop.xml.match(/<Package /g)).toHaveLength(7);
  expect(reference).toEqual(shop);
  for (const { xml } of Object.values(files)) expect(xml).toContain("<ToName>Zoe O'Example</ToName>");
  for (const { xml } of Object.values(sources)) expect(xml).toContain("<Package ");
  expect(Object.values(refused)).toEqual([
    expect.stringContaining("misspelt.json:2:3"),
    expect.stringContaining("cut-short.json:2:"),
  ]);
  expect(text.xml).toContain("<ToName>Ivan Primer</ToName>");
  expect(text.xml).toContain("<ToCountry>Germany</ToCountry>");
  expect(text.orders[2].problems[0].message).toContain("MA");
  expect(entities.xml).toContain("<ToName>Rene Example</ToName>");
  expect(facts.orders).toMatchObject([{ outcome: "held", problems: [{ code: "many returns" }] }]);
  expect(statuses.amazon).toContain("9400100000000000000006");
  expect(built[1]).toContain("<ToName>Salt &amp; Pepper</ToName>");
  expect(JSON.stringify(rest.explained)).toMatch(/"file":"dazzle-rules\/rules\/label.json","line":\d+/);
  expect(rest.page).toContain("<script>");
});

describe.each(["cjs", "esm"])("a bundle in %s", (format) => {
  test.each([false, true])("gives the same results with no node_modules in reach (minify: %s)", (minify) => {
    const folder = shopFolder();
    expect(JSON.parse(outputOf(bundle("app.mjs", folder, format, { minify }), folder))).toEqual(unbundled());
  });

  test("says what the simulator and the ledger need", () => {
    const folder = shopFolder();
    writeFileSync(join(folder, "ledger.db"), "");
    const output = outputOf(bundle("print.mjs", folder, format), folder);
    expect(output).toMatch(/cannot find dazzle-rules\/dist\/simulator\/main.js\s+help: .*--external:dazzle-rules/);
    expect(output).toMatch(/the ledger needs the package libsql, .*\s+help: .*--external:dazzle-rules/);
  });

  test("opens a ledger with only libsql installed beside it", () => {
    const folder = shopFolder();
    writeFileSync(join(folder, "ledger.db"), "");
    mkdirSync(join(folder, "node_modules"));
    symlinkSync(join(project, "node_modules/libsql"), join(folder, "node_modules/libsql"));
    expect(outputOf(bundle("print.mjs", folder, format), folder)).toMatch(/^0 listed$/m);
  });

  test.each([[["dazzle-rules"]], [[]]])("prints with the package installed beside it (external: %j)", (external) => {
    const folder = shopFolder();
    symlinkSync(join(project, "node_modules"), join(folder, "node_modules"));
    expect(outputOf(bundle("print.mjs", folder, format, { external }), folder)).toMatch(/^7 tested\n\d+ listed\n$/);
  });
});
