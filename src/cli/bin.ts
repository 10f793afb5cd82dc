#!/usr/bin/env node
import { main } from "./main.js";

// A reader such as `head` may stop listening; the work itself goes on.
process.stdout.on("error", (thrown: NodeJS.ErrnoException) => {
  if (thrown.code !== "EPIPE") throw thrown;
});

void main(process.argv);
