import type { Action } from "../../model/note.ts";
import { collapseSpaces, shorten } from "../../model/text.ts";
import type { Block } from "../text/blocks.ts";
import { withoutBullet } from "../text/bullets.ts";
import { findLabelled } from "../text/labels.ts";
import type { Vocabulary } from "../wording/vocabulary.ts";

const NAME = "(?:@[\\w-]+|\\p{Lu}[\\p{L}-]+(?: \\p{Lu}[\\p{L}-]+)?)";
const TASK =
  "(?:add|arrange|ask|book|bring|check|circulate|close|confirm|contact|craft|create|document|draft|email|file|find|fix|follow|gather|get|implement|investigate|invite|leave|look|make|measure|message|move|notify|open|organi[sz]e|ping|post|prepare|present|propose|prototype|publish|reach|report|research|review|schedule|send|set|share|start|submit|summari[sz]e|take|talk|tell|update|work|write)";
const ASSIGNMENT = new RegExp(`^(${NAME}(?:(?:,| and| &) ${NAME}){0,3}) (?:to|will) ${TASK}\\b`, "u");
const NOT_A_NAME =
  /^(?:we|it|this|that|they|you|he|she|there|who|what|how|where|when|why|which|need|needs|want|wants|have|try|trying|going|able|ok|okay|fine|good|hard|easy|easier|better|best|happy|free|nice|time|way|plan|decided|agreed|concluded|resolved|voted|asked|offered|promised|planned|planning|hoping|suggested|suggestion|proposed|decision|agreement|request|idea|goal|consensus|proposal|option|ability|seems|likely|ready|prefer|continue|remember|not|and|but|users?|people|areas?|things?|questions?|topics?|items?|issues?|code|the|an?|possible|important|useful|approved|motion|moved|reminder|note|intend|champions?)\b/i;
const OWNER_FIRST = new RegExp(`^(${NAME})(?::| [-–—]| to | will )`, "u");
const NICK_FIRST = new RegExp(`^([a-z][\\w-]+) (?:to|will) ${TASK}\\b`);
const OWNER_LAST = new RegExp(`(?:\\((?:[Oo]wner: ?)?(${NAME})\\)|[Oo]wner: ?(${NAME})|(@[\\w-]+))`, "u");
const FINISHED = /^(?:✅|✔|\[?done\b[\]:])|[([]done[)\]]\.?$/i;

/** The owner in a sentence such as "Ada to write the proposal". */
export function assignmentIn(text: string): string | undefined {
  const owner = ASSIGNMENT.exec(text.slice(0, 200))?.[1];
  return owner && !NOT_A_NAME.test(owner) ? owner : undefined;
}

function toAction(block: Block): Action {
  const text = shorten(withoutBullet(collapseSpaces(block.text)), 300);
  const first = OWNER_FIRST.exec(text)?.[1];
  const isName = first && !NOT_A_NAME.test(first) && !new RegExp(`^${TASK}\\b`, "i").test(first);
  const nick = NICK_FIRST.exec(text)?.[1];
  const owner =
    assignmentIn(text) ??
    (nick && !NOT_A_NAME.test(nick) ? nick : undefined) ??
    (isName ? first : OWNER_LAST.exec(text)?.slice(1).find(Boolean));
  return { text, owner: owner?.replaceAll("@", "") ?? null, done: block.checked ?? FINISHED.test(text) };
}

function tableActions(rows: Block[]): Action[] {
  const [header = [], ...body] = rows.map(({ cells = [] }) => cells.map(collapseSpaces));
  const column = (name: RegExp): number => header.findIndex((cell) => name.test(cell));
  const [task, owner, state] = [
    column(/action|task|item|what|description/i),
    column(/owner|who|assign|responsible/i),
    column(/status|done/i),
  ];
  return body.flatMap((cells) => {
    const text = cells[task];
    return text
      ? [
          {
            text,
            owner: cells[owner]?.replaceAll("@", "") || null,
            done: /^(?:done|yes|x|✅|complete|closed)/i.test(cells[state] ?? ""),
          },
        ]
      : [];
  });
}

/**
 * Action items under a label. With `unlabelled`, also task-list items and assignments in lists, which in
 * an issue's text would be a template's checklist.
 */
export function findActions(blocks: Block[], vocabulary: Vocabulary, unlabelled: boolean): Action[] {
  const byLine = new Map<number, Action[]>();
  for (const block of unlabelled ? blocks : []) {
    const isTask = block.checked !== undefined || assignmentIn(block.text);
    if (isTask && block.isItem && !block.quoted) byLine.set(block.line, [toAction(block)]);
  }
  for (const labelled of findLabelled(blocks, "actions", vocabulary)) {
    const texts = labelled.blocks.filter(({ kind, quoted }) => kind === "text" && !quoted);
    const items = texts.filter(({ isItem }) => isItem);
    const rows = labelled.blocks.filter(({ kind }) => kind === "row");
    const [first] = texts;
    const isInline = first?.line === labelled.line && !first.text.trimEnd().endsWith(":");
    const chosen =
      isInline || items.length === 0
        ? texts.slice(0, 1)
        : items.filter(({ depth }) => depth === items[0]?.depth);
    if (rows[0]) byLine.set(rows[0].line, tableActions(rows));
    else for (const block of chosen) byLine.set(block.line, [toAction(block)]);
  }
  const actions = [...byLine].sort(([a], [b]) => a - b).flatMap(([, found]) => found);
  return actions.filter(({ text }) => text && !/^(?:none|n\/a|tbd)\W*$/i.test(text));
}
