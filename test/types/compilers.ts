import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { userFolder } from "../support/docs.js";
import { ROOT } from "../support/project.js";

/** Checks a user's files, and our declarations with them. Gives the errors. */
export function typeErrors(compiler, files, options = {}) {
  const compilerOptions = {
    ...{ strict: true, declaration: true, noEmit: true, module: "nodenext", target: "es2022", lib: ["es2022"] },
    ...{ skipLibCheck: false, types: ["node"], typeRoots: [join(ROOT, "node_modules/@types")] },
    ...options,
  };
  const cwd = userFolder({ ...files, "tsconfig.json": { compilerOptions } });
  const tsc = join(ROOT, "node_modules", compiler, "bin/tsc");
  const { status, stdout, stderr } = spawnSync(process.execPath, [tsc], { cwd, encoding: "utf8" });
  return status === 0 ? "" : `exit ${status}\n${stdout}${stderr}`;
}
