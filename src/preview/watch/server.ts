import { once } from "node:events";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { error, InputError, messageOf, type Problem } from "../../values/problem.js";
import type { Payload, WatchState } from "../data.js";
import { digest, pageHtml } from "../html.js";

const LOOPBACK = "127.0.0.1";

const HEADERS = {
  "Cache-Control": "no-store",
  "Content-Security-Policy": "frame-ancestors 'none'",
  "Cross-Origin-Resource-Policy": "same-origin",
  "X-Content-Type-Options": "nosniff",
};

/** Serves one page from memory, with its data and a stream of change events. No request ever names a file. */
export class PageServer {
  readonly #server = createServer((request, response) => this.#answer(request, response));
  readonly #listeners = new Set<ServerResponse>();
  #payload: Payload | null = null;
  #state: WatchState = { revision: null, problems: [] };
  #port = 0;

  /** Port 0 takes any free one. Gives the page's address. */
  async listen(port: number): Promise<string> {
    // A missing build has to fail here, not inside a request.
    this.#page();
    try {
      await once(this.#server.listen(port, LOOPBACK), "listening");
    } catch (thrown) {
      const help = "give another with --port, or --port 0 for any free one";
      throw new InputError(
        (thrown as NodeJS.ErrnoException).code === "EADDRINUSE"
          ? error("port-in-use", `port ${port} is in use, perhaps by another preview`, { help })
          : error("cannot-listen", `cannot serve on port ${port}: ${messageOf(thrown)}`, { help }),
      );
    }
    this.#port = (this.#server.address() as AddressInfo).port;
    return `http://${LOOPBACK}:${this.#port}/`;
  }

  show(payload: Payload): void {
    this.#payload = payload;
    this.#announce({ revision: digest(JSON.stringify(payload)), problems: [] });
  }

  /** The last good result stays beneath the problems. */
  showProblems(problems: readonly Problem[]): void {
    this.#announce({ ...this.#state, problems });
  }

  async close(): Promise<void> {
    const closed = once(this.#server.close(), "close");
    this.#server.closeAllConnections();
    await closed;
  }

  #announce(state: WatchState): void {
    this.#state = state;
    for (const listener of this.#listeners) this.#tell(listener);
  }

  #tell(listener: ServerResponse): void {
    listener.write(`retry: 1000\ndata: ${JSON.stringify(this.#state)}\n\n`);
  }

  #page(): string {
    return pageHtml({ payload: this.#payload, watch: this.#state });
  }

  #answer({ headers, method, url }: IncomingMessage, response: ServerResponse): void {
    const start = (status: number, type: string) =>
      response.writeHead(status, { ...HEADERS, Allow: "GET, HEAD", "Content-Type": `${type}; charset=utf-8` });
    // A site can point its own name at 127.0.0.1, and the page holds buyers' addresses.
    const [, port = "80"] = /^(?:127\.0\.0\.1|localhost)(?::(\d+))?$/i.exec(headers.host ?? "") ?? ["", ""];
    if (port !== String(this.#port)) start(403, "text/plain").end(`Open http://${LOOPBACK}:${this.#port}/ instead.\n`);
    else if (method !== "GET" && method !== "HEAD") start(405, "text/plain").end("The preview can only be read.\n");
    else if (url === "/") start(200, "text/html").end(this.#page());
    else if (url === "/data") start(200, "application/json").end(JSON.stringify(this.#payload));
    else if (url === "/changes" && method === "GET") {
      this.#listeners.add(response.on("close", () => this.#listeners.delete(response)));
      this.#tell(start(200, "text/event-stream"));
    } else start(404, "text/plain").end("Only the preview is served here.\n");
  }
}
