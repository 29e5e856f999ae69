// One piece of work at a time, with its progress, its cancelling and its error.
import { access, CallError } from "./calls.js";
import { byId } from "./dom.js";
import { markWrong, TypingError } from "./fields.js";
import { settingAt, worded } from "./settings.js";

const bar = /** @type {HTMLProgressElement} */ (byId("progress"));
let running = new AbortController();

/**
 * Stops any work in progress, and does this.
 * @param {string} doing
 * @param {string} errorPlace Where an error goes that is about no one setting.
 * @param {(signal: AbortSignal, report: (share: number) => void) => Promise<void>} work
 * @param {() => void} [ended] Called unless other work has taken over.
 */
export async function run(doing, errorPlace, work, ended) {
  running.abort();
  const own = (running = new AbortController());
  clearErrors();
  showBar(doing, true);
  byId("resume").onclick = byId("access").onsubmit = (/** @type {Event} */ event) => {
    event.preventDefault();
    byId("access").hidden = true;
    run(doing, errorPlace, work, ended);
  };
  try {
    await work(own.signal, (share) => (bar.value = share));
    byId("work").hidden ||= running === own;
  } catch (error) {
    if (running === own && own.signal.aborted) {
      showBar("Cancelled.", false);
    } else if (running === own) {
      explain(error, errorPlace);
    }
  }
  if (running === own) {
    ended?.();
  }
}

/** @type {() => void} */
export function cancel() {
  running.abort();
}

/** @type {(remark: Remark, errorPlace: string) => void} Puts a fault beside the setting that causes it, if one does. */
export function showRemark({ message, place, settings = [] }, errorPlace) {
  const named = settings.flatMap((path) => settingAt(path) ?? []);
  if (named.length > 0 && !place) {
    markWrong(named[0], worded(message));
  } else {
    byId(place?.row ? "reading-error" : errorPlace).textContent = worded(message);
    named.forEach((setting) => markWrong(setting, ""));
  }
}

/** @type {(error: unknown, errorPlace: string) => void} */
function explain(error, errorPlace) {
  const refusal = error instanceof CallError ? error : undefined;
  const field = settingAt(refusal?.violation?.field ?? "");
  byId("work").hidden = true;
  if (error instanceof TypingError) {
    markWrong(error.setting, error.message);
  } else if (refusal?.code === "unauthenticated") {
    byId("token-error").textContent = access.token && "The server did not take this token.";
    byId("access").hidden = false;
    byId("token").focus();
  } else if (refusal?.code === "unavailable") {
    showBar(refusal.message, false);
  } else if (refusal?.remark && refusal.code === "invalid_argument") {
    showRemark(refusal.remark, errorPlace);
  } else if (field) {
    markWrong(field, `This ${refusal?.violation?.description}.`);
  } else {
    byId(errorPlace).textContent = worded(error instanceof Error ? error.message : `${error}`);
  }
}

/** @type {() => void} */
function clearErrors() {
  document.querySelectorAll(".error").forEach((place) => place.replaceChildren());
  document.querySelectorAll("[aria-invalid]").forEach((control) => control.removeAttribute("aria-invalid"));
}

/** @type {(text: string, isRunning: boolean) => void} */
function showBar(text, isRunning) {
  const hadFocus = byId("work").contains(document.activeElement);
  bar.removeAttribute("value");
  byId("doing").textContent = byId("announcement").textContent = text;
  byId("work").hidden = false;
  bar.hidden = byId("cancel").hidden = !isRunning;
  byId("resume").hidden = isRunning;
  if (hadFocus) {
    byId(isRunning ? "cancel" : "resume").focus();
  }
}
