// Old versions of Node load this file in order to be refused, so it keeps to the syntax of Node 12.

/** The same as `engines.node` in package.json. */
export const OLDEST_NODE = { major: 20, minor: 19 };

/** @param {string} version Such as "20.19.0". */
export function isNodeTooOld(version) {
  const [major, minor] = version.split('.').map(Number);
  return major < OLDEST_NODE.major || (major === OLDEST_NODE.major && minor < OLDEST_NODE.minor);
}

export function refuseOldNode() {
  const { node } = process.versions;
  if (!isNodeTooOld(node)) return;
  const oldest = `${OLDEST_NODE.major}.${OLDEST_NODE.minor}`;
  throw new Error(`Resurface needs Node ${oldest} or later, and this is ${node}. Install a newer one.`);
}
