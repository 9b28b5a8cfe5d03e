import type { APIContext } from "astro";
import { escapeXml, xmlResponse } from "../xml.ts";

export function GET({ locals: { view } }: APIContext): Response {
  return xmlResponse([
    '<urlset xmlns="http://www.sitemaps.org/schemas/sitemap/0.9">',
    ...view.pages.map((path) => `<url><loc>${escapeXml(view.base.origin + view.href(path))}</loc></url>`),
    "</urlset>",
  ]);
}
