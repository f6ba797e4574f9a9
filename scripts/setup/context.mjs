import { join } from 'node:path';
import { userTerminal } from './consent.mjs';
import { detectSystem } from './system.mjs';

/**
 * @typedef {'run' | 'view' | 'develop' | 'bench'} Purpose Each needs all that the one before it does, and more.
 * @typedef {object} Context
 * @property {string} root The checkout, or the installed package.
 * @property {import('./system.mjs').System} system
 * @property {import('./consent.mjs').Terminal} terminal
 */

/**
 * @param {string} root
 * @returns {Context}
 */
export const contextFor = (root) => ({ root, system: detectSystem(), terminal: userTerminal() });

/** @param {string} root */
export const commandLinePath = (root) => join(root, 'dist', 'cli', 'main.js');
