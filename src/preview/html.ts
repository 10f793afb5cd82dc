import { createHash } from "node:crypto";
import { pageAssets } from "./assets.js";
import type { Embedded } from "./data.js";

/** How every preview starts, whatever its version. */
export const SIGNATURE = '<!doctype html>\n<html lang="en" data-dazzle-rules-preview=';
const PAGE_VERSION = 1;

export function digest(text: string): string {
  return createHash("sha256").update(text).digest("base64");
}

/** The whole page. Its policy lets only its own script and style run, and only a served page reach its server. */
export function pageHtml(embedded: Embedded): string {
  const { script, style } = pageAssets();
  const policy = [
    "default-src 'none'",
    `script-src 'sha256-${digest(script)}'`,
    `style-src 'sha256-${digest(style)}'`,
    "img-src data:",
    ...(embedded.watch ? ["connect-src 'self'"] : []),
    "base-uri 'none'",
    "form-action 'none'",
    "require-trusted-types-for 'script'",
  ];
  return `${SIGNATURE}"${PAGE_VERSION}">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy.join("; ")}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Shipment preview</title>
<link rel="icon" href="data:,">
<style>${style}</style>
</head>
<body>
<noscript>This preview is drawn by a script. Open it in a browser that allows JavaScript.</noscript>
<script type="application/json" id="data">${inert(JSON.stringify(embedded))}</script>
<script>${script}</script>
</body>
</html>
`;
}

// Without a "<", nothing can end the element or open a comment in it.
function inert(json: string): string {
  return json.replace(/[<\u2028\u2029]/g, (mark) => `\\u${mark.charCodeAt(0).toString(16).padStart(4, "0")}`);
}
