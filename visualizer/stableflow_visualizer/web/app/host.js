/** All that the app needs of the place where it lives: a way to the service, and news of it. */

import { h } from "../ui/dom.js";
import { newTabLink } from "../ui/links.js";
import { say } from "../ui/words.js";

/** @import { Shell } from "../ui/shell.js" */
/** @import { Phrase } from "../ui/words.js" */

/**
 * Ask the service. Calls are answered in the order in which they were made, with the result or
 * with a rejection that is always `{error: Phrase}`. While the service is starting or away, a call
 * waits for it, and the status says so.
 * @typedef {(op: string, args?: object) => Promise<any>} Call
 */
/**
 * Why calls are waiting. `share`, from 0 to 1, says how far a long one has come, and
 * `elsewhere` is an address at which they would not have to.
 * @typedef {{state: "starting" | "working" | "away", text: Phrase, share?: number, elsewhere?: string}} Status
 */
/**
 * @typedef {object} Host
 * @property {Call} call
 * @property {(listener: (status: Status | null) => void) => void} watch the listener hears the
 *   status at once and at every change; null says that there is nothing to tell
 */

/**
 * A quiet line that takes neither the focus nor the pointer, so that stepping goes on under it.
 * @param {Shell} shell
 * @param {Status | null} status
 */
export function statusLine(shell, status) {
  if (!status) return null;
  const text = say(status.text);
  return h(
    "div.host-status",
    { role: "status", class: status.state },
    text,
    status.elsewhere && newTabLink(shell, status.elsewhere),
    status.share !== undefined && h("progress", { value: status.share, "aria-label": text }),
  );
}
