/** How code is told from prose, and TypeScript from other languages, where no fence says. */

const STARTS_AS_CODE = [
  /^(?:\/\/|\/\*|[}\])]+[;,]?(?:$| (?:else|as|satisfies|catch|from|\{)))/,
  /^(?:export )?(?:declare )?(?:const|let|var) (?:[\w$]+ ?[:=;]|[{[])/,
  /^(?:export )?(?:declare |default |async )*function\b[ *]*[\w$]* ?[(<]/,
  /^(?:export )?(?:declare |abstract |const )*(?:interface|class|enum|namespace|module|global)\b.*\{/,
  /^(?:export )?(?:declare )?type [\w$]+(?:<.*>)? ?=/,
  /^(?:import (?:type )?(?:[{*"']|[\w$]+(?:,| from | =))|export (?:[{*=]|default ))/,
  /^(?:(?:if|for|while|switch|catch) ?\(.*[){|&]$|(?:try|else|do) ?\{)/,
  /^[\w$.]+(?:<.*>)?\(.*\);?(?: +\/\/.*)?$/,
];
const ENDS_AS_CODE = /(?:[;{]|=>)(?: +\/\/.*)?$/;
const RUN_OF_WORDS = /(?:\b[a-z]{2,},? ){4}[a-z]{2,}/i;

function withoutStringsAndComments(line: string): string {
  return line.replace(/"[^"]*"|'[^']*'|`[^`]*`|\/\/.*|\/\*.*?\*\//g, "");
}

export function looksLikeCode(line: string): boolean {
  const text = line.trim().slice(0, 300);
  if (RUN_OF_WORDS.test(withoutStringsAndComments(text))) return false;
  return (
    STARTS_AS_CODE.some((shape) => shape.test(text)) || (ENDS_AS_CODE.test(text) && /[(={:.]/.test(text))
  );
}

/** How many brackets a line opens, less those it closes. */
export function bracketBalance(line: string): number {
  const code = withoutStringsAndComments(line.slice(0, 300));
  return (code.match(/[{([]/g)?.length ?? 0) - (code.match(/[})\]]/g)?.length ?? 0);
}

const SCRIPT_SIGN =
  /^\s{0,40}(?:export |declare |import .* from ["']|(?:const|let) [\w${[][^=:\s]*(?: [^=]*[}\]])? ?[=:]|(?:async )?function\b|type \w+(?:<.*>)? =|var \w+ ?(?::|= \/)|\/\/ ?(?:@\w+:|\s*\^\?))|===|console\.log|\w\??: (?:string|number|boolean|any|unknown|never|void)\b/;
const FOREIGN_SIGN =
  /^\s{0,40}(?:#|\$ |using \w|fn |pub |impl\b|def |func |package |let mut |(?:public |private |static )*(?:void|int|bool|string) \w)|\w::\w|\) -> |Console\./;

export function looksLikeScript(code: string): boolean {
  const lines = code.split("\n", 200).map((line) => line.slice(0, 300));
  return lines.some((line) => SCRIPT_SIGN.test(line)) && !lines.some((line) => FOREIGN_SIGN.test(line));
}

/** The fence language for code recovered from pasted text. */
export function guessLanguage(code: string): string {
  const lines = code.split("\n", 200).map((line) => line.slice(0, 300));
  return lines.some((line) => FOREIGN_SIGN.test(line)) ? "text" : "ts";
}
