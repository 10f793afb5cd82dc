import type { PackageStatus } from "../status/status.js";
import type { Update } from "../status/update.js";
import type { Problem } from "../values/problem.js";

/** An option, a customs item, an adapted object, or a list of these to any depth. `false` stands for nothing. */
export type Thing = object | false;

export interface Package {
  /** Its `ID` in its batch, from 1. */
  readonly id: number;
  /** The arguments of `addPackage`. */
  readonly madeFrom: readonly Thing[];
  /** Warnings, such as text that had to be shortened. */
  readonly problems: readonly Problem[];
}

export interface ReportedStatus extends PackageStatus {
  readonly package: Package;
  /** What the status rules made, for a package that a rule set decided. */
  readonly update?: Update;
}

/** What the checks say of one package. */
export interface PackageProblem extends Problem {
  readonly package: Package;
}
