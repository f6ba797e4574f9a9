// This file imports nothing, so that the command line can tell a file's kind without loading any reader.

const ENDINGS = {
  nrrd: ['.nrrd', '.nhdr'],
  nifti: ['.nii', '.nii.gz'],
  metaimage: ['.mhd', '.mha'],
  raw: ['.raw'],
  vox: ['.vox'],
};

export type GridFormat = keyof typeof ENDINGS;

/** The format of a volume or voxel file, by its name. */
export function gridFormatOf(file: string): GridFormat | undefined {
  const name = file.toLowerCase();
  return (Object.keys(ENDINGS) as GridFormat[]).find((format) => ENDINGS[format].some((end) => name.endsWith(end)));
}
