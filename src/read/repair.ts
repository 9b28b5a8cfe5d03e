import { isUtf8 } from "node:buffer";
import { decodeAs } from "./decode.ts";

const HIGH_BYTES = Uint8Array.from({ length: 128 }, (_, index) => 128 + index);

/**
 * Code pages that UTF-8 gets mistaken for, each with the lead bytes worth repairing. For Greek and Cyrillic
 * these are symbols and emoji only, because their own letters would otherwise pass for mojibake.
 */
const CODE_PAGES = [
  { name: "windows-1252", leads: [0xc2, 0xc3, 0xc4, 0xc5, 0xce, 0xcf, 0xd0, 0xd1, 0xe2, 0xe3, 0xef, 0xf0] },
  { name: "windows-1253", leads: [0xe2, 0xf0] },
  { name: "windows-1251", leads: [0xe2, 0xf0] },
].map(({ name, leads }) => ({ leads, characters: decodeAs(name, HIGH_BYTES) }));

/** Decoders fill a code page's gaps from Windows-1252. 127 if neither has the character. */
function byteOf(character: string, characters: string): number {
  const own = characters.indexOf(character);
  return 128 + (own >= 0 ? own : (CODE_PAGES[0]?.characters.slice(0, 32).indexOf(character) ?? -1));
}

function repairRun(run: string): string {
  for (const { leads, characters } of CODE_PAGES) {
    if (!leads.includes(characters.indexOf(run.charAt(0)) + 128)) continue;
    const bytes = Uint8Array.from(run, (character) => byteOf(character, characters));
    if (bytes.includes(127)) continue;
    if (isUtf8(bytes)) return decodeAs("utf-8", bytes);
    // Some bytes have no character in the code page and were lost: the emoji is beyond repair.
    if (bytes[0] === 0xf0 && bytes[1] === 0x9f && bytes.length < 4) return "";
    if (bytes[0] === 0xe2 && bytes[1] === 0x80 && bytes.length === 2) return "”";
  }
  return run;
}

// eslint-disable-next-line no-control-regex -- a terminal's colours, a NUL, a zero-width space
const INVISIBLE = /\x1b\[[\d;]{0,20}m|[\0\u200b]/g;

/** Undoes mojibake, and what word processors, browsers and terminals add to copied text. */
export function repairText(text: string): string {
  return text
    .replace(/[^\0-\x7f]{2,}/g, repairRun)
    .replace(/[\u00a0\u2007\u202f]/g, " ")
    .replace(INVISIBLE, "")
    .normalize("NFC");
}
