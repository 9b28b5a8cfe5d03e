import { isUtf8 } from "node:buffer";

const SAMPLE_BYTES = 4096;

export function decodeAs(encoding: string, bytes: Uint8Array): string {
  // Without `stream`, some Node releases decode Windows-1252 as Latin-1.
  const decoder = new TextDecoder(encoding);
  return decoder.decode(bytes, { stream: true }) + decoder.decode();
}

function detectEncoding(bytes: Uint8Array): string {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  const sample = bytes.subarray(0, SAMPLE_BYTES);
  if (sample.includes(0)) {
    // UTF-16 without a mark: Latin text has a zero in every other byte.
    const zeros = (offset: number): number => sample.filter((byte, at) => !byte && at % 2 === offset).length;
    const [even, odd] = [zeros(0), zeros(1)];
    if (Math.max(even, odd) > sample.length / 5 && Math.min(even, odd) < sample.length / 50) {
      return odd > even ? "utf-16le" : "utf-16be";
    }
  }
  if (isUtf8(bytes)) return "utf-8";
  // One damaged byte must not turn a whole UTF-8 file into mojibake.
  const lossy = decodeAs("utf-8", bytes);
  const damaged = lossy.match(/\ufffd/g)?.length ?? 0;
  const intact = lossy.match(/[\u0080-\ufffc]/g)?.length ?? 0;
  return intact > damaged ? "utf-8" : "windows-1252";
}

function looksBinary(text: string): boolean {
  const sample = text.slice(0, SAMPLE_BYTES);
  // eslint-disable-next-line no-control-regex -- control characters are what marks a file as binary
  const controls = sample.match(/[\x00-\x08\x0e-\x19\x1c-\x1f]/g)?.length ?? 0;
  return controls > sample.length / 50 || sample.startsWith("%PDF-");
}

/** Text with `\n` line ends and no byte-order mark; undefined for a binary file. */
export function decode(bytes: Uint8Array): string | undefined {
  const text = decodeAs(detectEncoding(bytes), bytes);
  if (looksBinary(text)) return undefined;
  // eslint-disable-next-line no-control-regex -- DOS editors end a file with Ctrl-Z
  return text.replace(/\r{1,2}\n|\r/g, "\n").replace(/\ufeff|\x1a$/g, "");
}
