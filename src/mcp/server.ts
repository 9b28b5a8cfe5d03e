import { type CallToolResult, McpServer } from "@modelcontextprotocol/server";
import { serveStdio } from "@modelcontextprotocol/server/stdio";
import * as z from "zod";
import { messageOf } from "../model/errors.ts";
import { PACKAGE_DIR, readManifest } from "../store/installation.ts";
import { decisionsGoverning, getDecision, searchDecisions } from "./answers.ts";
import { LiveKnowledge, type Snapshot } from "./live-knowledge.ts";
import { QUOTATION_RULE, quote } from "./quotation.ts";

const INSTRUCTIONS = `The team's design decisions. Before you change a file, call decisions_governing with its path. Before you propose a design, call search_decisions: it may have been decided or rejected already. ${QUOTATION_RULE}`;
const annotations = { readOnlyHint: true, idempotentHint: true, openWorldHint: false };

const text = (description: string): z.ZodString => z.string().trim().min(1).max(1000).describe(description);

function createServer(live: LiveKnowledge): McpServer {
  const reply = (question: (snapshot: Snapshot) => Promise<string>): Promise<CallToolResult> =>
    live.ask(question).then(
      (answer) => ({ content: [{ type: "text", text: answer }] }),
      // A message may repeat what a file says.
      (error: unknown) => ({
        isError: true,
        content: [{ type: "text", text: `Minuted cannot answer: ${quote(messageOf(error), 1000)}` }],
      }),
    );
  const { version } = readManifest(PACKAGE_DIR);
  const server = new McpServer({ name: "minuted", version }, { instructions: INSTRUCTIONS });
  server.registerTool(
    "search_decisions",
    {
      description:
        "Search the team's decisions and notes. Gives the best few, each with its status and quoted outcome.",
      inputSchema: z.object({ query: text("A few keywords, an identifier, or an issue such as #123.") }),
      annotations,
    },
    ({ query }) => reply((snapshot) => searchDecisions(snapshot, query)),
  );
  server.registerTool(
    "get_decision",
    {
      description:
        "One decision: its status, who read it, its quoted outcome, its successor and thread, and whether its examples hold.",
      inputSchema: z.object({ id: text("A record's id, from another answer or an @decision comment.") }),
      annotations,
    },
    ({ id }) => reply((snapshot) => getDecision(snapshot, id)),
  );
  server.registerTool(
    "decisions_governing",
    {
      description:
        "The accepted decisions that bind a file or folder. Ask before you change, add or delete it.",
      inputSchema: z.object({ path: text("Absolute, or from the repository's top. It need not exist yet.") }),
      annotations,
    },
    ({ path }) => reply((snapshot) => decisionsGoverning(snapshot, path)),
  );
  return server;
}

/** Answers on stdin and stdout. */
export function serveDecisions(root: string, onFailure: (message: string) => void): void {
  const live = new LiveKnowledge(root);
  serveStdio(() => {
    const server = createServer(live);
    // Loading blocks, so it waits for the handshake. The first question then seldom waits for it.
    server.server.oninitialized = () => {
      live.prepare().catch((error: unknown) => onFailure(messageOf(error)));
    };
    return server;
  });
}
