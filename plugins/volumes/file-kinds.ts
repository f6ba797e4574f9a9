// This file imports nothing, so that the command line can tell a file's kind without loading any reader.

const ENDINGS = {
  nrrd: ['.nrrd', '.nhdr'],
  nifti: ['.nii', '.nii.gz', '.hdr', '.hdr.gz', '.img', '.img.gz'],
  metaimage: ['.mhd', '.mha'],
  raw: ['.raw'],
  vox: ['.vox'],
};

export type GridFormat = keyof typeof ENDINGS;

/** The format of a volume or voxel file, by its name. */
export function gridFormatOf(file: string, rawLayout?: string): GridFormat | undefined {
  const name = file.toLowerCase();
  // Bare samples get this ending too, and then come with their layout.
  if (name.endsWith('.img') && (rawLayout !== undefined || /\dx\d+x\d+_[^/\\]*$/.test(name))) return 'raw';
  return (Object.keys(ENDINGS) as GridFormat[]).find((format) => ENDINGS[format].some((end) => name.endsWith(end)));
}
