import { omitAbsent } from "@dive/core";
import type { DiscoveredDevice, DiscoveryFilter, OpenOptions } from "../discovery/discovery.js";
import { cleanName, formatUsbIds, matchesUsbIds, usbIdsFor } from "../discovery/matching.js";
import type { IoStream } from "../io-stream.js";
import { createStream } from "../stream/create-stream.js";
import { release } from "../stream/deadline.js";
import { viewBytes } from "../transports/data-view.js";
import { padReport } from "../transports/hid-report.js";
import { openCancellably } from "../transports/open-cancellably.js";
import { attempt, browserApi, choose } from "./browser-api.js";
import { pageAddress } from "./page-address.js";

interface Events<Name, Detail> {
  addEventListener(name: Name, listener: (event: Detail) => void): void;
  removeEventListener(name: Name, listener: (event: Detail) => void): void;
}

interface ReportInfo {
  readonly reportId: number;
  /** Sizes are in bits. */
  readonly items: readonly { readonly reportSize: number; readonly reportCount: number }[];
}

interface WebHidDevice extends Events<"inputreport", { data: DataView }> {
  readonly vendorId: number;
  readonly productId: number;
  readonly productName: string;
  readonly collections: readonly {
    readonly usagePage: number;
    readonly outputReports: readonly ReportInfo[];
  }[];
  open(): Promise<void>;
  sendReport(reportId: number, data: Uint8Array): Promise<void>;
  close(): Promise<void>;
}

interface WebHid extends Events<"disconnect", { device: WebHidDevice }> {
  requestDevice(options: { filters: readonly object[] }): Promise<WebHidDevice[]>;
  getDevices(): Promise<WebHidDevice[]>;
}

const FIRST_VENDOR_PAGE = 0xff00;

const outputReports = ({ collections }: WebHidDevice) =>
  collections.flatMap((collection) => collection.outputReports);

/** Bytes of an output report with its id, as the device's descriptor states. */
function describedSize(device: WebHidDevice, reportId: number): number | undefined {
  const report = outputReports(device).find((candidate) => candidate.reportId === reportId);
  const bits = report?.items.reduce((sum, item) => sum + item.reportSize * item.reportCount, 0);
  return bits ? 1 + Math.ceil(bits / 8) : undefined;
}

async function openHid(
  hid: WebHid,
  device: WebHidDevice,
  { reportSize }: OpenOptions = {},
): Promise<IoStream> {
  await attempt("open the HID device", () => device.open());
  const receive = ({ data }: { data: DataView }) => stream.receive(viewBytes(data));
  const lose = (event: { device: WebHidDevice }) => {
    if (event.device === device) stream.disconnect();
  };
  const stream = createStream({
    transport: "usbhid",
    write(data) {
      const [reportId = 0] = data;
      const size = reportSize ?? describedSize(device, reportId);
      // Zeros beyond the described size are the caller's own padding, which a browser would refuse.
      const isOverPadded = size !== undefined && data.subarray(size).every((byte) => byte === 0);
      return device.sendReport(
        reportId,
        padReport(isOverPadded ? data.subarray(0, size) : data, size).subarray(1),
      );
    },
    close() {
      device.removeEventListener("inputreport", receive);
      hid.removeEventListener("disconnect", lose);
      return release(() => device.close());
    },
  });
  device.addEventListener("inputreport", receive);
  hid.addEventListener("disconnect", lose);
  return stream;
}

/** A browser gives one object per interface. Of each kind of device this keeps the one most likely to talk. */
function describeAll(hid: WebHid, interfaces: readonly WebHidDevice[]): DiscoveredDevice[] {
  const rank = (device: WebHidDevice) =>
    2 * Number(outputReports(device).length > 0) +
    Number(device.collections.some(({ usagePage }) => usagePage >= FIRST_VENDOR_PAGE));
  const isBest = (device: WebHidDevice) =>
    interfaces.every((other) => formatUsbIds(other) !== formatUsbIds(device) || rank(other) <= rank(device));
  return interfaces.filter(isBest).map((device) =>
    omitAbsent<DiscoveredDevice>({
      transport: "usbhid",
      address: pageAddress("usbhid", device),
      name: cleanName(device.productName),
      vendorId: device.vendorId,
      productId: device.productId,
      open: (options) => openCancellably(() => openHid(hid, device, options), options?.signal),
    }),
  );
}

/** Lets the user choose a HID device among `filter.usbIds`. Call it from a click. */
export async function requestHidDevice(filter: DiscoveryFilter = {}): Promise<DiscoveredDevice> {
  const hid = browserApi<WebHid>("hid");
  const filters = usbIdsFor("usbhid", filter) ?? [];
  return choose(async () => describeAll(hid, await hid.requestDevice({ filters }))[0]);
}

/** The connected HID devices that the user has chosen for this site before. */
export async function listHidDevices(filter: DiscoveryFilter = {}): Promise<DiscoveredDevice[]> {
  const hid = browserApi<WebHid>("hid");
  const interfaces = await attempt("list HID devices", () => hid.getDevices());
  return describeAll(
    hid,
    interfaces.filter((device) => matchesUsbIds(device, "usbhid", filter)),
  );
}
