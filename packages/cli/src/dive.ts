#!/usr/bin/env node
import { run } from "./run.js";
import { processTerminal } from "./terminal/process-terminal.js";

process.exitCode = await run(processTerminal());
