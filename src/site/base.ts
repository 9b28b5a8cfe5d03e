import { UsageError } from "../model/errors.ts";

export interface Base {
  /** Empty, or starts with a slash and does not end with one. */
  path: string;
  /** Empty if it is not known where the site is published. */
  origin: string;
}

/** Reads `--base`, a path or a whole address, and falls back on the config's `site.url`. */
export function readBase(flag: string | undefined, siteUrl: string | undefined): Base {
  const isAddress = /^https?:\/\//.test(flag ?? "");
  const address = URL.parse((isAddress ? flag : siteUrl) ?? "");
  const written = flag === undefined || isAddress ? (address?.pathname ?? "") : flag;
  const parts = written.split("/").filter(Boolean);
  if (parts.some((part) => /^\.+$/.test(part) || !/^[\p{L}\p{N}_.~% -]+$/u.test(part))) {
    throw new UsageError(
      `"${written}" cannot be a base. Give a path such as /decisions, or the site's whole address.`,
    );
  }
  return {
    path: parts.length > 0 ? new URL(`http://site/${parts.join("/")}`).pathname : "",
    origin: address?.origin ?? "",
  };
}
