// Finds the manual's pages, and the code, links and headings in one.
import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { listPackages } from "../workspace/packages.mjs";
import { root } from "../workspace/processes.mjs";

const FENCED = /^( *)(`{3,})([^`\n]*)\n(.*?)^ *\2 *$/gms;

/** Paths from the root. The generated API reference is not among them. */
export function listPages() {
  const guides = readdirSync(join(root, "docs"), { recursive: true })
    .map((file) => `docs/${file.replaceAll("\\", "/")}`)
    .filter((path) => path.endsWith(".md") && !path.startsWith("docs/api/"));
  const homes = ["examples", "examples/web", ...listPackages().map(({ name }) => `packages/${name}`)];
  const pages = ["README.md", "CONTRIBUTING.md", ...guides, ...homes.map((home) => `${home}/README.md`)];
  return pages.filter((path) => existsSync(join(root, path)));
}

/** The TypeScript blocks as `{ line, code, runs }`. `line` is that of the opening fence. */
export function codeBlocks(text) {
  return [...text.matchAll(FENCED)].flatMap((match) => {
    const [language, ...marks] = match[3].trim().split(/\s+/);
    if (language !== "ts" && language !== "typescript") return [];
    const line = text.slice(0, match.index).split("\n").length;
    return [{ line, code: match[4], runs: !marks.includes("no-run") }];
  });
}

/** The targets of links and images that do not name a scheme. */
export function relativeLinks(text) {
  const prose = text.replace(FENCED, "").replace(/`[^`\n]*`/g, "");
  return [...prose.matchAll(/\]\(([^)\s]+)[^)]*\)|^\[[^\]]+\]: +(\S+)|\b(?:href|src)="([^"]+)"/gm)]
    .map((match) => match[1] ?? match[2] ?? match[3])
    .filter((target) => !/^[a-z][a-z+]*:/i.test(target));
}

/** The anchors that GitHub gives the headings. */
export function anchors(text) {
  const counts = new Map();
  return [...text.replace(FENCED, "").matchAll(/^#+ +(.+)$/gm)].map(([, heading]) => {
    const slug = heading
      .trim()
      .toLowerCase()
      .replace(/\]\([^)]*\)|[^\p{L}\p{N} _-]/gu, "")
      .replaceAll(" ", "-");
    const count = counts.get(slug) ?? 0;
    counts.set(slug, count + 1);
    return count === 0 ? slug : `${slug}-${count}`;
  });
}
