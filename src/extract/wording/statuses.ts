import type { Status } from "../../model/status.ts";

/** A way of saying what was decided. Patterns see a sentence in lower case, with inline code as "code". */
export interface Wording {
  rule: string;
  status: Status;
  pattern: RegExp;
  /** Plain enough to count in running text. The others count only under a label such as "Conclusion". */
  unmarked?: boolean;
  /** Gives way to a later sentence that accepts something: "We are not doing A. We are doing B." */
  yields?: boolean;
  /** The matched words are the source's name for the status. */
  names?: boolean;
}

const any = (...alternatives: string[]): RegExp => new RegExp(alternatives.join("|"));

const WE = "(?:we|the (?:team|committee|group|board|ldm|wg))";
const WILL = "(?:'ll| will| shall|(?:'re| are| is) going to)";
const SOFTLY =
  "(?: (?:also|just|still|now|therefore|instead|simply|definitely|tentatively|probably|all|generally|unanimously))*";
const WONT = `(?:${WE}${SOFTLY}(?: won't|${WILL}${SOFTLY} not|(?:'re| are) not(?: going to| planning (?:on|to))?| aren't(?: going to)?| (?:don't|do not) (?:want|plan|intend) (?:to|on))|let's${SOFTLY} not)`;
const LETS = `(?:${WE}${WILL}${SOFTLY}|let'?s${SOFTLY}|${WE} (?:need|want|would like|plan|have) to|we'd like to|${WE} should)`;
const PONDER =
  "(?:think|discuss|investigate|explore|look (?:at|into)|consider|research|experiment|mull|ponder|reconvene|(?:try to )?flesh|hold an? (?:\\w+ )?meeting|talk|follow[- ]up|iterate|dig|figure|confirm|ask|check with|reach out|gather|work (?:on|through)|brainstorm|bikeshed|take (?:this|it) offline|sleep on|see (?:if|what|how|whether))";
const STAGE = "stage[- ]?(?:[0-4](?:\\.7)?|one|two|three|four)";
const FORBID = "(?:disallow|forbid|prohibit|block|reject|ban)";

/** The first match wins, so a negation comes before the phrase that it negates. */
export const WORDINGS: Wording[] = [
  {
    rule: "verdict-accepted",
    status: "accepted",
    unmarked: true,
    pattern:
      /^(?:(?:proposal|pr|change|motion|status:) )?(?:tentatively |conditionally |unanimously )?(?:accepted|approved|adopted|allowed|upheld|carried)(?:$|[.,!;:]| [^\w"]+$| (?:as|with|for|into|unanimously|by)\b)/,
  },
  {
    rule: "verdict-rejected",
    status: "rejected",
    unmarked: true,
    pattern:
      /^(?:status: )?(?:rejected|declined|denied|disallowed|not allowed|withdrawn|won't (?:fix|do))(?:$|[.,!;:]| [^\w"]+$| (?:as|for|because)\b)/,
  },
  {
    rule: "no-conclusion",
    status: "open",
    unmarked: true,
    pattern: any(
      "\\b(?:no|without(?: a)?) (?:(?:hard|firm|final|major|specific|special|real|clear|formal|definitive|concrete|universal|general|full) )?(?:conclusions?|decisions?|resolution|consensus|outcome|agreement|answers?)\\b",
      "(?:n't|\\b(?:not|never|failed to|unable to))(?: yet| able to| quite| really)? (?:reach|come to|came to|make|made|arrive at|achieve|get|have|gain|find)\\w*(?: \\w+){0,2} (?:conclusions?|decisions?|consensus|agreement|resolution)",
      "(?:\\bnot|n't)(?: \\w+){0,4} make(?: \\w+){0,2} (?:calls?|decisions?)\\b",
      "(?:\\bnot|n't)(?: yet| been| ready to| able to)* (?:decided?|concluded?|settled)\\b",
      "(?:\\bnot|n't)(?: \\w+){0,3} enough (?:information|data|context|time)\\b",
      "\\b(?:undecided|unresolved|inconclusive|still (?:hung|stuck|split|torn)|no action (?:today|yet)|to be (?:decided|determined|continued)|tbd|(?:ran|run|are|we're) out of time)\\b",
      "\\bconsensus (?:was |is )?(?:not|withheld|deferred)",
      "^no \\w+ (?:was |were |has been )?(?:picked|chosen|sought|requested)\\b",
    ),
  },
  {
    rule: "not-advanced",
    status: "open",
    pattern: any(
      "(?:\\bnot|n't|\\bno)(?: (?!objection)\\w+){0,3} (?:advanc|progress)\\w+",
      `(?:\\bnot|n't|\\bno)(?: (?!objection|concern|opposition)\\w+){0,4} ${STAGE}`,
      `\\b(?:remain|stay|still|keep)\\w*(?: it)? (?:at |in |a )?${STAGE}`,
      `${STAGE} (?:holds|remains|blocked)`,
      `\\bwithdr[ae]w\\w*(?: \\w+){0,3} ${STAGE}`,
      `\\b(?:will|to|would) (?:\\w+ ){0,3}(?:ask|request|go|seek|come back|return|prepare|present|bring|propose|try)\\w*(?: \\S+){0,5} ${STAGE}`,
      `\\b(?:needs? to|must|has to) (?:\\w+ ){0,3}${STAGE}`,
      "\\bnot (?:yet )?ready\\b|^no (?:promotion|change (?:in|of) stage)|\\bneeds? to be (?:approved|accepted|fleshed)",
      "(?:\\bnot|n't)(?: been)? (?:approved|accepted|adopted|agreed) yet|\\bnot yet(?: been)? (?:approved|accepted|adopted|agreed)",
    ),
  },
  {
    rule: "superseded",
    status: "superseded",
    unmarked: true,
    pattern:
      /^(?:(?:this|it)(?: \w+)? (?:is|was|has been) (?:now )?)?(?:super[sc]ee?ded|subsumed|obsoleted) by\b|\bclos\w+(?: this| it| out)? (?:as (?:a )?dup|in favou?r of)|\bthis is a duplicate of\b/,
  },
  {
    rule: "negated-approval",
    status: "rejected",
    unmarked: true,
    pattern:
      /(?:^|\b(?:proposal|change|request|motion|pr|this|it|is|was|were|are) )(?:not|isn't|wasn't|weren't)(?: been)? (?:approved|accepted|adopted|carried)\b|\b(?:did not|didn't) (?:approve|accept|adopt|pass)\b|\b(?:motion|vote|poll) (?:fail|was defeated|lost|does not (?:pass|carry))|\bconsensus against\b/,
  },
  {
    rule: "rejected",
    status: "rejected",
    unmarked: true,
    pattern: any(
      "\\b(?:proposal|feature|request|idea|change|this|it|pr|issue|suggestion)s?(?: \\w+){0,3} (?:is|was|are|has been) (?:\\w+ly )?(?:rejected|declined|withdrawn|abandoned)\\b",
      `\\b${WE}(?:${WILL})?${SOFTLY} (?:reject|decline)(?:e?d)? (?:this|it|the)\\b`,
      `\\b(?:decided|agreed|resolved|chose|voted) (?:against|not to|to not|to reject|to drop|to close)\\b`,
      "\\b(?:fcp|propose|proposing|inclined|moved?|going)(?: \\w+){0,4} (?:to|for) close\\b|\\b(?:fcp|rfcbot) close\\b",
    ),
  },
  {
    rule: "never",
    status: "rejected",
    unmarked: true,
    names: true,
    pattern: /\blikely never\b|\bwont ?fix\b/,
  },
  {
    rule: "shelved",
    status: "deferred",
    unmarked: true,
    names: true,
    pattern:
      /(?<=^|\b(?:to|into|in|on) (?:the )?)backlog(?:ged)?\b|(?<=^|\b(?:is|put|remains|now|it|this) )on hold\b|(?<=^|\b(?:to|into|in) )x\.[x0]\b/,
  },
  {
    rule: "deferred",
    status: "deferred",
    unmarked: true,
    pattern: any(
      `(?:^|\\b${LETS} |\\b(?:decided|agreed) to )(?:defer|postpone|punt|shelve|park|table (?:this|it|the)|hold off|put (?:this|it) off)\\b(?! to (?:the )?(?:editor|champion|runtime|compiler))`,
      "(?:^|\\b(?:this|it|proposal|decision|discussion|item|topic|feature) (?:is |was |has been |will be )?)(?:deferred|postponed|punted|tabled|shelved|parked)\\b(?! (?!until|till|to|for|pending|as|because|while)(?:\\w+ ){1,3}(?:reach|advanc|is |are |has ))",
      "^not (?:(?:right |just |for )?now|at (?:this (?:time|point)|the moment|present))(?:$|[.,])",
    ),
  },
  {
    rule: "later",
    status: "deferred",
    pattern: any(
      "^not (?:now|yet|for (?:now|this))|\\b(?:maybe|for|until|till) later\\b|\\bpush(?:ed)? (?:this |it )?(?:out|back) to\\b",
      `(?:^|\\b${LETS} )(?:wait|reconsider|revisit(?: \\w+){0,2} (?:when|after|once|in|later|if))\\b`,
      "(?<!^)\\b(?:deferred|postponed?)\\b(?! (?:import|evaluation|module|re-?export))|\\bleft (?:to|for) (?:a |the )?future",
    ),
  },
  {
    rule: "triaged-in",
    status: "accepted",
    unmarked: true,
    names: true,
    pattern:
      /(?<=^|\b(?:to|into|in|triaged (?:for|as)) (?:the )?(?:\S*[\d#]\S* ){0,2}"?)(?:working set|any ?time(?=["., ]*(?:$|[,.]|bucket|milestone|for |need)))/,
  },
  {
    rule: "needs-work",
    status: "open",
    unmarked: true,
    pattern:
      /\b(?:needs?|requires?) (?:some |much |a bit )?(?:more|further|additional) (?:work|discussion|thought|design|investigation|information|research|time|data)\b/,
  },
  {
    rule: "not-doing",
    status: "rejected",
    unmarked: true,
    yields: true,
    pattern: new RegExp(
      `\\b${WONT}(?: \\w+ly)? (?:do|doing|pursu\\w+|proceed\\w*|(?:go|mov)\\w* (?:forward|ahead)|add\\w*|support\\w*|allow\\w*|tak\\w+|adopt\\w*|accept\\w*|ship\\w*|implement\\w*|mak\\w+|chang\\w+|merg\\w+|build\\w*|migrat\\w+|switch\\w*|upgrad\\w+)\\b|\\bbut (?:do not|don't) want to (?:go forward|pursue|proceed)`,
    ),
  },
  {
    rule: "reverted",
    status: "rejected",
    unmarked: true,
    yields: true,
    pattern: new RegExp(
      `(?:^|\\b${LETS} )(?:revert|back (?:this|it) out|(?:pull|cut) the feature|(?:${FORBID}|drop|cut|abandon) (?:it|this|that)\\b)|^(?:probably )?${FORBID}[.!]?$`,
    ),
  },
  { rule: "answered-no", status: "rejected", pattern: /^no(?:pe)?[.!]?$/ },
  {
    rule: "refused",
    status: "rejected",
    yields: true,
    pattern: any(
      "^no(?:pe)?,",
      "^no (?!(?:\\w+ )?(?:objection|concern|blocker)|opposition|error|warning|further|update|one\\b|longer|matter|news|question|comment)|^not supported\\b|\\bclose (?:the|this) (?:pr|issue)\\b",
      `\\b${WONT} (?!block|wait|require|worry|warn|error|restrict|think|know|(?:at all |yet )?sure|certain|convinced|ready|discuss|seeing|opposed|averse|adverse|being|against|concerned|worried)`,
      "\\b(?:is|are|was|were) (?:\\w+ly )?(?:rejected|withdrawn|declined)\\b|\\bthis is (?:disallowed|not allowed)|\\bleave \\w+ out\\b",
      "\\bnot (?:worthy?|interested|a direction)\\b|\\b(?:little|no) (?:to no )?(?:support|interest|appetite) (?:for|in)\\b|^(?:do not|don't|won't) ",
    ),
  },
  {
    rule: "consensus",
    status: "accepted",
    unmarked: true,
    pattern: any(
      "^(?:general |committee |there (?:is|was) )?consensus(?:$|[.!]| (?:to|on|for|that|reached|achieved|was (?:reached|achieved))\\b)",
      "\\b(?:reached|achieved|gained|received|we have|you have|has) consensus\\b",
      "\\b(?:motion|vote|poll|proposal) (?:carrie[sd]|passe[sd])\\b",
    ),
  },
  {
    rule: "advanced",
    status: "accepted",
    names: true,
    pattern: new RegExp(`${STAGE}(?! review| proposal should)`),
  },
  {
    rule: "follow-up",
    status: "open",
    unmarked: true,
    pattern: any(
      `\\b${LETS} (?:(?:need to|have to|continue to|keep|continue|further|take some time (?:to|and)) )?(?:${PONDER}|thinking|talking|discussing|exploring|iterating|working|(?:have|form|start) an? (?:\\w+ ){0,2}group|revisit|come back|circle back|return to|bring (?:this|it) back|pick (?:this|it) up)\\b`,
      "^(?:(?:will|to) )?(?:continue |keep )?iterat(?:e|ing)\\b",
      "\\bwe can circle back\\b",
    ),
  },
  {
    rule: "accepted",
    status: "accepted",
    unmarked: true,
    pattern: any(
      "\\b(?:proposal|feature|request|change|this|pr|plan|design|direction|recommendation|rule|rfc|budget)s? (?:is|was|are|were|has been) (?:\\w+ly )?(?:accepted|approved|adopted|ratified|upheld)\\b",
      `(?:^|\\b${WE}(?:'ve| have| has)?${SOFTLY} |\\b(?:it was|for now,?|all|everyone) )(?:decided|agreed|resolved|chose|settled|voted) (?:to|on|that|for)\\b(?! (?:${PONDER}|revisit|continue|come back|wait|meet|we (?:will|would) (?:\\w+ )?not))`,
      `\\b${WE}${SOFTLY} (?:approved?|accept(?:ed)?|adopt(?:ed)?) (?:this|it|the)\\b`,
      `\\b(?:${WE}${WILL}${SOFTLY}|let'?s) (?:go with|go ahead|adopt|accept|proceed|move (?:forward|ahead)|do (?:it|this|that)|allow|land|merge|ship|take (?:this|it|the (?:change|pr|break))|stick with|switch to|keep (?:it|this|the))\\b`,
      `\\b${WE}(?:'re| are) (?:doing|going with|moving (?:forward|ahead)|adopting|shipping|taking this)\\b`,
      "^no objections?(?:,|;| -| so) (?:so )?(?:we |this |it )?(?:will|can) (?:land|merge|ship|proceed|go ahead)\\b",
      "^going with\\b|\\b(?:this|that) is what we'll go with|^option \\w+ it is|^(?:land|ship|merge) it\\b|^chosen option\\b",
      "\\bwant to (?:bring|get|take) (?:this|it) in(?:to)? (?:for )?\\d",
      `\\b${WE}(?:${WILL}| intend to)${SOFTLY} (?:disallow|require|treat|remove|pursue|continue (?:with|to use|using)|keep (?!\\w+ing|an eye|in mind))`,
    ),
  },
  {
    rule: "merging",
    status: "accepted",
    unmarked: true,
    pattern:
      /^(?:start\w* (?:an? )?)?(?:fcp|rfcbot) (?:to )?merge\b|\bwe are (?:content|happy) to (?:let|accept|land|merge)\b/,
  },
  {
    rule: "still-open",
    status: "open",
    pattern: any(
      `(?:^|\\b(?:will|to|should|must) )(?:${PONDER}|revisit|come back|continue(?! (?:with|to (?:use|be|allow|work as)))|return (?:to|at)|report back|check in|bring (?:\\w+ ){0,3}back|be (?:discussed|revisited|continued))\\b`,
      "\\blater (?:in the|this|today)|\\b(?:lack of time|overflow)\\b|^continued\\b|^needs? to\\b|\\b(?:refinement|work|discussion) (?:is )?needed",
      "\\bdiscussions? (?:\\w+ ){0,4}continue|\\b(?:further|more) (?:discussion|work|investigation|thought|research)\\b|\\boffline\\b",
      "\\b(?:must|needs? to|have to) decide\\b|\\bopen (?:question|issue)s?\\b|(?:\\bnot|n't) (?:at all |yet |actually )?(?:sure|certain|convinced|know)\\b|\\bunsure\\b|\\bwe(?:'re| are) (?:split|torn|divided)\\b",
      "^(?:maybe|perhaps|possibly|probably|leaning)\\b|\\bwe(?:'re| are)? (?:lean|might|may)\\w*\\b|\\bneeds? to be (?:discussed|investigated|explored)\\b",
    ),
  },
  {
    rule: "for-information",
    status: "informational",
    pattern:
      /\b(?:informational|for (?:\S+ )?information|fyi|(?:just|only) an update|status update|no (?:updates?|objections? noted))\b|\bnot (?:seeking|asking for)\b|^(?:noted|reported|n\/a|none)\b|^(?:an )?update\b|\btook note\b|\b(?:was|were) (?:presented|provided|given|shared)\b/,
  },
  {
    rule: "affirmed",
    status: "accepted",
    pattern: any(
      "^(?:yes|yep|ok(?:ay)?|agreed?|sure|fine|lgtm|confirmed|all agree|no objections?|promoted|proceed|triaged? (?:in)?to|stick with)\\b",
      "\\b(?:accept(?:ed|ance|s)?|approve[ds]|adopt(?:ed|s)?|ratif(?:ied|y|ying)|upheld|(?<!needs[ -])consensus|resolves|merged?)\\b",
      `\\b${WE}${WILL} |\\blet'?s |\\b${WE}(?:'re| are)${SOFTLY} (?:ok(?:ay)?|fine|happy|comfortable|good|in favou?r)\\b`,
      `\\b${WE}${SOFTLY} (?:like|agree|support|prefer|would like to|want to)\\b|\\bwe'd like to\\b`,
      "(?:^|; |\\bjust )(?:go with|option \\w+|keep|use|allow|add|remove|make|treat|leave|change|rename|move|land|do|disallow|delete|emit|align|define|require|support|specify|throw|parse|warn|deprecate|migrate|switch|replace)\\b",
      "^(?:tentatively )?(?:added|moved) to\\b",
    ),
  },
];

/** A conclusion that says how things are or will be has a verb of this kind, or names code. */
export const STATES_A_RULE =
  /\b(?:code|will|shall|should|must|is|are|can|cannot|can't|won't|has|have|do|does|goes|stays?|stands?|remains?|keep|prefer|allowed|only|always|never|wins|by default|instead)\b/;

/** After this, a refusal later in the sentence is about a detail. */
export const AFFIRMS = /\bwe(?:'ll| will|'re doing| are doing) (?!not\b)\w+/;

/** It is about who does what next, or about the meeting itself. */
export const ABOUT_PROCEDURE =
  /\b(?:reviewers?|volunteers?|champions? (?:this|will|to)|will champion|presenter|presentation|this (?:discussion|talk)|reminder|everyone|seeking feedback|(?:will|to|may) (?:be )?(?:present|post|draft|write|formed|split|produce|organi[sz]e)\w*|plenary|meeting|discussions?|(?:report|come) back|time ?(?:limit|box)|objections (?:were )?raised)\b/;

/** To agree to one of these rejects a proposal, unless it is what was proposed. */
export const UNDOING = /\b(?:drop|revert|abandon|disallow|forbid|prohibit|ban)\b/g;

/** Whatever else it means, it is no acceptance. */
export const DENIES = /^(?:not|never|neither|none|nothing)\b/;

/** It weighs the subject and settles nothing. */
export const APPRAISES =
  /^(?:(?:this|that|it|there)(?:'s| is| are| was)|we (?:still |do )?(?:think|feel|believe) (?:this|that|it)(?:'s| is))\b(?!.*\b(?:will|should|must|allowed|error|fine|ok|okay|correct|right|by design)\b)/;

/** The title of a report, which asks for no decision. */
export const REPORT_TITLE =
  /\b(?:updates?|reports?|presentation|demo|fyi|reminder|procedural|announcement)\b(?!.*\bstage \d)/i;

/** Words that turn the decision after them into a thought. */
export const HEDGE =
  /\b(?:if|unless|whether|either|could|might|maybe|perhaps|suppose|assuming|previously|originally|earlier|(?:last|previous) (?:time|week|meeting)|in the past|once|when|until(?! then)|before|would have|(?:don't|do not) think|not sure)\b/;

/** The words of a status field, as ADRs and trackers use them. */
export const STATUS_WORDS: [Status, RegExp][] = [
  ["open", /^not yet\b/],
  [
    "rejected",
    /^(?:not (?:accepted|approved|adopted)|rejected|declined|withdrawn|abandoned|cancell?ed|won'?t)/,
  ],
  ["superseded", /^(?:(?:part\w+ )?super[sc]ee?ded|deprecated|replaced|obsolete|retired)/],
  ["deferred", /^(?:deferred|postponed|on[- ]hold|parked|paused|shelved)/],
  ["accepted", /^(?:accepted|approved|adopted|agreed|decided|implemented|done|final|active|completed?)\b/],
  ["informational", /^(?:informational|info)\b/],
  ["open", /^(?:propos|pending|draft|open|in (?:progress|review|discussion)|under|wip|rfc)/],
];

/** Issue labels that say how a closed issue ended. */
export const LABEL_STATUSES: [Status, RegExp][] = [
  ["superseded", /^duplicate$/i],
  [
    "rejected",
    /^(?:declined|won'?t ?fix|working as intended|by design|out of scope|too complex|design limitation|invalid|not a defect)$/i,
  ],
  ["accepted", /^(?:fixed|committed)$/i],
];
