/**
 * Discovery and transports in a browser: Web Serial, WebHID, Web Bluetooth, WebUSB and a picked folder.
 * A bundle holds only the transports whose functions it imports.
 * @module
 */
export { listBleDevices, requestBleDevice } from "./ble.js";
export { availableTransports } from "./browser-api.js";
export { openFolder, requestFolder } from "./folder.js";
export { listHidDevices, requestHidDevice } from "./hid.js";
export { listSerialPorts, requestSerialPort } from "./serial.js";
export { listUsbDevices, requestUsbDevice } from "./usb.js";
