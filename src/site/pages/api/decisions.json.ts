import type { APIContext } from "astro";
import { toListed } from "../../../model/listed.ts";

export function GET({ locals: { view } }: APIContext): Response {
  return Response.json(view.recordList.map(toListed));
}
