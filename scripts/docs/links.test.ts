import { existsSync, readFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { expect, test } from "vitest";
import { root } from "../workspace/processes.mjs";
import { anchors, listPages, relativeLinks } from "./markdown.mjs";

function leadsSomewhere(link, page) {
  const [path, anchor] = decodeURI(link).split("#");
  const target = path === "" ? page : join(dirname(page), path);
  // The API reference is not in the repository, so a link to it is dead for most readers.
  if (/^(\.\.|docs[\\/]api)([\\/]|$)/.test(relative(root, target)) || !existsSync(target)) return false;
  return !anchor || !target.endsWith(".md") || anchors(readFileSync(target, "utf8")).includes(anchor);
}

test.each(listPages())("every link in %s leads to a file and heading of the repository", (path) => {
  const page = join(root, path);
  expect(relativeLinks(readFileSync(page, "utf8")).filter((link) => !leadsSomewhere(link, page))).toEqual([]);
});
