import { expect, test } from "vitest";
import { anchors, codeBlocks, relativeLinks } from "./markdown.mjs";

const page = [
  "# Plan a dive: `@dive/deco`",
  "See [`planDive`](deco.md#plans), ![a slate](slate.png), [UDDF](https://uddf.org) and `a[0](b)`.",
  "```ts",
  "list[0](first);",
  "```",
  "```sh",
  "# No heading",
  "```",
  "## Limits",
  "- In a list:",
  "  ```ts no-run",
  "  second();",
  "  ```",
  "## Limits",
].join("\n");

test("TypeScript blocks are found with their lines, also in a list", () => {
  expect(codeBlocks(page)).toEqual([
    { line: 3, code: "list[0](first);\n", runs: true },
    { line: 11, code: "  second();\n", runs: false },
  ]);
});

test("code that looks like a link is none", () => {
  expect(relativeLinks(page)).toEqual(["deco.md#plans", "slate.png"]);
});

test("a repeated heading gets a numbered anchor", () => {
  expect(anchors(page)).toEqual(["plan-a-dive-divedeco", "limits", "limits-1"]);
});
