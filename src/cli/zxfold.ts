#!/usr/bin/env node
import { loadCommand } from './compiled.js';

const { main, processTerminal } = loadCommand(import.meta);

// Not `process.exit`, which would drop what a pipe has not taken yet.
process.exitCode = await main(process.argv.slice(2), processTerminal());
