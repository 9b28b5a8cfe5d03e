import type { Judgement } from "../model/result.ts";

/** A verdict in a reader's words. A quoted example claims nothing, so it cannot be said to hold. */
export function verdictLabel({ verdict, claimed, problems }: Judgement): string {
  if (verdict === "fragment") return "Fragment";
  if (verdict === "skipped") return "Not checked";
  if (verdict === "fail") return claimed ? "Fails" : "Drifted";
  if (claimed) return "Holds";
  return problems.some(({ rule }) => rule === "example/stale-remark") ? "Remark outdated" : "Checked";
}
