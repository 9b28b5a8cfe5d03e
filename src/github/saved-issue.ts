import { z } from "zod";

const text = z.string().nullish();
const user = z.object({ login: z.string() }).nullish();

export const commentSchema = z.object({ user, created_at: text, body: text });

/** The fields of a REST issue that are kept. Counters and reactions would change the file for nothing. */
export const issueSchema = z.object({
  number: z.int().positive(),
  title: z.string(),
  html_url: text,
  state: z.string(),
  state_reason: text,
  user,
  labels: z.array(z.union([z.string(), z.object({ name: z.string() })])).nullish(),
  created_at: text,
  updated_at: z.string(),
  closed_at: text,
  pull_request: z.object({ merged_at: text }).nullish(),
  body: text,
  comments: z.number().optional(),
});

export type Issue = z.infer<typeof issueSchema>;
export type Comment = z.infer<typeof commentSchema>;

/** How far earlier pulls have come, for each set of labels. It is committed, so that CI resumes too. */
export const positionsSchema = z.object({
  schema: z.literal(1),
  positions: z.record(z.string(), z.object({ from: z.string().nullable(), to: z.string() })),
});
