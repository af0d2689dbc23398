import { expect, test } from "vitest";
import {
  builtInPlugins,
  configurePlugins,
  pressureUnitPlugin,
  safetyStopPlugin,
  success,
  toPlugin,
  trimPlugin,
} from "../index.js";

test("every built-in plugin is off until it is asked for", () => {
  expect(configurePlugins(builtInPlugins)).toEqual([]);
  expect(pressureUnitPlugin.configure({ unit: "default" })).toBeUndefined();
  expect(pressureUnitPlugin.configure({ unit: "psi" })).toMatchObject({ phase: "dive" });
});

test.each([
  [safetyStopPlugin, { enabled: "yes" }, /true or false, got "yes"/],
  [pressureUnitPlugin, { unit: "kPa" }, /one of default, psi, bar/],
  [trimPlugin, { start: 1.5 }, /whole number from 0/],
  [trimPlugin, { start: -1 }, /whole number from 0/],
  [trimPlugin, { begin: 1 }, /no parameter "begin"; it has start, end/],
])("configure refuses a wrong value (%#)", (plugin, values, message) => {
  expect(() => plugin.configure(values)).toThrow(message);
  expect(() => plugin.configure(values)).toThrow(
    expect.objectContaining({ code: "invalid-input", field: Object.keys(values)[0] }),
  );
});

test("settings for an unknown plugin, and an id used twice, are refused", () => {
  expect(() => configurePlugins(builtInPlugins, { "core.trimm": {} })).toThrow(/no plugin core.trimm/);
  expect(() => configurePlugins([trimPlugin, trimPlugin])).toThrow(/core.trim is registered twice/);
});

const plain = { id: "a.b", name: "B", description: "A test.", parameters: {}, transform: success };
const parameter = { type: "integer", name: "N", description: "A number.", default: 1 };

test("a plain object is a plugin too, and is on if it has no switch", () => {
  expect(toPlugin(plain).configure()).toMatchObject({ id: "a.b", phase: "dive" });
  expect(toPlugin(trimPlugin)).toBe(trimPlugin);
});

test.each([
  [undefined, /Expected a plugin/],
  [{ ...plain, name: undefined }, /a.b needs a name/],
  [{ ...plain, parameters: [] }, /parameters by key/],
  [{ ...plain, transform: undefined }, /either the function transform/],
  [{ ...plain, parameters: { n: { ...parameter, type: "float" } } }, /"n", which needs the type/],
  [{ ...plain, parameters: { n: { ...parameter, min: 2 } } }, /default that is a whole number from 2/],
  [{ ...plain, parameters: { n: { ...parameter, type: "choice" } } }, /list of choices/],
  [{ ...plain, parameters: { n: { ...parameter, flag: "--n <x>" } } }, /flag such as/],
])("a faulty definition is refused (%#)", (value, message) => {
  expect(() => toPlugin(value)).toThrow(message);
});
