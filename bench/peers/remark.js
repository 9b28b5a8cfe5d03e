import { globSync, readFileSync } from "node:fs";
import remarkGfm from "remark-gfm";
import remarkParse from "remark-parse";
import { unified } from "unified";

const parser = unified().use(remarkParse).use(remarkGfm);
for (const path of globSync(`${process.argv[2]}/**/*.md`)) parser.parse(readFileSync(path, "utf8"));
