import { existsSync, readFileSync } from 'node:fs';

/**
 * @typedef {'debian' | 'fedora' | 'arch' | 'linux' | 'macos' | 'windows'} Family
 * @typedef {object} System
 * @property {Family} family Ubuntu and other derivatives count as `debian`, and an unknown distribution as `linux`.
 * @property {'stock' | 'backports' | 'none'} driverSource Where apt finds a lavapipe that has mesh shaders.
 * @property {boolean} isRoot
 */

const OS_RELEASE = '/etc/os-release';
const RELEASES_WITH_OLD_MESA = ['stretch', 'buster', 'bullseye', 'bionic', 'focal', 'jammy'];

/**
 * @param {string} osRelease The text of /etc/os-release.
 * @returns {Omit<System, 'isRoot'>}
 */
export function identifyDistribution(osRelease) {
  /** @param {string} name */
  const field = (name) => osRelease.match(new RegExp(`^${name}=["']?([^"'\\n]*)`, 'm'))?.[1] ?? '';
  const lineage = `${field('ID')} ${field('ID_LIKE')}`.split(' ');
  if (lineage.includes('debian') || lineage.includes('ubuntu')) {
    const release = field('UBUNTU_CODENAME') || field('DEBIAN_CODENAME') || field('VERSION_CODENAME');
    if (release === 'bookworm') return { family: 'debian', driverSource: 'backports' };
    return { family: 'debian', driverSource: RELEASES_WITH_OLD_MESA.includes(release) ? 'none' : 'stock' };
  }
  const family = /** @type {const} */ (['fedora', 'arch']).find((name) => lineage.includes(name)) ?? 'linux';
  return { family, driverSource: 'none' };
}

/** @returns {System} */
export function detectSystem() {
  const isRoot = process.getuid?.() === 0;
  if (process.platform === 'darwin') return { family: 'macos', driverSource: 'none', isRoot };
  if (process.platform === 'win32') return { family: 'windows', driverSource: 'none', isRoot };
  return { ...identifyDistribution(existsSync(OS_RELEASE) ? readFileSync(OS_RELEASE, 'utf8') : ''), isRoot };
}

/** @param {System} system */
export const isLinux = ({ family }) => family !== 'macos' && family !== 'windows';

/** @param {System} system */
export const hasDisplay = (system) => !isLinux(system) || Boolean(process.env.DISPLAY || process.env.WAYLAND_DISPLAY);
