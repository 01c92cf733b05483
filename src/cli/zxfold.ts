#!/usr/bin/env node
import { main } from './main.js';
import { processTerminal } from './terminal.js';

// Not `process.exit`, which would drop what a pipe has not taken yet.
process.exitCode = await main(process.argv.slice(2), processTerminal());
