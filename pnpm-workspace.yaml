packages:
  - packages/*
  - examples
  - examples/web
engineStrict: true
updateNotifier: false
# The native modules ship prebuilt binaries, so no install script has to run.
ignoredBuiltDependencies:
  - "@serialport/bindings-cpp"
  - "@stoprocent/bluetooth-hci-socket"
  - "@stoprocent/noble"
  - esbuild
  - node-hid
  - usb
