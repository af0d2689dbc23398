import { expect, test } from "vitest";
import { findModel, likelyModels, models } from "../index.js";
import { UNSUPPORTED_PRODUCTS } from "./unsupported.js";

test("every model is found by its name, in any letter case", () => {
  for (const { name } of models) expect(findModel(name.toUpperCase()).name).toBe(name);
  expect(findModel(" perdix-ai ").name).toBe("Shearwater Perdix AI");
});

test("an unknown name suggests near ones", () => {
  expect(() => findModel("shearwater TERIK")).toThrow('Did you mean "Shearwater Teric"');
  expect(() => findModel("toaster oven")).toThrow(/^No dive computer is called "toaster oven"$/);
});

test("a computer without a backend is known but not yet supported", () => {
  for (const [vendor, products] of Object.entries(UNSUPPORTED_PRODUCTS)) {
    for (const product of products) {
      expect(() => findModel(`${vendor} ${product}`)).toThrow(
        `${vendor} ${product} is known but not yet supported`,
      );
    }
  }
});

test("a BLE name is only a hint: S19 is not an Oceans S1", () => {
  const names = (name) => likelyModels(models, { transport: "ble", name }).map((model) => model.name);
  expect(names("Petrel")).toEqual(["Shearwater Petrel 2", "Shearwater Petrel"]);
  expect(names("S19 1234")).not.toContain("Oceans S1");
});
