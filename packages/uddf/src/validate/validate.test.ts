import { expect, test } from "vitest";
import { fromDives, parseUddf, resolveReferences, validateUddf, writeUddf } from "../index.js";
import { PLAIN_DIVE } from "../testing/dives.testing.js";
import { fileOf } from "../testing/files.testing.js";

const SOUND = writeUddf(fromDives([PLAIN_DIVE]), { pretty: false });
const check = (from, to, options?) => validateUddf(parseUddf(SOUND.replace(from, to)), options);

test("a file of ours has no faults", () => {
  expect(validateUddf(parseUddf(SOUND))).toEqual({ valid: true, errors: [], warnings: [] });
});

test.each([
  [/<generator>.*?<\/generator>/, "", "missing", "/uddf"],
  ["<depth>18.3", "<depth>deep", "invalid-value", "/samples/waypoint[2]/depth"],
  ['decodepth="5"', 'decodepth="five"', "invalid-value", "/decostop[1]/@decodepth"],
  ["05-03T15", "02-30T15", "invalid-value", "/datetime"],
  ["28.572", "151.5", "out-of-range", "/latitude"],
  ["<he>0", "<he>0.8", "out-of-range", "/uddf/gasdefinitions/mix[1]"],
  [/<mix .*?<\/mix>/, "$&$&", "duplicate-id", "/mix[2]/@id"],
  [/switchmix ref=".*?"/, 'switchmix ref="reef1"', "wrong-kind", "/switchmix/@ref"],
  ['{"v":1}', "{", "dive-data", "/dive[1]"],
])("%s as %j is an error", (from, to, code, place) => {
  const { valid, errors } = check(from, to);
  expect(valid).toBe(false);
  expect(errors.map((error) => [error.code, error.path.slice(-place.length)])).toEqual([[code, place]]);
});

test.each([
  [/switchmix ref=".*?"/, 'switchmix ref="gone"', "dangling-reference"],
  ["opencircuit", "snorkel", "invalid-value"],
  ["<depth>18.3", "<depth>18,3", "loose-value"],
  ["<latitude>28.572", "<latitude>", "empty"],
  ["<tankvolume>0.012", "<tankvolume>12", "wrong-unit"],
  [/(<depth>.*?<\/depth>)(<divetime>.*?<\/divetime>)/, "$2$1", "order"],
  [/<depth>.*?<\/depth>/, "$&$&", "repeated"],
  [/<greatestdepth>.*?<\/greatestdepth>/, "", "missing"],
  ["</mix>", "<colour/></mix>", "unknown"],
  ["</mix>", "<usage>oxygen</usage></mix>", "extension"],
  ["</mix>", "<maximumpo2>1</maximumpo2><maximumoperationdepth>30</maximumoperationdepth></mix>", "conflict"],
  ["</waypoint>", "<ppo2>21000</ppo2></waypoint>", "other-version"],
  ['id="reef1"', 'id="1"', "invalid-id"],
  [/ xmlns=".*?"/, "", "version"],
])("%s as %j is a warning, and an error when strict", (from, to, code) => {
  expect(check(from, to)).toMatchObject({ valid: true, warnings: [{ code }] });
  expect(check(from, to, { strict: true })).toMatchObject({ valid: false, errors: [{ code }], warnings: [] });
});

test("range checks can be turned off", () => {
  expect(check("28.572", "151.5", { ranges: false }).valid).toBe(true);
});

test("the registry has every id, and references that lead nowhere or astray are errors", () => {
  const before =
    '<divesite><site id=" s"/></divesite><gasdefinitions><mix id="m"/><mix id="m"/></gasdefinitions>';
  const dives =
    '<dive><samples><waypoint><switchmix ref="s"/><tankpressure ref="T1">1</tankpressure></waypoint></samples></dive>';
  const { valid, registry, errors } = resolveReferences(parseUddf(fileOf({ before, dives })));
  expect(valid).toBe(false);
  expect([...registry.keys()]).toEqual(["s", "m", "group"]);
  expect(registry.get("m")).toEqual({
    kind: "mix",
    path: "/uddf/gasdefinitions/mix[1]",
    element: { id: "m" },
  });
  expect(errors.map(({ code }) => code)).toEqual(["duplicate-id", "wrong-kind", "dangling-reference"]);
});
