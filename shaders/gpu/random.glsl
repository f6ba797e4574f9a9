#ifndef GPU_RANDOM
#define GPU_RANDOM

// Mixes all bits by multiplying and folding. Integer arithmetic gives the same result on every device.
uint hash(uint x) {
  x = (x ^ (x >> 16)) * 0x85ebca6bu;
  x = (x ^ (x >> 13)) * 0xc2b2ae35u;
  return x ^ (x >> 16);
}

uint hash(uint a, uint b) { return hash(hash(a + 0x9e3779b9u) ^ b); }

// Advances the state, and returns a number from -1 to 1.
float signedRandom(inout uint state) {
  state = hash(state + 0x9e3779b9u);
  return float(state >> 8) / 8388608.0 - 1.0;
}

#endif
