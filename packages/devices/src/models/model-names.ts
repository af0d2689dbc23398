import { DiveError } from "@dive/core";
import type { Model } from "./model.js";

const MOST_SUGGESTIONS = 4;
const LONGEST_NAME = 80;

/** Letter case, spaces and punctuation do not count, but "Tech+" is not "Tech". */
export function nameKey(name: string): string {
  return name.toLowerCase().replace(/[^\p{L}\p{N}+]/gu, "");
}

function editDistance(first: string, second: string): number {
  let previous = Array.from({ length: second.length + 1 }, (_, column) => column);
  for (const [row, letter] of [...first].entries()) {
    const current = [row + 1];
    for (const [column, other] of [...second].entries()) {
      const replaced = (previous[column] ?? 0) + (letter === other ? 0 : 1);
      current.push(Math.min(replaced, (previous[column + 1] ?? 0) + 1, (current[column] ?? 0) + 1));
    }
    previous = current;
  }
  return previous[second.length] ?? 0;
}

function nearNames(models: readonly Model[], key: string): string[] {
  const distanceTo = ({ name, product }: Model) => {
    const distance = Math.min(editDistance(key, nameKey(name)), editDistance(key, nameKey(product)));
    return key.length > 1 && nameKey(name).includes(key) ? Math.min(distance, 1.5) : distance;
  };
  const near = models
    .map((model) => ({ name: model.name, distance: distanceTo(model) }))
    .filter(({ distance }) => distance <= Math.max(2, key.length / 4))
    .sort((first, second) => first.distance - second.distance);
  return [...new Set(near.map(({ name }) => name))].slice(0, MOST_SUGGESTIONS);
}

/** The model with this full name, or with this product name if no other has it. */
export function matchName(models: readonly Model[], name: string): Model | undefined {
  const key = nameKey(name);
  const readsIt = ({ vendor, alsoReads = [] }: Model) =>
    alsoReads.some((product) => nameKey(product) === key || nameKey(vendor + product) === key);
  // Subgear's "XP Air" and "XP-Air" are different computers, so the exact spelling goes first.
  const named =
    models.find((model) => model.name.toLowerCase() === name.trim().toLowerCase()) ??
    models.find((model) => nameKey(model.name) === key) ??
    models.find(readsIt);
  if (named) return named;
  const products = models.filter(({ product }) => nameKey(product) === key);
  return products.every((model) => model.name === products[0]?.name) ? products[0] : undefined;
}

/** Finds a model by name among some models, or throws `not-found` with the nearest names. */
export function findModelIn(models: readonly Model[], name: string): Model {
  const model = matchName(models, name);
  if (model) return model;
  const near = nearNames(models, nameKey(name).slice(0, LONGEST_NAME));
  const hint = near.length > 0 ? `. Did you mean ${near.map((other) => `"${other}"`).join(" or ")}?` : "";
  throw new DiveError("not-found", `No dive computer is called "${name}"${hint}`);
}
