import { element } from "./dom.js";

/** The digest of the file that the page opened with. A server that has another refuses every request. */
export const server = { digest: "" };

/**
 * Sends a request, and returns its reply. It throws the server's message if that fails.
 * @param {string} route
 * @param {object} request
 * @param {AbortSignal} [signal]
 * @returns {Promise<any>}
 */
export async function post(route, request, signal) {
  const headers = { "Content-Type": "application/json", "Scene-Digest": server.digest };
  let response, reply;
  try {
    response = await fetch(`api/v1/${route}`, { method: "POST", headers, body: JSON.stringify(request), signal });
    reply = await response.json();
  } catch (cause) {
    throw new Error("the server does not answer: is pnn explore still running?", { cause });
  }
  const replaced = response.status === 409;
  element("replaced", HTMLElement).hidden = !replaced;
  for (const part of document.querySelectorAll("main, aside")) part.toggleAttribute("inert", replaced);
  if (!response.ok) throw new Error(reply.error);
  return reply;
}

/** How long, in milliseconds, a task may go on once a newer one is waiting. */
const patience = 150;

/**
 * Runs one task at a time, always on the newest state. A superseded task that
 * is quick may finish, so that a drag shows frames; a slow one is cancelled.
 */
export class Lane {
  #task;
  #done;
  #wanted = false;
  /** @type {{controller: AbortController, started: number} | undefined} */
  #running;

  /**
   * @param {(signal: AbortSignal) => Promise<void>} task
   * @param {(error?: unknown) => void} done hears how each task ended, unless it was cancelled
   */
  constructor(task, done) {
    this.#task = task;
    this.#done = done;
  }

  /** Asks for the task to run again. */
  request() {
    const running = this.#running;
    if (running && !this.#wanted) {
      setTimeout(() => running.controller.abort(), running.started + patience - performance.now());
    }
    this.#wanted = true;
    if (!running) void this.#drain();
  }

  async #drain() {
    while (this.#wanted) {
      this.#wanted = false;
      const controller = new AbortController();
      this.#running = { controller, started: performance.now() };
      try {
        await this.#task(controller.signal);
        this.#done();
      } catch (error) {
        if (!controller.signal.aborted) this.#done(error);
      }
    }
    this.#running = undefined;
  }
}
