// What the tests of the surface view and of the solid view share.

import type { Page } from "@playwright/test";
import { present } from "./records.ts";
import type { User } from "./support.ts";

declare global {
  interface Window {
    /** The messages that the page has sent to its workers, and those of them not yet answered. */
    workerTraffic: { sent: number; unanswered: number };
  }
}

export async function watchWorkers(page: Page): Promise<void> {
  await page.addInitScript(() => {
    const traffic = { sent: 0, unanswered: 0 };
    window.workerTraffic = traffic;
    window.Worker = class extends Worker {
      constructor(address: string | URL, options?: WorkerOptions) {
        super(address, options);
        this.addEventListener("message", ({ data }) => {
          if (data.kind === "result") traffic.unanswered -= 1;
        });
      }

      postMessage(message: unknown): void {
        traffic.sent += 1;
        traffic.unanswered += 1;
        super.postMessage(message);
      }
    };
  });
}

/** The number of messages sent, once all are answered and several animation frames have sent none. */
export function messagesOnceQuiet(page: Page): Promise<number> {
  return page.evaluate(async () => {
    const traffic = window.workerTraffic;
    let quietFrames = 0;
    while (quietFrames < 5) {
      const sent = traffic.sent;
      await new Promise(requestAnimationFrame);
      const wasQuiet = traffic.sent === sent && traffic.unanswered === 0;
      quietFrames = wasQuiet ? quietFrames + 1 : 0;
    }
    return traffic.sent;
  });
}

export async function drag(user: User, right: number, down: number): Promise<void> {
  const { x, y, width, height } = present(await user.field.boundingBox());
  const { mouse } = user.page;
  await mouse.move(x + width / 2, y + height / 2);
  await mouse.down();
  await mouse.move(x + width / 2 + right, y + height / 2 + down, { steps: 5 });
  await mouse.up();
}

export async function denyWebGl(page: Page): Promise<void> {
  await page.addInitScript(() => {
    const { prototype } = HTMLCanvasElement;
    prototype.getContext = new Proxy(prototype.getContext, {
      apply(getContext, canvas, args) {
        const [kind] = args;
        return kind.startsWith("webgl") ? null : Reflect.apply(getContext, canvas, args);
      },
    });
  });
}
