// What the command says beside its results. It all goes to the standard error, so a pipe gets only those.

import type { Progress, Warning } from "../../pkg/hodge_wave.js";

const TO_CLEAR_LINE = "\r\x1b[K";

let showsProgress = false;

/** A name in a file must not be able to steer the terminal. */
function plain(text: string): string {
  return text.replace(/\p{Cc}/gu, (control) =>
    JSON.stringify(control)
      .slice(1, -1)
      .replace(/\p{Cc}/u, "?"),
  );
}

export function tell(message: string): void {
  endProgress();
  console.error(`hodge-wave: ${plain(message)}`);
}

export function warn({ field, aside, reason }: Warning): void {
  const [ofAside, ofReason] = [aside, reason].map((phrases) =>
    phrases.map(({ words }) => words).join(""),
  );
  tell(`warning: ${field}${ofAside}: ${ofReason}`);
}

/** Each call replaces the line of the last. A file or a pipe gets none. */
export function showProgress(text: string, share?: number): void {
  if (!process.stderr.isTTY) return;
  const percent = share === undefined ? "…" : `, ${Math.floor(100 * share)}%`;
  process.stderr.write(`${TO_CLEAR_LINE}${text}${percent}`);
  showsProgress = true;
}

export function showStage({ stage, share }: Progress): void {
  showProgress(stage === "modes" ? "Searching for modes" : `Setting up: ${stage}`, share);
}

export function endProgress(): void {
  if (showsProgress) process.stderr.write(TO_CLEAR_LINE);
  showsProgress = false;
}
