import { createApp } from "astro/app/entrypoint";
import type { View } from "./view.ts";

const app = createApp({ streaming: false });

/** Renders one page. `path` has no base: the view puts that into every link. */
export function render(path: string, view: View): Promise<Response> {
  return app.render(new Request(`http://site${encodeURI(path)}`), { locals: { view } });
}
