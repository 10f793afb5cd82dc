import { expect, test } from "vitest";
import { findInstallation, parseRegistry, readPreference } from "../../src/stations/registry.js";

const lines = (...values) => ["", "HKEY_CURRENT_USER\\Made\\Up", ...values.map((v) => `    ${v}`), ""].join("\r\n");
const registry =
  (command) =>
  async ([key]) => {
    if (key.startsWith("HKCR")) return lines(`(Par défaut)    REG_SZ    ${command}`);
    if (key.startsWith("HKLM")) return lines("ShareMode    REG_SZ    Shared", "XMLDirectory    REG_SZ    C:\\All");
    if (key.endsWith("Preferences"))
      return lines("XMLDirectory    REG_SZ    C:\\My XML\\", "LayoutDirectory    REG_SZ    ");
  };

test("values of each type", () => {
  const output = lines(
    "Two Words    REG_SZ    a    b",
    "N    REG_DWORD    0x1e",
    "P    REG_EXPAND_SZ    %A%\\%B%",
    "E    REG_SZ",
  );
  expect(Object.fromEntries(parseRegistry(output, { A: "C:" }))).toEqual({
    "two words": "a    b",
    n: "30",
    p: "C:\\%B%",
    e: "",
  });
});

test.each([
  ['"C:\\Program Files (x86)\\DAZzle\\DAZZLE.EXE" "%1"', "C:\\Program Files (x86)\\DAZzle\\DAZZLE.EXE"],
  ["C:\\Program Files\\a.exe.d\\dazzle.exe %1", "C:\\Program Files\\a.exe.d\\dazzle.exe"],
  ["(value not set)", undefined],
])("the program in %s", async (command, program) => {
  expect(await findInstallation({}, registry(command))).toEqual({ program, xmlFolder: "C:\\My XML\\" });
});

test("settings win, and any preference can be read", async () => {
  const settings = { program: "p", xmlFolder: "x", layoutFolder: "l" };
  expect(await findInstallation(settings, registry("C:\\a.exe"))).toEqual(settings);
  expect(await readPreference("sharemode", registry(""))).toBe("Shared");
});

test.skipIf(process.platform === "win32")("off Windows all is unset", async () => {
  expect([await findInstallation(), await readPreference("MonitorXML")]).toEqual([{}, undefined]);
});
