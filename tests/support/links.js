import { existsSync, globSync, readFileSync } from "node:fs";
import { join } from "node:path";

const unescape = (text) =>
  text
    .replace(/&#(x?)(\w+);/g, (_, hex, code) => String.fromCodePoint(parseInt(code, hex ? 16 : 10)))
    .replaceAll("&amp;", "&");

/** Every link or image in a built site that leads to no file, or to no anchor in it. */
export function brokenLinks(folder, base = "") {
  const pages = new Map(
    globSync(["**/index.html", "404.html"], { cwd: folder }).map((path) => [
      join(folder, path),
      readFileSync(join(folder, path), "utf8"),
    ]),
  );
  const broken = [];
  let checked = 0;
  for (const [file, html] of pages) {
    for (const [, written] of html.matchAll(
      /<(?:a|img|link|script|form)\b[^<>]*? (?:href|src|action)="([^"]*)"/g,
    )) {
      if (/^(?:https?:|mailto:|data:|\/\/)/i.test(written)) continue;
      const [address, anchor] = unescape(written).split("#");
      const path = decodeURI(address.split("?")[0]);
      const target = path
        ? join(folder, path.slice(base.length), path.endsWith("/") ? "index.html" : "")
        : file;
      const exists = (!path || path.startsWith(`${base}/`)) && (pages.has(target) || existsSync(target));
      checked++;
      if (!exists || (anchor && !pages.get(target).includes(` id="${decodeURIComponent(anchor)}"`)))
        broken.push(`${file}: ${written}`);
    }
  }
  if (checked === 0) throw new Error(`No links in ${folder}`);
  return broken;
}
