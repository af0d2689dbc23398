import type { Gas, Tank } from "@dive/core";
import { isSame } from "../../data/same.js";
import { hasNestedTanks, linksOf, tankDataOf } from "../../read/element/context.js";
import { describesTank, switchesOf, type TankSource } from "../../read/element/cylinders.js";
import type { Draft } from "../../read/element/samples.js";
import type { UddfDive, UddfTankData } from "../../schema/elements.js";
import { VERSION_3_3_1 } from "../../schema/version.js";
import { updated } from "../update.js";
import { type Change, touches, withBefore } from "./change.js";
import { linksTo, relinked } from "./links.js";
import { convert, toCubicMeters, toPascals } from "./si.js";

/** What waypoints refer to, by the index of a gas or a tank. */
export interface Refs {
  readonly mixes: readonly string[];
  /** Starts with a space for a curve whose readings have no `ref`. */
  readonly curves: readonly (string | undefined)[];
}

interface OldTank {
  readonly tank: Tank;
  readonly source: TankSource;
}

/** Equal gases get a mix each, so that a switch tells which one it is to. */
function assignMixes({ dive, previous, pool }: Change): string[] {
  const keyOf = ({ o2, he }: Gas) => `${o2}/${he}`;
  const old = new Map<string, string[]>();
  previous?.cylinders.mixIds.forEach((id, index) => {
    const gas = previous.dive.gases[index];
    if (gas && !old.get(keyOf(gas))?.push(id)) old.set(keyOf(gas), [id]);
  });
  const kept = dive.gases.map((gas) => old.get(keyOf(gas))?.shift());
  const used = new Set(kept.filter((id) => id !== undefined));
  return dive.gases.map((gas, index) => {
    const id = kept[index] ?? pool.define("mix", gas, used) ?? "";
    used.add(id.trim());
    return pool.definitions.find("mix", { ref: id })?.id ?? id;
  });
}

/** The tank that each new one was: the one in its place, or in a list of another length an equal one. */
function pairTanks({ dive, previous }: Change): (OldTank | undefined)[] {
  const old = (previous?.cylinders.sources ?? []).map((source, index) => ({
    source,
    tank: previous?.dive.tanks[index] ?? {},
  }));
  if (old.length === dive.tanks.length) return old;
  const free = new Set(old);
  const take = (found: OldTank | undefined) => (found && free.delete(found) ? found : undefined);
  const equal = dive.tanks.map((tank) =>
    take([...free].find((other) => isSame({ ...other.tank, gas: 0 }, { ...tank, gas: 0 }))),
  );
  return equal.map((found, index) => found ?? take(old[index]));
}

function withFigures(element: UddfTankData | undefined, tank: Tank, old: Tank | undefined): UddfTankData {
  const differs = (field: keyof Tank) => !element || !isSame(old?.[field], tank[field]);
  const changes: Draft<UddfTankData> = {};
  if (differs("volume")) changes.tankvolume = convert(tank.volume, toCubicMeters);
  if (element?.tankworkingpressure !== undefined && differs("workPressure")) {
    changes.tankworkingpressure = convert(tank.workPressure, toPascals);
  }
  // The schema demands a start pressure.
  if (differs("startPressure")) changes.tankpressurebegin = toPascals(tank.startPressure ?? 0);
  if (differs("endPressure")) changes.tankpressureend = convert(tank.endPressure, toPascals);
  return updated(element, changes);
}

function tanksWithReadings({ dive }: Change): Set<number> {
  const tanks = new Set<number>();
  for (const { pressures } of dive.samples) for (const { tank } of pressures ?? []) tanks.add(tank);
  return tanks;
}

function writeTanks(change: Change, mixes: readonly string[], inPlace: boolean) {
  const { dive, pool } = change;
  const pairs = pairTanks(change);
  const measured = tanksWithReadings(change);
  const used = new Set(pairs.flatMap((old) => old?.source.equipmentId ?? []));
  return dive.tanks.map((tank, index) => {
    const old = pairs[index];
    const { element: original, equipmentId, curves = [] } = old?.source ?? {};
    const element = withFigures(original, tank, old?.tank);
    // The mix comes first, as Subsurface follows only a tank's first link.
    const mix = linksTo(mixes[tank.gas ?? -1]);
    let link = relinked(original?.link ?? [], "mix", mix, change);
    if (!pool.definitions.find("mix", original?.link?.[0]) && !isSame(link, original?.link))
      link = [...mix, ...relinked(link, "mix", [], change)];
    const [curve] = curves;
    const curveHolds =
      inPlace &&
      curve !== undefined &&
      curve !== equipmentId &&
      !pool.definitions.find("mix", { ref: curve });
    const sameName = old !== undefined && isSame(old.tank.name, tank.name);
    const needsId =
      !original ||
      !sameName ||
      (measured.has(index) && !curveHolds) ||
      !describesTank({ ...element, link }, pool);
    let id = sameName ? equipmentId : undefined;
    if (needsId && id === undefined) {
      id = pool.define("tank", tank.name ?? "", used);
      used.add(id?.trim() ?? "");
      link = relinked(link, "tank", linksTo(id), change);
    }
    return { original, element: updated(element, { link }), curve: curveHolds ? curve : id };
  });
}

function withTankData(element: UddfDive, list: readonly UddfTankData[], change: Change): UddfDive {
  const nested = hasNestedTanks(element) || (!element.tankdata && change.version >= VERSION_3_3_1);
  if (!nested || list.length === 0) return updated(element, { tankdata: list });
  const tankused = list.map((tank) =>
    tank.id ? tank : { id: change.pool.newId("tankused", change.dive.id), ...tank },
  );
  return updated(element, { tankdata: [updated(element.tankdata?.[0], { tankused })] });
}

/** Writes the tanks, and defines the mixes. */
export function withCylinders(element: UddfDive, change: Change): { element: UddfDive; refs: Refs } {
  const { dive, previous, pool } = change;
  const mixes = assignMixes(change);
  const sources = previous?.cylinders.sources ?? [];
  const curves = sources.map((source) => source.curves[0] ?? source.equipmentId);
  if (
    !touches(change, "gases", "tanks") &&
    [...tanksWithReadings(change)].every((tank) => curves[tank] || !dive.tanks[tank])
  ) {
    return { element, refs: { mixes, curves } };
  }
  const inPlace = sources.length === dive.tanks.length && sources.every((source) => source.element);
  const tanks = writeTanks(change, mixes, inPlace);

  // Subsurface knows a gas only as a tank's, so one that is in no tank gets a <tankdata> of its own.
  const loose = new Set(mixes.map((id) => id.trim()));
  for (const { gas } of dive.tanks) loose.delete(mixes[gas ?? -1]?.trim() ?? "");
  const wasTank = new Set(sources.map((source) => source.element));
  const stays = (data: UddfTankData) =>
    pool.definitions.follow("mix", data.link).every(({ id = "" }) => loose.delete(id.trim()));
  const successors = new Map(tanks.map(({ original, element }) => [original, element]));
  const old = tankDataOf(element);
  const kept = inPlace
    ? old.flatMap((data) => (wasTank.has(data) ? (successors.get(data) ?? []) : stays(data) ? data : []))
    : [...tanks.map((tank) => tank.element), ...old.filter((data) => !wasTank.has(data) && stays(data))];
  const unplaced = previous?.foreign ? [] : mixes.filter((id) => loose.has(id.trim()));
  const list = [...kept, ...unplaced.map((ref) => ({ link: [{ ref }], tankpressurebegin: 0 }))];
  return {
    element: withTankData(element, list, change),
    refs: { mixes, curves: tanks.map(({ curve }) => curve) },
  };
}

/** Links the dive to its mixes, where its tanks and switches would not give all of them in their order. */
export function withGasOrder(element: UddfDive, { mixes }: Refs, change: Change): UddfDive {
  const links = linksOf(element);
  const implied = [
    ...links,
    ...tankDataOf(element).flatMap(({ link = [] }) => link),
    ...switchesOf(element.samples?.waypoint ?? []),
  ];
  const order = new Set(change.pool.definitions.follow("mix", implied).map(({ id }) => id));
  if (isSame([...order], mixes)) return element;
  return withBefore(
    element,
    {
      link: relinked(
        links,
        "mix",
        mixes.map((ref) => ({ ref })),
        change,
      ),
    },
    change,
  );
}
