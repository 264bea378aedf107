// A copy of this page with some data inside, as one HTML file that needs no network.

const DATA_ID = "saved-data";

/** A page that was opened from a file cannot fetch itself, so it is copied before anything changes it. */
const AS_LOADED = document.cloneNode(true) as Document;

/** The JSON that this page was saved with, if it is such a copy. */
export function savedData(): string | undefined {
  return AS_LOADED.getElementById(DATA_ID)?.textContent;
}

/** The same of another page. Parsing it runs none of its scripts, and loads nothing. */
export function dataSavedIn(html: string): string | undefined {
  return new DOMParser().parseFromString(html, "text/html").getElementById(DATA_ID)?.textContent;
}

export function pageWith(title: string, data: unknown): string {
  const page = AS_LOADED.cloneNode(true) as Document;
  // The page's first script hides it while it loads.
  page.documentElement.hidden = false;
  page.title = title;
  page.getElementById(DATA_ID)?.remove();
  const script = Object.assign(page.createElement("script"), {
    id: DATA_ID,
    type: "application/json",
  });
  // HTML escapes nothing within a script. Without any "<", no text can end it.
  script.textContent = JSON.stringify(data).replaceAll("<", "\\u003c");
  page.body.append(script);
  // The fonts' licences are in a comment at the end.
  const comments = [...page.childNodes].filter((node) => node instanceof Comment);
  const parts = [page.documentElement.outerHTML, ...comments.map(({ data }) => `<!--${data}-->`)];
  return `<!doctype html>\n${parts.join("\n")}\n`;
}
