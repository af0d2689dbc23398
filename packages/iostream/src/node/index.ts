/**
 * Discovery and transports in Node: serial, Bluetooth classic, BLE, HID, USB and mounted storage. Native
 * modules are optional, and load on first use.
 * @module
 */
export {
  type AddressOptions,
  availableTransports,
  type DiscoverOptions,
  type Discovery,
  discoverDevices,
  openAddress,
} from "./discover.js";
export { openFolder } from "./folder.js";
export { openSerialPort, type SerialPortOptions } from "./serial/open-serial-port.js";
