import type { TagCompiler } from "../syntax/parser.js";
import { ifChanged, ifEqual, ifNotEqual, ifTag } from "./branches.js";
import { block, extendsTag, include } from "./inheritance.js";
import { cycle, forTag, range, regroup } from "./loops.js";
import {
  autoescape,
  comment,
  debug,
  filterTag,
  firstOf,
  mediaFinder,
  now,
  spaceless,
  templateTag,
  widthRatio,
  withTag,
} from "./output.js";

export const TAGS: Readonly<Record<string, TagCompiler>> = {
  autoescape,
  block,
  comment,
  cycle,
  debug,
  extends: extendsTag,
  filter: filterTag,
  firstof: firstOf,
  for: forTag,
  if: ifTag,
  ifchanged: ifChanged,
  ifequal: ifEqual,
  ifnotequal: ifNotEqual,
  include,
  // Every tag and filter is there from the start, and a template may not bring in code.
  load: () => undefined,
  media_finder: mediaFinder,
  now,
  range,
  regroup,
  spaceless,
  templatetag: templateTag,
  widthratio: widthRatio,
  with: withTag,
};
