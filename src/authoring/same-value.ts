import type { Option } from "../dazzle/table/row.js";

/** Whether two written values of an option mean the same. An absent option has its neutral value. */
export function sameValue({ type, neutral }: Option, a: string | undefined, b: string | undefined): boolean {
  const [left, right] = [a ?? neutral, b ?? neutral];
  // Written numbers are short enough for a double to tell apart.
  return left === right || (type.kind === "number" && !!left && !!right && Number(left) === Number(right));
}
