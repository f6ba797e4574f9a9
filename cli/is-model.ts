import { extname } from 'node:path';
import { isModelFile } from '../engine/formats/model.js';

const OTHER_MODELS = ['.fbx', '.stl', '.ply', '.dae', '.3ds', '.blend', '.usd', '.usdz', '.off'];

/** Whether a file is to be read as a model. One in a format that is not read gets a message that says so. */
export function isModel(file: string): boolean {
  return isModelFile(file) || OTHER_MODELS.includes(extname(file).toLowerCase());
}
