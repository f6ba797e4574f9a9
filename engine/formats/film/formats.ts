import { extname } from 'node:path';

export interface FilmShape {
  width: number;
  height: number;
  fps: number;
}

/** One run of ffmpeg. The first of a film reads the frames, and the last writes the film. */
export interface Pass {
  /** The outputs of earlier passes that it reads. */
  inputs?: string[];
  flags: string[];
  output: string;
}

export interface FilmFormat {
  /** ffmpeg's name for the encoder, which some builds leave out. */
  encoder: string;
  passes(shape: FilmShape): Pass[];
}

/** Browsers play a GIF whose frames are shorter than 2/100 s at a tenth of a second each. */
const FASTEST_GIF = 50;

/** ffmpeg would use the BT.601 matrix and not say so, and players would guess. The pictures keep their sRGB curve. */
const TO_VIDEO_COLORS = [
  'scale=out_color_matrix=bt709:out_range=tv:flags=bicubic+accurate_rnd+full_chroma_inp',
  'format=yuv420p',
  'setparams=colorspace=bt709:color_primaries=bt709:color_trc=iec61966-2-1:range=tv',
];

/** H.264 in 4:2:0 needs even sides. Repeating the last column or row leaves every other pixel as it is. */
function toEvenSize({ width, height }: FilmShape): string[] {
  const [right, bottom] = [width % 2, height % 2];
  if (right + bottom === 0) return [];
  return [`pad=${width + right}:${height + bottom}`, `fillborders=right=${right}:bottom=${bottom}:mode=smear`];
}

const words = (text: string): string[] => text.split(' ');

const FORMATS: Record<string, FilmFormat> = {
  '.mp4': {
    encoder: 'libx264',
    passes: (shape) => [
      {
        flags: [
          '-vf',
          [...toEvenSize(shape), ...TO_VIDEO_COLORS].join(),
          ...words('-c:v libx264 -crf 17 -movflags +faststart'),
        ],
        output: 'film.mp4',
      },
    ],
  },
  '.webm': {
    encoder: 'libvpx-vp9',
    passes: () => [
      {
        flags: ['-vf', TO_VIDEO_COLORS.join(), ...words('-c:v libvpx-vp9 -crf 24 -b:v 0 -cpu-used 2 -row-mt 1')],
        output: 'film.webm',
      },
    ],
  },
  '.gif': {
    encoder: 'gif',
    // The palette depends on every frame. They wait for it on disk, since a single pass would hold them in memory.
    passes: ({ fps }) => [
      { flags: words(`-vf fps=${Math.min(fps, FASTEST_GIF)} -c:v ffv1 -pix_fmt bgr0`), output: 'frames.nut' },
      { inputs: ['frames.nut'], flags: words('-vf palettegen -update 1'), output: 'palette.png' },
      {
        inputs: ['frames.nut', 'palette.png'],
        // An ordered dither stays still from frame to frame, where a diffused one crawls.
        flags: words('-lavfi paletteuse=dither=bayer:bayer_scale=4:diff_mode=rectangle -loop 0'),
        output: 'film.gif',
      },
    ],
  },
};

/** The kind of film that a name asks for, if it asks for one. */
export function filmFormatOf(file: string): FilmFormat | undefined {
  return FORMATS[extname(file).toLowerCase()];
}
