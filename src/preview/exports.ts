export type { PreviewOptions } from "./gather.js";
export { type Preview, preview } from "./preview.js";
