import { type Computer, omitAbsent, Pressure, type Site, type Tank, Volume } from "@dive/core";
import { ifFilled, ifKnown, ifPositive, parseDecimal, position, presentFields } from "../format/values.js";

/** What DiverLog+ keeps in its `ZAR` block. */
export interface DiverLogDetails {
  readonly site?: Site;
  readonly rating?: number;
  readonly computer: Computer;
  readonly tank?: Tank;
  readonly oxygenPercent?: number;
  readonly fields: Record<string, string>;
}

function element(block: string, name: string): string | undefined {
  return new RegExp(`<${name}>([^<]*)`, "i").exec(block)?.[1]?.trim() || undefined;
}

/** One value of a list such as `GPS=[20.8,-156.6],MINTEMP=26.5`. */
function item(list: string | undefined, name: string): string | undefined {
  const [, bracketed, bare] =
    new RegExp(`(?:^|,)${name}=(?:\\[([^\\]]{0,1000})\\]|([^,]*))`, "i").exec(list ?? "") ?? [];
  return (bracketed ?? bare)?.trim() || undefined;
}

function amount(text: string | undefined): number | undefined {
  return ifPositive(parseDecimal(/^[\d.]+/.exec(text ?? "")?.[0] ?? ""));
}

/** The tank has units of its own, which only the size and the working pressure state. */
function readTank(list: string | undefined): Tank | undefined {
  const [size = "", rated = ""] = [item(list, "CYLSIZE"), item(list, "WORKINGPRESSURE")];
  const bar = (name: string) =>
    ifKnown(amount(item(list, name)), (value) => {
      if (/psi/i.test(rated)) return Pressure.fromPsi(value).bar;
      return /bar/i.test(rated) ? value : undefined;
    });
  const workPressure = bar("WORKINGPRESSURE");
  const volume = ifKnown(amount(size), (value) => {
    if (!/cu ?ft/i.test(size)) return /l/i.test(size) ? value : undefined;
    // Cubic feet count the free gas at the working pressure.
    return ifKnown(
      workPressure,
      (pressure) => Volume.fromCubicFeet(value).liters / Pressure.fromBar(pressure).atmospheres,
    );
  });
  const [startPressure, endPressure] = [bar("STARTPRESSURE"), bar("ENDPRESSURE")];
  return ifFilled(
    omitAbsent({ name: item(list, "CYLNAME"), volume, workPressure, startPressure, endPressure }),
  );
}

export function readDiverLog(block: string): DiverLogDetails {
  const location = element(block, "LOCATION");
  const tank = element(block, "TANK");
  const [latitude, longitude] = item(location, "GPS")?.split(",").map(parseDecimal) ?? [];
  const site = omitAbsent({
    name: item(location, "LOCNAME"),
    ...position(latitude, longitude),
    location:
      [item(location, "CITY"), item(location, "STATE/PROVINCE")].filter(Boolean).join(", ") || undefined,
    country: item(location, "COUNTRY"),
  });
  return {
    site: ifFilled(site),
    rating: ifKnown(amount(element(block, "RATING")), (stars) => Math.min(stars, 5)),
    computer: omitAbsent({
      vendor: element(block, "MANUFACTURER"),
      product: element(block, "PDC_MODEL"),
      serial: element(block, "PDC_SERIAL"),
      firmware: element(block, "PDC_FIRMWARE"),
    }),
    tank: readTank(tank),
    oxygenPercent: amount(item(tank, "FO2")),
    fields: presentFields({
      Title: element(block, "TITLE"),
      "DiverLog+ dive number": item(element(block, "DIVESTATS"), "DIVENO"),
      "DiverLog+ oxygen": ifKnown(amount(item(tank, "FO2")), (percent) => `${percent} %`),
    }),
  };
}
