import { runSimulator } from "./program.js";

process.exitCode = await runSimulator(process.argv.slice(2));
