import { DiveError } from "@dive/core";
import { findModel } from "@dive/devices";
import { expect, test } from "vitest";
import { chooseDevice } from "./discover.js";

const teric = { transport: "ble", address: "ble:01", name: "Teric" };
const cable = { transport: "serial", address: "/dev/cable", vendorId: 0x0403, productId: 0x6001 };
const builtIn = { transport: "serial", address: "/dev/built-in" };
const choose = (devices, name, problems = []) => chooseDevice({ devices, problems }, name && findModel(name));

test("the only dive computer in reach is chosen, with its likely model", () => {
  expect(choose([cable, teric])).toMatchObject({ device: teric, model: { name: "Shearwater Teric" } });
});

test("a plain cable is used only when the model is named, and a built-in port is never guessed at", () => {
  expect(choose([builtIn, cable], "Predator").device).toBe(cable);
  expect(() => choose([cable])).toThrow("Name --model and --port to use /dev/cable");
});

test("two computers are never guessed between", () => {
  expect(() => choose([teric, { ...teric, address: "ble:02" }])).toThrow("ble:01 (Teric), ble:02 (Teric)");
});

test("finding nothing says why a transport could not be searched", () => {
  const problems = [{ transport: "ble", error: new DiveError("permission", "Grant cap_net_raw.") }];
  expect(() => choose([], "Teric", problems)).toThrow(
    /No Shearwater Teric was found.*ble: Grant cap_net_raw/,
  );
});
