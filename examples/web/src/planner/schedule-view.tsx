import { Depth, Duration, gasName, Pressure, type UnitSystem, Volume } from "@dive/core";
import { decoModelName, type Schedule, type SegmentKind, scheduleToDive } from "@dive/deco";
import { printPlan } from "@dive/templates/print";
import { useMemo } from "preact/hooks";
import { Figures } from "../controls/figures.js";
import { Icon } from "../controls/icon.js";
import { printHtml } from "../print/print-html.js";
import { Profile } from "../profile/profile.js";

const STEPS: Record<SegmentKind, string> = {
  descent: "Descend",
  level: "Stay",
  ascent: "Ascend",
  stop: "Stop",
  switch: "Switch gas",
  "oxygen-break": "Oxygen break",
  "safety-stop": "Safety stop",
};

/** Times and loads are rounded up, but not for a rounding error. */
const up = (value: number) => Math.ceil(value - 1e-6);
const clock = (seconds: number) => Duration.fromSeconds(up(seconds)).format();

export function ScheduleView({ schedule, units }: { schedule: Schedule; units: UnitSystem }) {
  const dive = useMemo(
    () => scheduleToDive(schedule, { sampleInterval: Math.max(10, Math.ceil(schedule.runtime / 1000)) }),
    [schedule],
  );
  const { runtime, bottomTime, needsDeco, segments, tanks, warnings, cns, otu, noFlyTime } = schedule;
  const pressure = (bar?: number) => bar !== undefined && Pressure.fromBar(bar).format(units);
  return (
    <section class="stack" aria-label="Schedule">
      <header class="heading">
        <div>
          <h1>{needsDeco ? "Decompression dive" : "No-stop dive"}</h1>
          <p>{decoModelName(schedule.settings)} · no dive before it · level times include the travel</p>
        </div>
        <button type="button" onClick={() => printHtml(printPlan(schedule, { dive, units }).html)}>
          <Icon name="print" /> Print slate
        </button>
      </header>
      {warnings.length > 0 && (
        <ul class="plan-warnings" aria-label="Warnings">
          {warnings.map(({ message }) => (
            <li key={message}>{message}</li>
          ))}
        </ul>
      )}
      <Figures
        figures={[
          ["Run time", `${up(runtime / 60)} min`],
          ["Ascent", `${up((runtime - bottomTime) / 60)} min`],
          ["CNS", `${up(cns * 100)} %`],
          ["OTU", String(up(otu))],
          ["No flying", noFlyTime !== undefined && `${up(noFlyTime / 3600)} h`],
        ]}
      />
      <Profile dive={dive} units={units} />
      <div class="card table">
        <table aria-label="Steps">
          <thead>
            <tr>
              {["Step", "Depth", "Time", "Run time", "Gas"].map((name) => (
                <th key={name}>{name}</th>
              ))}
            </tr>
          </thead>
          <tbody>
            {segments.map((row) => (
              <tr key={row.runtime} class={row.kind}>
                <td>{STEPS[row.kind]}</td>
                <td>{Depth.fromMeters(row.toDepth).format(units)}</td>
                <td>{clock(row.time)}</td>
                <td>{clock(row.runtime)}</td>
                <td class={row.gasSwitch && "switched"} title={row.gasSwitch?.message}>
                  {gasName(row.gas)}
                  {row.setpoint !== undefined && ` at ${row.setpoint}`}
                </td>
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      <div class="card table">
        <table aria-label="Gas needed">
          <thead>
            <tr>
              {["Tank", "Used", "Start", "End"].map((name) => (
                <th key={name}>{name}</th>
              ))}
            </tr>
          </thead>
          <tbody>
            {tanks.map((tank) => (
              <tr key={tank}>
                <td>
                  {gasName(tank.gas)}, {tank.role}
                </td>
                <td>
                  {units === "metric"
                    ? `${up(tank.used)} L`
                    : `${up(Volume.fromLiters(tank.used).cubicFeet)} cuft`}
                </td>
                <td>{pressure(tank.supply?.startPressure)}</td>
                <td>{pressure(tank.supply?.endPressure)}</td>
              </tr>
            ))}
          </tbody>
        </table>
      </div>
    </section>
  );
}
