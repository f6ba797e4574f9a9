import { type Command, InvalidArgumentError, Option } from 'commander';

export function parseSize(text: string): [number, number] {
  const match = /^(\d+)[x×](\d+)$/i.exec(text);
  if (!match || !Number(match[1]) || !Number(match[2]))
    throw new InvalidArgumentError('Give width and height, such as 1280x720.');
  return [Number(match[1]), Number(match[2])];
}

export function parseCount(text: string): number {
  if (!/^[1-9]\d{0,6}$/.test(text)) throw new InvalidArgumentError('Give a whole number from 1 to 9999999.');
  return Number(text);
}

export function parseIndex(text: string): number {
  if (!/^\d{1,7}$/.test(text)) throw new InvalidArgumentError('Give a whole number from 0 to 9999999.');
  return Number(text);
}

export function parsePort(text: string): number {
  if (!/^\d{1,5}$/.test(text) || Number(text) > 65535) throw new InvalidArgumentError('Give a port from 0 to 65535.');
  return Number(text);
}

export function numberFrom(least: number, most: number): (text: string) => number {
  return (text) => {
    const value = text.trim() === '' ? Number.NaN : Number(text);
    if (!(value >= least && value <= most)) throw new InvalidArgumentError(`Give a number from ${least} to ${most}.`);
    return value;
  };
}

export interface DeviceFlags {
  device?: string;
  validate?: boolean;
}

export function withDeviceFlag(command: Command): Command {
  return command.option(
    '--device <device>',
    'a number from `resurface doctor`, a kind such as discrete, or a part of the name',
  );
}

const AXES = ['x', 'y', 'z', '-x', '-y', '-z'] as const;

export interface SceneFlags extends DeviceFlags {
  element?: string;
  pebbles?: boolean;
  chainMail?: boolean;
  clip?: string;
  up?: (typeof AXES)[number];
  /** No flag: it leaves a volume in its file's own axes unless `up` is given. */
  keepsAxes?: boolean;
  level?: number;
  inside?: 'above' | 'below';
  cap?: boolean;
  smooth?: number;
  raw?: string;
  view?: string;
  time: number;
}

/** The argument and flags of the commands that open a scene on the GPU. */
export function withSceneFlags(command: Command): Command {
  return withDeviceFlag(command)
    .argument(
      '<scene|model>',
      'a scene; a glTF, GLB or OBJ model; an NRRD, NIfTI, MetaImage or raw volume; or a .vox file',
    )
    .option('--element <type>', 'dress a model in this element')
    .option('--pebbles', 'dress a model in pebbles')
    .option('--chain-mail', 'dress a model in chain mail')
    .option('--clip <name|index>', "the model's clip to play; by default its walk, or else its first")
    .addOption(
      new Option(
        '--up <axis>',
        "the file's axis that is to point up (default: y; z for a volume, but not in an export)",
      ).choices(AXES),
    )
    .option('--level <value>', "a volume's iso-level (default: from its histogram)", numberFrom(-1e38, 1e38))
    .addOption(
      new Option('--inside <side>', 'which values of a volume are solid (default: above)').choices(['above', 'below']),
    )
    .option('--cap', "close a volume's surface at its border")
    .option(
      '--smooth <samples>',
      'blur a volume (default: 1 for a mask of two values with no --level, else 0)',
      numberFrom(0, 8),
    )
    .option('--raw <layout>', 'the dimensions and type of raw data, such as 64x64x93_int16')
    .option('--time <seconds>', 'the scene time', numberFrom(0, 1e5), 0)
    .option('--validate', 'turn on the Khronos validation layer');
}
