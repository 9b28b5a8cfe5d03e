import type { KnowledgeBase } from "../model/knowledge.ts";
import { type Problem, settle } from "../model/problem.ts";
import type { Judgement, Result } from "../model/result.ts";
import type { Project } from "../store/project.ts";
import type { Checker } from "./checker.ts";
import { shippedInProblems } from "./history.ts";
import { judge } from "./judge.ts";
import { EVERYTHING, type Scope } from "./scope.ts";

export interface Checked {
  knowledge: KnowledgeBase;
  /** With the team's severities, in reading order. */
  problems: Problem[];
  /** By example id, for the examples that were checked. */
  judgements: Map<string, Judgement>;
}

export async function checkKnowledge(
  { config }: Project,
  knowledge: KnowledgeBase,
  checker: Checker,
  { release, scope = EVERYTHING }: { release?: string; scope?: Scope } = {},
): Promise<Checked> {
  const examples = [...knowledge.examples.values()].filter(scope.hasExample);
  const results = await checker.evaluate(examples, { release, complete: scope === EVERYTHING });
  const judgements = new Map(
    examples.map((example, index) => [example.id, judge(example, results[index] as Result)]),
  );
  const ofContent = [...knowledge.problems, ...shippedInProblems(knowledge)].filter(scope.hasProblem);
  const ofExamples = [...judgements.values()].flatMap(({ problems }) => problems);
  return { knowledge, judgements, problems: settle([...ofContent, ...ofExamples], config.rules) };
}
