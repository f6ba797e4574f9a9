/** The numbers that glTF takes over from OpenGL. */
export const WRAP_CODES = { repeat: 10497, clamp: 33071, mirror: 33648 } as const;
export const FILTERS = { nearest: 9728, linear: 9729, trilinear: 9987 } as const;
