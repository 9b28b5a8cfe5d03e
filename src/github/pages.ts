import * as z from "zod";
import type { Client } from "./client.ts";

export interface Page<Item> {
  items: Item[];
  /** Counts from 0. */
  index: number;
  isLast: boolean;
}

export const PAGE_SIZE = 100;

/**
 * Reads a list to its end, or to the first page that `isEnough`, and misses no item that stays in it.
 *
 * When an item leaves a list the later ones move up, and one slips onto a page that was already read. So the
 * earlier pages are then read again, last to first: what moves up now lands on a page that is still to come.
 */
export async function* readPages<Item>(
  client: Client,
  address: string,
  itemSchema: z.ZodType<Item>,
  isEnough: (items: Item[]) => boolean = () => false,
): AsyncGenerator<Page<Item>> {
  const read = async (url: string): Promise<{ items: Item[]; next?: string }> => {
    const response = await client.request<unknown>({ method: "GET", url });
    const next = /<([^<>]+)>;\s*rel="next"/.exec(response.headers.link ?? "")?.[1];
    return { items: z.array(itemSchema).parse(response.data), next };
  };
  const earlier: string[] = [];
  let url = address;
  for (;;) {
    const { items, next } = await read(url);
    yield { items, index: earlier.length, isLast: !next };
    if (!next || isEnough(items)) break;
    earlier.push(url);
    if (earlier.includes(next)) throw new Error("The server's pages lead in a circle");
    url = next;
  }
  for (const [index, again] of [...earlier.entries()].reverse())
    yield { items: (await read(again)).items, index, isLast: false };
}
