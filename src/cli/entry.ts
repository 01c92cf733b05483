export { main } from './main.js';
export { processTerminal } from './terminal.js';
