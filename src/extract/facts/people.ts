import { collapseSpaces, unique } from "../../model/text.ts";
import type { Block } from "../text/blocks.ts";
import { findLabelled } from "../text/labels.ts";
import type { Vocabulary } from "../wording/vocabulary.ts";

const SPEAKER = /^(\p{Lu}{2,4}|\?\?|\p{Lu}\p{Ll}{1,15}(?: \p{Lu}\p{Ll}+)?): /u;
const NOT_A_SPEAKER =
  /^(?:Note|Notes|Issue|Link|Links|Question|Answer|Also|Example|Idea|Problem|Proposal|Option|Pros?|Cons?|Update|Result|Status|Date|Spec|Slides|Summary|Context|Concern|Goal|Rule|Warning|Action|Decision|Conclusion|Resolved|Agreed|Outcome|Resolution|Consensus|Vote|Poll|Motion|Presenters?|Guests?|Owner|Related|Source|Next|Overview|Recommendation|Solution|Reason|PR|TODO|NOTE|FYI|API|RFC|Champion|Specification|Discussion)\b/;
const PRESENTER =
  /^(?:presenters?|presented by|guests?|champions?|speakers?|owners?|authors?|lead) ?: (.{2,200})$/i;
const MAX_PARTICIPANTS = 40;

/** Who speaks in a line of a transcript, such as "AB: I disagree." */
function speakerOf(text: string): string | undefined {
  const name = SPEAKER.exec(text.slice(0, 50))?.[1];
  return name && !NOT_A_SPEAKER.test(name) ? name : undefined;
}

export function splitNames(text: string): string[] {
  return text
    .slice(0, 3000)
    .replace(/\([^()]*\)|^[^:,]{1,20}:/g, "")
    .split(/[,;&\n]| and /)
    .map((name) => collapseSpaces(name).replace(/^@|\.$/g, ""))
    .filter((name) => /^\p{L}/u.test(name) && name.split(" ").length <= 4 && !/https?:/.test(name));
}

export function findAttendees(blocks: Block[], vocabulary: Vocabulary): string[] {
  const present = findLabelled(blocks, "attendees", vocabulary).filter(
    ({ label }) => !/apolog|regret|absent/i.test(label),
  );
  return unique(
    present.flatMap(({ blocks: [first, ...rest] }) =>
      [first, ...rest.filter(({ isItem }) => isItem)].flatMap((block) =>
        block?.kind === "text" ? splitNames(block.text) : [],
      ),
    ),
  ).slice(0, MAX_PARTICIPANTS);
}

/** Presenters, and in a transcript those who spoke. */
export function findParticipants(blocks: Block[]): string[] {
  const presenters = blocks
    .slice(0, 4)
    .flatMap(({ text }) => splitNames(PRESENTER.exec(text.trim())?.[1] ?? ""));
  const turns = blocks.flatMap(({ text }) => speakerOf(text) ?? []).filter((name) => name !== "??");
  const isTranscript = turns.length >= 3 && turns.length > unique(turns).length;
  return unique([...presenters, ...(isTranscript ? turns : [])]).slice(0, MAX_PARTICIPANTS);
}
