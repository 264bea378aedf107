// Content-Security-Policies, for the checks of the page.

import { findIn } from "./project.js";

/** Each policy forbids one thing, and the page must name it. */
export const FORBIDDING_POLICIES = {
  "script-src 'none'": "inline scripts",
  "style-src 'none'": "inline styles",
  "script-src 'unsafe-inline' blob:": "forbids WebAssembly",
  "worker-src 'none'": "blob: workers",
  "require-trusted-types-for 'script'": "Trusted Types",
};

/** The policy that hosts are told to use, exactly as the docs have it. */
export function documentedPolicy() {
  return findIn("docs/hosting.md", /^Content-Security-Policy: (.+)$/m);
}

/**
 * A page with a policy in a meta element, which governs only what follows it.
 * @param {string} html
 * @param {string} policy
 */
export function withPolicy(html, policy) {
  const meta = `<meta http-equiv="Content-Security-Policy" content="${policy}">`;
  return html.replace("<head>", `<head>${meta}`);
}
