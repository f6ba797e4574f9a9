import { createInterface } from 'node:readline';
import { SetupError } from './setup-error.mjs';

/**
 * @typedef {object} Terminal
 * @property {(message: string) => void} say
 * @property {(question: string) => Promise<boolean>} [confirm] Absent where nobody is there to answer.
 */

/**
 * Enter means yes. Ctrl-C and the end of input mean no.
 * @param {string} question
 * @returns {Promise<boolean>}
 */
function askYesOrNo(question) {
  const lines = createInterface({ input: process.stdin, output: process.stderr });
  return new Promise((resolve) => {
    lines.on('close', () => resolve(false));
    lines.question(`${question} [Y/n] `, (answer) => {
      resolve(/^(y|yes)?$/i.test(answer.trim()));
      lines.close();
    });
  });
}

/**
 * Speaks on standard error, which leaves standard output to the command that follows the set-up.
 * @returns {Terminal}
 */
export const userTerminal = () => ({
  say: (message) => console.error(message),
  confirm: process.stdin.isTTY && process.stderr.isTTY ? askYesOrNo : undefined,
});

/**
 * Says what is about to be installed, and asks first where somebody can answer.
 * @param {Terminal} terminal
 * @param {string} what
 * @param {string} advice How to do it by hand, for a user who declines.
 */
export async function obtainConsent(terminal, what, advice) {
  terminal.say(`About to install ${what}.`);
  if (terminal.confirm && !(await terminal.confirm('Go ahead?'))) throw new SetupError(`Not installed. ${advice}`);
}
